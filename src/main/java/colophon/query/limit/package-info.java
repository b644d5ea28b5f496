/** Keeps a request within its time and memory, and away from files, URLs and classes. */
@NullMarked
package colophon.query.limit;

import org.jspecify.annotations.NullMarked;
