/** Writes the answers to queries, in each result format. */
@NullMarked
package colophon.query.result;

import org.jspecify.annotations.NullMarked;
