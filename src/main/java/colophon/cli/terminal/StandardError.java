package colophon.cli.terminal;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;

/** Standard error, in UTF-8: progress, warnings and errors, a line each. */
public final class StandardError {
  private static final Pattern LINE_BREAKS = Pattern.compile("\\s*\\R\\s*");
  private static final Pattern CONTROLS = Pattern.compile("[\\p{Cc}&&[^\\t]]");
  private static final String ERASE_LINE = "\r\u001b[K";

  private final OutputStream err;
  private final boolean terminal;
  private boolean statusShown;

  public StandardError(OutputStream err, boolean terminal) {
    this.err = err;
    this.terminal = terminal;
  }

  /** One line, without the escapes by which a record's text could take over the terminal. */
  public static String printable(String text) {
    return CONTROLS.matcher(LINE_BREAKS.matcher(text).replaceAll(" ")).replaceAll("\ufffd");
  }

  /** Whether a {@link #status} takes the place of the one before. */
  boolean isTerminal() {
    return terminal;
  }

  public OutputStream stream() {
    return err;
  }

  public synchronized void line(String text) {
    clearStatus();
    write(printable(text) + "\n");
  }

  public synchronized void status(String text) {
    clearStatus();
    write(printable(text) + (terminal ? "" : "\n"));
    statusShown = terminal;
  }

  /** It always writes, so that a command in a server learns when its user has gone. */
  public synchronized void clearStatus() {
    write(statusShown ? ERASE_LINE : "");
    statusShown = false;
  }

  private void write(String text) {
    try {
      err.write(text.getBytes(StandardCharsets.UTF_8));
      err.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
