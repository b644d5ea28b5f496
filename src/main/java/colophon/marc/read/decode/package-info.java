/** Turns the bytes of one MARC record into well-formed text, and reports each repair. */
@NullMarked
package colophon.marc.read.decode;

import org.jspecify.annotations.NullMarked;
