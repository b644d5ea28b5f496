/** What a user sees: progress, summaries, error messages and the exit status. */
@NullMarked
package colophon.cli.terminal;

import org.jspecify.annotations.NullMarked;
