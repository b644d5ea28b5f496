/** Internal: what a primary sends to its replicas, and how a replica stores it. */
@NullMarked
package colophon.store.replica;

import org.jspecify.annotations.NullMarked;
