/**
 * The stable API of a store. {@link colophon.store.Store} is the one way to write: it applies,
 * derives, validates, and then commits or rolls back whole. The packages below this one are
 * internal.
 */
@NullMarked
package colophon.store;

import org.jspecify.annotations.NullMarked;
