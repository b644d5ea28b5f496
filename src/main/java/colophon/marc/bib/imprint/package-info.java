/** Takes a statement of publication apart into places, names and dates. */
@NullMarked
package colophon.marc.bib.imprint;

import org.jspecify.annotations.NullMarked;
