/** Internal: keeps the mentions and their groups, and gives the things of a record their IRIs. */
@NullMarked
package colophon.store.group;

import org.jspecify.annotations.NullMarked;
