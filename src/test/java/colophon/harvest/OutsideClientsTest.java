package colophon.harvest;

import static colophon.linked.LinkedDataServer.book;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import colophon.Shared;
import colophon.input.InputOptions;
import colophon.input.Inputs;
import colophon.linked.LinkedDataServer;
import colophon.reconcile.ReconciliationService;
import colophon.search.SearchIndex;
import colophon.server.ServerSettings;
import colophon.store.Store;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Programs that we did not write, against a server with its standard page sizes. */
class OutsideClientsTest {
  private static final Pattern SHELL_BLOCK = Pattern.compile("(?s)```sh\n(.*?)```");

  @TempDir private Path folder;

  @Test
  void aPerlHarvesterTakesEveryRecordAndThenOnlyTheChanged() throws Exception {
    require("oai_pmh");
    Path[] samples =
        Stream.of("loc_general", "british_library", "oclc")
            .map(name -> Shared.path("samples/marc/" + name + ".xml"))
            .toArray(Path[]::new);
    try (Store store = LinkedDataServer.newStore();
        Publisher publisher =
            Publisher.of(store, HarvestRoutes.Sizes.STANDARD, ServerSettings.standard())) {
      LinkedDataServer served = publisher.served();
      served.load("main", Inputs.of(InputOptions.into("main"), samples));
      served.put("main", book("a", "Writer, A", "First"), book("b", "Writer, B", "Second"));
      String harvest = "oai_pmh -X ListRecords --metadataPrefix %s " + served.url("oai");
      for (String format : List.of("oai_dc", "marcxml")) {
        assertThat(headers(run(harvest.formatted(format)), "identifier"))
            .hasSize(297 + 2)
            .doesNotHaveDuplicates();
      }

      Instant later =
          store.read(now -> now.modified()).truncatedTo(ChronoUnit.SECONDS).plusSeconds(1);
      Thread.sleep(Duration.between(Instant.now(), later.plusMillis(10)));
      served.put("main", book("a", "Writer, A", "Corrected"));
      served.delete("main", "b");
      String changed = run(harvest.formatted("lrm --from " + later));
      assertThat(headers(changed, "status")).containsExactly("", "deleted");
      assertThat(changed).contains("Corrected");
    }
  }

  @Test
  void theManualsCommandsWorkOnTheDemoAndShowNoInternalNote() throws Exception {
    Stream.of("curl", "jq", "sha256sum", "oai_pmh").forEach(OutsideClientsTest::require);
    String withNotes =
        """
        =LDR  00000nam\\a2200000\\i\\4500
        =001  noted
        =245  00$aNoted
        =852  \\\\$aTown Library$xinternal remark

        =LDR  00000nz\\\\a2200000n\\\\4500
        =001  noted
        =100  1\\$aNoted, Ann
        =667  \\\\$ainternal remark
        """;
    try (Store store = LinkedDataServer.newStore();
        SearchIndex search = SearchIndex.open(store);
        HarvestRoutes harvest = new HarvestRoutes(store);
        LinkedDataServer served =
            new LinkedDataServer(
                store, harvest.routes().and(new ReconciliationService(store, search).routes()))) {
      InputOptions options = InputOptions.into("main");
      served.load("main", Inputs.of(options, Path.of("data", "catalogue")));
      served.load(
          "main",
          Inputs.of("noted.mrk", new ByteArrayInputStream(withNotes.getBytes(UTF_8)), options));
      String commands =
          SHELL_BLOCK
              .matcher(Files.readString(Path.of("docs", "harvesting.md")))
              .results()
              .map(block -> block.group(1))
              .collect(Collectors.joining())
              .replace("http://localhost:3030/", served.url(""));

      assertThat(run(commands + "gzip -dc all.nq.gz"))
          .contains("all.nq.gz: OK", "Austen, Jane, 1775-1817", "schema:Person", "Noted, Ann")
          .doesNotContain("internal remark");
    }
  }

  private String run(String script) throws IOException, InterruptedException {
    Path errors = folder.resolve("errors");
    ProcessBuilder shell =
        new ProcessBuilder("bash", "-e", "-o", "pipefail", "-c", script)
            .directory(folder.toFile())
            .redirectError(errors.toFile());
    shell.environment().keySet().removeIf(name -> name.matches("(?i).*_proxy"));
    Process process = shell.start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(Files.readString(errors)).isZero();
    return output;
  }

  private static List<String> headers(String output, String name) {
    return Pattern.compile("(?m)(?:^|\f)" + name + ": (.*)$")
        .matcher(output)
        .results()
        .map(line -> line.group(1))
        .toList();
  }

  private static void require(String program) {
    Shared.require(
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(directory -> Files.isExecutable(Path.of(directory, program))),
        program + " is not installed");
  }
}
