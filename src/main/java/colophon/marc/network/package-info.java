/** The relationships that a record implies by the build of its headings and notes. */
@NullMarked
package colophon.marc.network;

import org.jspecify.annotations.NullMarked;
