package colophon.cli.command;

import colophon.cli.run.Invocation;
import java.io.IOException;

/** A command whose options picocli has filled in. */
public interface Subcommand {
  /** Returns the exit {@link colophon.cli.terminal.ExitStatus}. */
  int run(Invocation invocation) throws IOException;
}
