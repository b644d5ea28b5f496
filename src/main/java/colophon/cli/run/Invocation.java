package colophon.cli.run;

import colophon.cli.terminal.StandardError;
import colophon.cli.terminal.StandardOutput;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.TypeConversionException;

/**
 * One run of a command, in its own process or in the server that holds its store.
 *
 * @param folder what relative paths start from
 * @param out for results; buffered
 * @param served the server's catalogue, if this is the server's process
 */
public record Invocation(
    List<String> arguments,
    Path folder,
    InputStream in,
    OutputStream out,
    StandardError messages,
    Optional<OpenCatalogue> served) {

  /** The file name that stands for standard input or output. */
  public static final Path STANDARD_STREAM = Path.of("-");

  private static final int BUFFER = 1 << 16;

  public Invocation {
    out = new BufferedOutputStream(out, BUFFER);
  }

  public static Invocation ofThisProcess(List<String> arguments) {
    return new Invocation(
        arguments,
        Path.of(""),
        System.in,
        new StandardOutput(),
        new StandardError(System.err, Boolean.getBoolean("colophon.terminal")),
        Optional.empty());
  }

  public Path path(String name) {
    if (name.isEmpty()) {
      throw new TypeConversionException("the name is empty");
    }
    Path path = Path.of(name);
    return path.equals(STANDARD_STREAM) ? path : folder.resolve(path);
  }

  /** Says a last word on standard error, after the whole of the result. */
  public void conclude(String line) {
    try {
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    messages.line(line);
  }

  /** Prints a line of the result. */
  public void print(String line) {
    try {
      out.write((StandardError.printable(line) + "\n").getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
