package colophon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import colophon.Shared;
import colophon.cli.terminal.ExitStatus;
import java.io.BufferedReader;
import java.io.File;
import java.io.FilenameFilter;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What shows only in a process of its own: signals, pipes, and a store that a server holds. */
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ProcessTest {
  private static final int TERMINATED = 143;

  @TempDir private static Path folder;

  @BeforeAll
  static void load() {
    Run.reading(Books.record("1", "Észak és Dél"), folder, "load", "--store", "store", "-")
        .exits(0);
  }

  @Test
  void commandsWorkBesideARunningServerWhichStopsCleanly() throws Exception {
    Process server = colophon("serve", "--store", "store", "--port", "0").start();
    try (BufferedReader log = server.errorReader(UTF_8)) {
      String greeting = log.readLine();
      assertThat(greeting).startsWith("Serving at http://127.0.0.1:").contains("read-only");
      Files.writeString(
          folder.resolve("new.mrk"), Books.record("2", "Persuasion") + Books.broken("B3"));

      Run load =
          Run.in(folder, "load", "--store", "store", "--report", "report.json", "new.mrk").exits(1);
      Run.reading(Books.record("4", "Sanditon"), folder, "load", "--store", "store", "-").exits(0);

      assertThat(load.err()).contains("B3");
      assertThat(folder.resolve("report.json")).content().contains("B3");
      assertThat(Run.select(folder.resolve("store"), Books.TITLES))
          .contains("Persuasion", "Sanditon");
      URI search = URI.create(greeting.split(" ")[2] + "search?q=sanditon");
      assertThat(search.toURL().openStream()).asString(UTF_8).contains("Sanditon");
      for (String command : List.of("export", "validate", "backup", "compact", "check", "extend")) {
        Run.in(folder, command, "--store", "store").exits(0);
      }
      Run.in(folder, "serve", "--store", "store", "--port", "0").failsInOneLine(3, "store");

      server.toHandle().destroy();
      assertThat(server.waitFor()).isEqualTo(TERMINATED);
      assertThat(log.lines())
          .noneMatch(line -> line.contains("Exception") || line.startsWith("colophon:"));
    } finally {
      server.destroyForcibly();
    }
    assertThat(Run.select(folder.resolve("store"), Books.TITLES)).hasSize(3);
  }

  @Test
  void aLoadThatIsStoppedLeavesNoScratchFiles() throws Exception {
    File store = folder.resolve("store").toFile();
    FilenameFilter scratch = (parent, name) -> name.startsWith("unfinished-");
    Process load = colophon("load", "--store", "store", "-").start();
    try {
      load.getOutputStream().write(Books.record("9", "Emma").repeat(2000).getBytes(UTF_8));
      while (store.list(scratch).length == 0) {
        assertThat(load.waitFor(20, TimeUnit.MILLISECONDS)).isFalse();
      }
      load.toHandle().destroy();
      assertThat(load.waitFor()).isEqualTo(TERMINATED);
      assertThat(store.list(scratch)).isEmpty();
    } finally {
      load.destroyForcibly();
    }
  }

  @Test
  void outputIsUtf8InAnyLocaleAndAClosedPipeEndsItQuietly() throws Exception {
    ProcessBuilder builder = colophon("export", "--store", "store");
    builder.environment().put("LC_ALL", "C");
    Process export = builder.start();
    try (BufferedReader quads = export.inputReader(UTF_8)) {
      assertThat(quads.lines().anyMatch(quad -> quad.contains("é"))).isTrue();
    }

    assertThat(export.getErrorStream()).asString(UTF_8).isEmpty();
    assertThat(export.waitFor()).isZero();
  }

  @Test
  void outputThatDoesNotFitOnTheDiskIsAFailure() throws Exception {
    File full = new File("/dev/full");
    Shared.require(full.exists(), "this system has no /dev/full");
    Process export = colophon("export", "--store", "store").redirectOutput(full).start();

    assertThat(export.errorReader(UTF_8).lines())
        .singleElement()
        .asString()
        .contains("cannot write the output");
    assertThat(export.waitFor()).isEqualTo(ExitStatus.FAILED);
  }

  private static ProcessBuilder colophon(String... arguments) {
    return Run.process(folder, arguments);
  }
}
