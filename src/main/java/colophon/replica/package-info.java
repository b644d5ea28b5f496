/** Read-only replicas: the route that feeds them, and the follower that keeps one in step. */
@NullMarked
package colophon.replica;

import org.jspecify.annotations.NullMarked;
