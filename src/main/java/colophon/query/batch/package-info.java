/** Solutions as columns of term ids, and the tables that operators keep them in. */
@NullMarked
package colophon.query.batch;

import org.jspecify.annotations.NullMarked;
