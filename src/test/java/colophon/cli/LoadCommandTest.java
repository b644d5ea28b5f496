package colophon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import colophon.cli.run.OpenCatalogue;
import colophon.model.Iris;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LoadCommandTest {
  private static final String EMMA = Books.record("1", "Emma");
  private static final String PERSUASION = Books.record("3", "Persuasion");

  @TempDir private Path folder;

  @Test
  void oneBadRecordIsNamedAndTheRestAreStored() throws IOException {
    Files.writeString(folder.resolve("books.mrk"), EMMA + Books.broken("B2") + PERSUASION);

    Run run = Run.in(folder, "load", "--store", "store", "books.mrk").exits(1);

    assertThat(run.err()).containsPattern("books.mrk, record 2.*B2.*violation");
    assertThat(run.out()).contains("3 read, 2 stored, 1 refused", "Manifestation 2", "Work 2");
    assertThat(Run.select(store(), Books.TITLES)).containsExactly("Emma", "Persuasion");
  }

  @Test
  void aStrictLoadOrADryRunStoresNothing() {
    load(EMMA).exits(0);

    assertThat(load(Books.broken("2") + PERSUASION, "--strict").exits(1).out())
        .contains("nothing was stored");
    load(PERSUASION, "--dry-run").exits(0);

    assertThat(Run.select(store(), Books.TITLES)).containsExactly("Emma");
  }

  @Test
  void replaceRemovesWhatTheSourceNoLongerHas() {
    load(EMMA + PERSUASION).exits(0);
    load(Books.record("1", "Sanditon"), "--source", "branch").exits(0);

    assertThat(load(EMMA, "--replace").exits(0).out()).contains("1 unchanged", "lack them: 1");
    assertThat(Run.select(store(), Books.TITLES)).containsExactly("Emma", "Sanditon");
  }

  @Test
  void aBrokenRdfFileGivesItsLineAndColumnAndStoresNothing() throws IOException {
    Files.writeString(
        folder.resolve("notes.ttl"),
        "@prefix : <http://example.org/> .\n:a :says \"first\" .\n:b :says ] .\n");

    Run run = Run.in(folder, "load", "--store", "store", "notes.ttl").exits(1);

    assertThat(run.err()).contains("notes.ttl", "line 3", "column 10");
    assertThat(Run.select(store(), "SELECT * { ?s <http://example.org/says> ?o }")).isEmpty();
  }

  @Test
  void theTerminalShowsAFewWarningsOfARuleAndTheReportHasThemAll() throws IOException {
    String books =
        IntStream.range(0, 12)
            .mapToObj(i -> Books.record("" + i, "Volume " + i, "=020  \\\\$a9780008384983"))
            .collect(Collectors.joining());

    Run run = load(books, "--report", "report.json").exits(0);

    assertThat(run.err().lines().filter(line -> line.endsWith("[isbn-check-digit]"))).hasSize(5);
    assertThat(run.err()).contains("7 more warnings [isbn-check-digit]");
    JsonNode report = new JsonMapper().readTree(folder.resolve("report.json").toFile());
    assertThat(report.get("problems").findValuesAsText("rule"))
        .filteredOn("isbn-check-digit"::equals)
        .hasSize(12);
    assertThat(report.at("/summary/stored").asInt()).isEqualTo(12);
  }

  @Test
  void aReportNeverOverwritesAnExport() throws IOException {
    Files.writeString(folder.resolve("first.mrk"), EMMA);

    load(PERSUASION, "--report", "first.mrk").failsInOneLine(2, "first.mrk", "not a report");

    assertThat(folder.resolve("first.mrk")).hasContent(EMMA);
    assertThat(store()).doesNotExist();
  }

  @Test
  void aMissingFileGetsOneLineAndMakesNoStore() {
    Run.in(folder, "load", "--store", "store", "absent.mrc").failsInOneLine(2, "absent.mrc");
    assertThat(store()).doesNotExist();
  }

  @Test
  void aFirstLoadThatFailsLeavesNeitherStoreNorReport() {
    InputStream exhausting =
        new InputStream() {
          @Override
          public int read() {
            throw new OutOfMemoryError("Java heap space");
          }
        };

    Run.reading(exhausting, folder, "load", "--store", "store", "--report", "report.json", "-")
        .failsInOneLine(3, "out of memory", "COLOPHON_OPTS=-Xmx");

    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void theBaseOfAStoreCannotChange() {
    load(EMMA, "--base", "https://library.example/catalogue").exits(0);
    load(EMMA, "--base", "https://library.example/catalogue/").exits(0);
    load(EMMA).exits(0);

    load(EMMA, "--base", "https://other.example/")
        .failsInOneLine(2, "https://library.example/catalogue/", "https://other.example/");
  }

  @Test
  void aLockedStoreGetsOneLine() {
    try (OpenCatalogue held = OpenCatalogue.create(store(), Iris.parse(Iris.DEFAULT_BASE))) {
      load(EMMA).failsInOneLine(3, held.store().directory().toString());
    }
  }

  @Test
  void aFolderWithOtherFilesIsLeftAsItWas() throws IOException {
    Path thesis = Files.writeString(Files.createDirectory(store()).resolve("thesis.txt"), "mine");

    assertThat(load(EMMA).status()).isGreaterThan(1);

    assertThat(store().toFile().list()).containsExactly(thesis.getFileName().toString());
  }

  private Run load(String records, String... options) {
    String[] arguments = ArrayUtils.addAll(new String[] {"load", "--store", "store", "-"}, options);
    return Run.reading(records, folder, arguments);
  }

  private Path store() {
    return folder.resolve("store");
  }
}
