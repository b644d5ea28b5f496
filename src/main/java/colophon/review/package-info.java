/** Finds the doubtful cases of grouping in a snapshot, and keeps a cataloguer's answers to them. */
@NullMarked
package colophon.review;

import org.jspecify.annotations.NullMarked;
