/** Decides by a vote of the records what is published of a thing that they share. */
@NullMarked
package colophon.cluster.vote;

import org.jspecify.annotations.NullMarked;
