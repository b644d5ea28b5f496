package colophon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import colophon.cli.run.Invocation;
import colophon.cli.terminal.StandardError;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A command line that has been run in this process, and what came of it. */
record Run(int status, String out, String err) {
  static Run in(Path folder, String... arguments) {
    return reading("", folder, arguments);
  }

  static Run reading(String input, Path folder, String... arguments) {
    return reading(new ByteArrayInputStream(input.getBytes(UTF_8)), folder, arguments);
  }

  static Run reading(InputStream in, Path folder, String... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        Main.run(
            new Invocation(
                List.of(arguments),
                folder,
                in,
                out,
                new StandardError(err, false),
                Optional.empty()));
    return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** A command line to run in a process of its own. */
  static ProcessBuilder process(Path folder, String... arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "--enable-native-access=ALL-UNNAMED"));
    if (Runtime.version().feature() >= 23) {
      command.add("--sun-misc-unsafe-memory-access=allow");
    }
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().remove("COLOPHON_TOKEN");
    return builder;
  }

  /** The rows of a query's answer as CSV, without the header. */
  static List<String> select(Path store, String query) {
    return in(store, "query", "--store", store.toString(), "--format", "csv", query)
        .exits(0)
        .out()
        .lines()
        .skip(1)
        .toList();
  }

  Run exits(int expected) {
    assertThat(status).as("the exit status, after %s", err).isEqualTo(expected);
    return this;
  }

  /** Asserts a failure that is told in one line, with these words in it. */
  void failsInOneLine(int expected, String... words) {
    exits(expected);
    assertThat(err.lines().filter(line -> !line.endsWith(" s)")))
        .singleElement()
        .asString()
        .startsWith("colophon: ")
        .contains(words)
        .doesNotContain("Exception");
    assertThat(out).isEmpty();
  }
}
