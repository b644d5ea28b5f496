/**
 * Evaluates expressions on rows of batches. Common forms work on ids and texts, and ARQ does the
 * rest.
 */
@NullMarked
package colophon.query.expr;

import org.jspecify.annotations.NullMarked;
