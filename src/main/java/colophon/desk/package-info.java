/** The cataloguer's pages under {@code /review}: doubtful cases, decisions and loading a file. */
@NullMarked
package colophon.desk;

import org.jspecify.annotations.NullMarked;
