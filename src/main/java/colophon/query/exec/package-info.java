/** Runs the algebra on term ids: joins, grouping, sorting and the other operators. */
@NullMarked
package colophon.query.exec;

import org.jspecify.annotations.NullMarked;
