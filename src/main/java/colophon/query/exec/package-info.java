/** Compiles the algebra of a query into operators, and runs them on its dataset. */
@NullMarked
package colophon.query.exec;

import org.jspecify.annotations.NullMarked;
