/** Reads the quad indexes as term ids: patterns, property paths and rows. */
@NullMarked
package colophon.query.index;

import org.jspecify.annotations.NullMarked;
