/**
 * Each property's subjects and objects as sorted columns, which are derived from TDB2 for queries.
 */
@NullMarked
package colophon.store.column;

import org.jspecify.annotations.NullMarked;
