/** The joins: with the indexes, by hash table, and for OPTIONAL, EXISTS and MINUS. */
@NullMarked
package colophon.query.join;

import org.jspecify.annotations.NullMarked;
