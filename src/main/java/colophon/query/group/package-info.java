/** The operators that keep rows until they have seen them all: grouping, DISTINCT and sorting. */
@NullMarked
package colophon.query.group;

import org.jspecify.annotations.NullMarked;
