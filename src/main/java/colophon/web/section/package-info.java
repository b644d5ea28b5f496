/**
 * The parts that pages are built from, such as the names, the ISBD paragraph and the map of a work.
 */
@NullMarked
package colophon.web.section;

import org.jspecify.annotations.NullMarked;
