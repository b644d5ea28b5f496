/** Rewrites the algebra of a query, and chooses the order of each join. */
@NullMarked
package colophon.query.plan;

import org.jspecify.annotations.NullMarked;
