package colophon.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Starts our commands and the peers' alike: the same Java, heap, pages and collector. */
final class Jvm {
  /** As {@code bin/colophon} has it for a load. */
  private static final List<String> INLINING =
      List.of("-XX:FreqInlineSize=80", "-XX:InlineSmallCode=800", "-XX:MaxInlineLevel=8");

  private Jvm() {}

  static ProcessBuilder of(String mainClass, Object... arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(
                ProcessHandle.current().info().command().orElseThrow(),
                "-Xmx4g",
                "-XX:+UseParallelGC",
                "--enable-native-access=ALL-UNNAMED",
                "-cp",
                System.getProperty("java.class.path"),
                mainClass));
    if (Files.isDirectory(Path.of("/sys/kernel/mm/transparent_hugepage"))) {
      command.add(1, "-XX:+UseTransparentHugePages");
    }
    Stream.of(arguments).map(String::valueOf).forEach(command::add);
    return new ProcessBuilder(command);
  }

  static ProcessBuilder colophon(Object... arguments) {
    ProcessBuilder builder = of("colophon.cli.Main", arguments);
    if (arguments[0].equals("load")) {
      builder.command().addAll(1, INLINING);
    }
    return builder;
  }

  /** Runs the process to its end, and returns the seconds that it took. */
  static double time(ProcessBuilder builder, Path log) throws IOException, InterruptedException {
    builder.redirectError(ProcessBuilder.Redirect.appendTo(log.toFile()));
    if (builder.redirectOutput().equals(ProcessBuilder.Redirect.PIPE)) {
      builder.redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
    }
    long start = System.nanoTime();
    if (builder.start().waitFor() != 0) {
      throw new IllegalStateException("a command failed; see " + log);
    }
    return (System.nanoTime() - start) / 1e9;
  }
}
