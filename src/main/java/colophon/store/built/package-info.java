/**
 * Internal: the files in which a build on many machines hands a store's content over to be packed.
 */
@NullMarked
package colophon.store.built;

import org.jspecify.annotations.NullMarked;
