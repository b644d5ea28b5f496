package colophon.server.socket;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;

/** Runs a command line inside the process that holds the store, and returns its exit status. */
@FunctionalInterface
public interface CommandRunner {
  /** The streams are the client's. They throw once it has gone, and never end early in silence. */
  int run(
      List<String> arguments,
      Path workingFolder,
      InputStream in,
      OutputStream out,
      OutputStream err);
}
