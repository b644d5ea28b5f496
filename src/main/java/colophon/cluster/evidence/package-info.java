/**
 * The reasons for and against taking two things for one, their weights, and the likeness of titles.
 */
@NullMarked
package colophon.cluster.evidence;

import org.jspecify.annotations.NullMarked;
