/** What a running command works with: its invocation, its store and its output files. */
@NullMarked
package colophon.cli.run;

import org.jspecify.annotations.NullMarked;
