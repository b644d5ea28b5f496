/** Internal: the folder of a store, its generations and its backup file. */
@NullMarked
package colophon.store.file;

import org.jspecify.annotations.NullMarked;
