/** The {@code colophon} program: its entry point, and the two commands that start a server. */
@NullMarked
package colophon.cli;

import org.jspecify.annotations.NullMarked;
