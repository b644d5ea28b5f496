/** Reads a library's own rules, and applies them to its records. */
@NullMarked
package colophon.marc.local;

import org.jspecify.annotations.NullMarked;
