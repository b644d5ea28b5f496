package colophon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFLanguages;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.sparql.core.DatasetGraph;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands other than load, on one small store. */
class CommandsTest {
  private static final String MAIN = "<http://localhost:3030/graph/main> .";

  @TempDir private static Path folder;

  @BeforeAll
  static void load() throws IOException {
    Files.writeString(
        folder.resolve("books.mrk"),
        Books.record("1", "Emma", "=020  \\\\$a9780008384983")
            + Books.record("2", "Emma, egy regény", "=240  10$aEmma.$lHungarian"));
    run("load", "--store", "store", "books.mrk").exits(0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "lod | did you mean load?",
        "load books.mrk | --store",
        "load --store store --stirct books.mrk | did you mean --strict?",
        "load --store store --source inferred books.mrk | reserved",
        "convert --dialect danmarc books.mrk | hunmarc",
        "convert --encoding klingon books.mrk | klingon",
        "convert --format pdf books.mrk | pdf",
        "rda-upgrade --format pdf books.mrk | pdf",
        "validate | --store",
        "validate --store store books.mrk | not both",
        "validate --profile none books.mrk | frbr-basic",
        "query --store store absent.rq | absent.rq",
        "query --store store SELECT{ | line 1",
        "serve --store store --port 70000 | 65535",
        "explain --store store work/none | work/none",
        "extend --store store --remove absent | absent",
        "backup --store store no/such/place | no folder",
        "restore --store other absent.backup | absent.backup"
      })
  void wrongUsageGetsOneLineAndStatusTwo(String commandLine, String hint) {
    run(commandLine.split(" ")).failsInOneLine(2, hint);
  }

  @Test
  void aStackTraceIsShownOnlyWithDebug() {
    assertThat(run("convert", "absent.mrc", "--debug").err()).contains("\tat colophon.");
  }

  @Test
  void aBusyPortGetsOneLineAndLeavesTheStoreFree() throws IOException {
    try (ServerSocket busy = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      String port = String.valueOf(busy.getLocalPort());
      run("serve", "--store", "store", "--port", port).failsInOneLine(3, port);
    }
    run("query", "--store", "store", "ASK {}").exits(0);
  }

  @Test
  void aQueryMayBeTextAFileOrStandardInput() throws IOException {
    Files.writeString(folder.resolve("titles.rq"), "\ufeff" + Books.TITLES);
    String answer =
        run("query", "--store", "store", "--format", "tsv", Books.TITLES).exits(0).out();

    assertThat(answer).contains("Emma, egy regény");
    assertThat(run("query", "--store", "store", "--format", "tsv", "titles.rq").out())
        .isEqualTo(answer);
    assertThat(
            Run.reading(Books.TITLES, folder, "query", "--store", "store", "--format", "tsv", "-")
                .out())
        .isEqualTo(answer);
  }

  @Test
  void explainPrintsEachStepWithItsEstimatedAndActualRows() {
    String query = "SELECT ?w { ?w a lrmer:E2 FILTER NOT EXISTS { ?w lrmer:R2 ?e } } LIMIT 3";
    int works = Run.select(folder.resolve("store"), "SELECT ?w { ?w a lrmer:E2 }").size();

    assertThat(run("query", "--store", "store", "--explain", query).exits(0).out().lines())
        .map(line -> line.strip().replaceAll(" +", " "))
        .containsExactly(
            "estimated actual step",
            "%d %1$d look up ?w rdf:type lrmer:E2, in columns".formatted(works),
            "0 filter not exists",
            "%d %1$d look up ?w lrmer:R2 ?e, in columns".formatted(works),
            "0 limit 3");
  }

  @Test
  void convertPrintsWhatLoadWouldAssert() {
    List<String> asserted =
        export("store").stream()
            .filter(quad -> quad.endsWith(MAIN))
            .map(quad -> quad.replace(MAIN, "."))
            .toList();

    assertThat(run("convert", "books.mrk").exits(0).out().lines().sorted())
        .isNotEmpty()
        .isEqualTo(asserted);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ttl", "jsonld", "rdf", "trig"})
  void everyFormatHoldsTheSameTriples(String format) {
    DatasetGraph plain =
        RDFParser.fromString(run("convert", "books.mrk").out(), Lang.NT).toDatasetGraph();
    String written = run("convert", "--format", format, "books.mrk").exits(0).out();

    DatasetGraph other =
        RDFParser.fromString(written, RDFLanguages.fileExtToLang(format)).toDatasetGraph();
    assertThat(other.stream().map(quad -> quad.asTriple()).toList())
        .containsExactlyInAnyOrderElementsOf(plain.getDefaultGraph().find().toList());
  }

  @Test
  void validatePrintsItsFindingsAndFailsOnlyForAViolation() {
    assertThat(run("validate", "books.mrk").exits(0).out())
        .containsPattern("record 1.*isbn-check-digit");
    assertThat(run("validate", "--store", "store").exits(0).out()).contains("isbn-check-digit");

    String clash =
        "<urn:x:a> a <%1$sE2>, <%1$sE3> .".formatted("http://iflastandards.info/ns/lrm/lrmer/");
    assertThat(Run.reading(clash, folder, "validate", "-").exits(1).out())
        .contains("violation", "urn:x:a");
  }

  @Test
  void aProfileIsReportedElementByElement() {
    assertThat(run("validate", "--profile", "frbr-basic", "books.mrk").exits(0).out())
        .containsIgnoringCase("title")
        .contains("100");
  }

  @Test
  void rdaUpgradePrintsRecordsThatASecondRunLeavesAlone() {
    String once = run("rda-upgrade", "books.mrk").exits(0).out();

    assertThat(once).contains("tag=\"264\"", "tag=\"338\"").doesNotContain("tag=\"260\"");
    assertThat(Run.reading(once, folder, "rda-upgrade", "-").exits(0).out()).isEqualTo(once);
  }

  @Test
  void explainShowsTheRecordsOfAWorkAndTheKeyThatTheyShare() {
    List<String> works = Run.select(folder.resolve("store"), "SELECT ?work { ?work a lrmer:E2 }");

    assertThat(works).hasSize(1);
    assertThat(run("explain", "--store", "store", works.getFirst()).exits(0).out())
        .contains("emma  (shared)", "main 1", "main 2");
  }

  @Test
  void aRestoredBackupIsTheSameStoreAndSurvivesCompaction() {
    String file = run("backup", "--store", "store").exits(0).out().strip();

    assertThat(run("restore", "--store", "copy", file).exits(0).out()).contains("2 records");
    run("compact", "--store", "copy").exits(0);

    assertThat(export("copy")).isEqualTo(export("store"));
    assertThat(run("check", "--store", "copy").exits(0).out().lines())
        .hasSize(2)
        .allMatch(line -> line.endsWith("no differences"));
    assertThat(run("restore", "--store", "copy", file).status()).isGreaterThan(1);
  }

  @Test
  void anExtensionIsListedAppliedAndRemovedByItsFileName() throws IOException {
    Files.writeString(
        folder.resolve("local.ttl"),
        "<http://iflastandards.info/ns/lrm/lrmer/E2> <http://www.w3.org/2000/01/rdf-schema#subClassOf> <urn:x:Creation> .");
    String creations = "SELECT * { ?work a <urn:x:Creation> }";
    run("load", "--store", "extended", "books.mrk").exits(0);

    run("extend", "--store", "extended", "local.ttl").exits(0);
    assertThat(run("extend", "--store", "extended").out()).isEqualTo("local.ttl\n");
    assertThat(Run.select(folder.resolve("extended"), creations)).hasSize(1);

    run("extend", "--store", "extended", "--remove", "local.ttl").exits(0);
    assertThat(Run.select(folder.resolve("extended"), creations)).isEmpty();
  }

  private static List<String> export(String store) {
    return run("export", "--store", store).exits(0).out().lines().sorted().toList();
  }

  private static Run run(String... arguments) {
    return Run.in(folder, arguments);
  }
}
