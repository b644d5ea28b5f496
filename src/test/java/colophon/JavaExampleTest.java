package colophon;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles and runs the manual's Java example, as docs/java-api.md tells a reader to. */
class JavaExampleTest {
  private static final Path EXAMPLE = Path.of("docs", "examples", "ListWorks.java");

  @TempDir Path folder;

  @Test
  void theExamplePrintsWhatTheManualShows() throws IOException, InterruptedException {
    Path output = folder.resolve("output");
    Path errors = folder.resolve("errors");
    Process java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Dstdout.encoding=UTF-8",
                "-cp",
                System.getProperty("java.class.path"),
                EXAMPLE.toString(),
                folder.resolve("store").toString(),
                Path.of("data", "catalogue", "books.mrk").toString())
            .redirectOutput(output.toFile())
            .redirectError(errors.toFile())
            .start();
    try {
      assertThat(java.waitFor(5, TimeUnit.MINUTES)).isTrue();
    } finally {
      java.destroyForcibly();
    }

    assertThat(java.exitValue()).as(Files.readString(errors, UTF_8)).isZero();
    assertThat(Files.readString(Path.of("docs", "java-api.md")))
        .contains("```text\n" + Files.readString(output, UTF_8) + "```");
  }

  @Test
  void theExampleUsesOnlyTheStablePackages() throws IOException {
    List<String> imports =
        Files.readAllLines(EXAMPLE).stream()
            .filter(line -> line.matches("import (static )?colophon\\..*"))
            .toList();

    assertThat(imports)
        .isNotEmpty()
        .allMatch(line -> line.matches("import colophon\\.(model|input|store)\\.[A-Z]\\w*;"));
  }
}
