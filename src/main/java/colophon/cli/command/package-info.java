/** A class for each command that does its job and ends, and the options that they share. */
@NullMarked
package colophon.cli.command;

import org.jspecify.annotations.NullMarked;
