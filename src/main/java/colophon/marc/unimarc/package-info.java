/** Rewrites a UNIMARC record in MARC 21, by the tables in the folder of the same name. */
@NullMarked
package colophon.marc.unimarc;

import org.jspecify.annotations.NullMarked;
