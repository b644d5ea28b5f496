/** Reads who did what from the words of a statement of responsibility or a performer note. */
@NullMarked
package colophon.marc.role;

import org.jspecify.annotations.NullMarked;
