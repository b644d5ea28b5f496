/** The operators that filter, extend, combine and cut batches, and the text of a plan. */
@NullMarked
package colophon.query.operator;

import org.jspecify.annotations.NullMarked;
