/** Decides which mentions are the same thing, and gives each group its id and label. */
@NullMarked
package colophon.cluster.group;

import org.jspecify.annotations.NullMarked;
