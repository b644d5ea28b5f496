/** Reads the fields of a bibliographic record: punctuation, roles, dates and designators. */
@NullMarked
package colophon.marc.bib.field;

import org.jspecify.annotations.NullMarked;
