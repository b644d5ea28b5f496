/** Internal: a write in one transaction, which redoes only what the change can affect. */
@NullMarked
package colophon.store.live;

import org.jspecify.annotations.NullMarked;
