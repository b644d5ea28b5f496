/** Turns text into the words and keys that the search index compares. */
@NullMarked
package colophon.search.text;

import org.jspecify.annotations.NullMarked;
