/**
 * Turns names, titles, dates and identifiers into mentions, with the keys that they are compared
 * by.
 */
@NullMarked
package colophon.cluster.key;

import org.jspecify.annotations.NullMarked;
