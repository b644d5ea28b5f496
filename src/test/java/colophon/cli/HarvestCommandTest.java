package colophon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import colophon.cli.run.OpenCatalogue;
import colophon.model.Iris;
import colophon.server.Server;
import colophon.server.ServerSettings;
import colophon.server.socket.CommandSocket;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever happens on the way, a harvest gives what a load of the same records gives. */
class HarvestCommandTest {
  private static final int BOOKS = 14;

  private final FaultyRepository repository = new FaultyRepository();
  @TempDir private Path folder;

  @BeforeEach
  void fill() {
    IntStream.rangeClosed(1, BOOKS).forEach(n -> repository.put("" + n, "" + n, "Book " + n));
  }

  @AfterEach
  void stop() {
    repository.close();
  }

  @Test
  void aHarvestThatIsKilledThreeTimesEqualsAPlainLoadAfterEditsAndDeletions() throws Exception {
    killAtPage(2);
    repository.put("1", "1", "Book 1 revised");
    killAtPage(2);
    repository.delete("2");
    repository.forget("8");
    killAtPage(2);
    repository.put("5", "5", "Book 5 revised");
    repository.delete("6");
    repository.put("new", "new", "A new book");
    repository.requests.clear();

    assertThat(harvest().exits(0).err()).contains("going on from the last run, after record 9");

    assertThat(repository.requests).doesNotContain("verb=ListRecords&metadataPrefix=marc21");
    assertEqualsPlainLoad();
    Run.in(folder, "check", "--store", "store").exits(0);
  }

  @Test
  void aLaterHarvestAsksOnlyForChangesAndKnowsEachItemsRecord() throws IOException {
    repository.put("opaque", "X9", "An identifier that is no 001");
    repository.put("bare", "", "No 001 at all");
    repository.put("renumbered", "old", "Renumbered");
    String pair =
        FaultyRepository.book("v1", "Volume 1", "") + FaultyRepository.book("v2", "Volume 2", "");
    repository.putInSet("pair", "books", "<collection>" + pair + "</collection>");
    assertThat(harvest().exits(0).out()).startsWith("19 read, 19 stored");
    repository.delete("pair");
    repository.delete("opaque");
    repository.delete("never-seen");
    repository.put("bare", "", "Still no 001");
    repository.put("renumbered", "new", "Renumbered");
    repository.putInSet(
        "3", "books", FaultyRepository.book("3", "Book 3", "").replace("00000nam", "00000dam"));

    assertThat(harvest().exits(0).out()).contains("2 stored, 6 deleted");
    repository.forget("3");
    assertEqualsPlainLoad();
    assertThat(harvest().exits(0).out()).startsWith("0 read");
  }

  @Test
  void itemsThatShareANumberAreKeptAsALoadKeepsThem() throws IOException {
    repository.put("twin", "1", "Book 1");
    harvest().exits(0);
    repository.put("namesake", "2", "Another book");
    repository.put("third", "2", "Yet another");
    repository.delete("twin");
    harvest().exits(0);
    assertThat(titles()).hasSize(BOOKS + 2).contains("Book 1", "Book 2", "Another book");
    repository.delete("2");
    repository.put("third", "2", "Retitled");
    harvest().exits(0);
    assertThat(titles())
        .hasSize(BOOKS + 1)
        .contains("Retitled", "Another book")
        .doesNotContain("Book 2");
    repository.delete("third");
    harvest().exits(0);
    assertEqualsPlainLoad();
  }

  @Test
  void itWaitsWhenToldToAndTriesAgainAfterEachKindOfFault() throws IOException {
    repository.spoil(1, FaultyRepository.status(503, "2"));
    repository.spoil(3, FaultyRepository.status(500, ""));
    repository.spoil(4, (exchange, body) -> Optional.of(body.substring(0, body.length() / 2)));
    repository.spoil(6, (exchange, body) -> Optional.of("<html><p>Down for maintenance</html>"));
    repository.spoil(
        8,
        (exchange, body) -> {
          repository.expireTokens();
          return Optional.of(body);
        });
    long start = System.nanoTime();

    assertThat(harvest().exits(0).err())
        .contains(
            "asks for a wait of 2 s",
            "answered 500; trying again in 1 s",
            "breaks off; trying again in 2 s",
            "not OAI-PMH",
            "badResumptionToken (It has expired); starting the list again");

    assertThat(Duration.ofNanos(System.nanoTime() - start)).isGreaterThan(Duration.ofSeconds(6));
    assertEqualsPlainLoad();
  }

  @Test
  void aRecordThatFallsBetweenTwoPagesIsFetchedByItself() {
    repository.spoil(
        1,
        (exchange, body) -> {
          repository.put("1", "1", "Book 1 revised");
          return Optional.of(body);
        });
    harvest().exits(0);
    assertThat(titles()).hasSize(BOOKS).contains("Book 4", "Book 1 revised");
  }

  @Test
  void whatCameBeforeAnOutageIsStoredAndAStaleTokenStartsTheListAgain() throws IOException {
    repository.bySecond = false;
    repository.spoil(3, FaultyRepository.status(502, ""));
    assertThat(harvest("--retries", "0").exits(3).err())
        .contains("answered 502", "Run the harvest again");
    assertThat(titles()).hasSize(2 * FaultyRepository.PAGE);
    repository.expireTokens();
    repository.delete("1");
    harvest().exits(0);
    assertEqualsPlainLoad();
    assertThat(harvest().exits(0).err()).contains("changes since 2026-03-02\n");
  }

  @Test
  void aBadRecordIsRefusedByItsIdentifierAndLeavesTheStoredVersion() {
    harvest().exits(0);
    repository.putInSet("1", "books", FaultyRepository.book("1", "Less < more", ""));
    repository.putInSet("2", "books", FaultyRepository.book("2", "Salt & \u0007pepper", ""));
    assertThat(harvest().exits(1).err()).contains("oai:test:1 (001 1): violation");
    assertThat(titles())
        .hasSize(BOOKS)
        .contains("Book 1")
        .anyMatch(title -> title.startsWith("Salt &"));
    repository.delete("1");
    harvest().exits(0);
    assertThat(titles()).doesNotContain("Book 1");
  }

  @Test
  void aHarvestCanGoOnFromAnExportAndReplaceFindsSilentDeletions() throws IOException {
    Run.reading(repository.export(), folder, "load", "--store", "store", "-").exits(0);
    harvest("--set", "none", "--replace").exits(0);
    assertThat(titles()).as("an empty list removes nothing").hasSize(BOOKS);
    repository.put("1", "1", "Book 1 revised");
    repository.delete("2");
    assertThat(harvest("--from", "2026-03-02T09:01:00Z").exits(0).out())
        .startsWith("2 read, 1 stored, 1 deleted");
    repository.forget("1");
    repository.forget("3");
    repository.spoil(2, FaultyRepository.status(500, ""));
    harvest("--replace", "--retries", "0").exits(3);
    assertThat(titles()).as("nor does half a list").hasSize(BOOKS - 1);
    harvest("--replace").exits(0);
    assertEqualsPlainLoad();
  }

  @Test
  void aLibrarysOwnRulesHideAndNumberWhatIsHarvested() throws IOException {
    String local =
        "<m:datafield tag='907' ind1=' ' ind2=' '><m:subfield code='a'>%s</m:subfield></m:datafield>";
    harvest().exits(0);
    Files.writeString(
        folder.resolve("local.tsv"),
        "rule\tfield\tsubfields\tpattern\nrecord-number\t907\ta\nhide-record-if\t907\ta\t^secret$\n");
    Run.in(folder, "extend", "--store", "store", "local.tsv").exits(0);
    repository.putInSet("a", "books", FaultyRepository.book("same", "Kept", local.formatted("b1")));
    repository.putInSet(
        "b", "books", FaultyRepository.book("same", "Withdrawn", local.formatted("b2")));
    repository.putInSet(
        "1", "books", FaultyRepository.book("1", "Suppressed", local.formatted("secret")));
    assertThat(harvest().exits(0).err()).contains("other rules");
    repository.delete("b");
    harvest().exits(0);
    assertThat(titles())
        .hasSize(BOOKS)
        .contains("Kept")
        .doesNotContain("Withdrawn", "Suppressed", "Book 1");
  }

  @Test
  void anAnswerInALegacyEncodingIsReadAsItDeclares() {
    repository.spoil(
        1,
        (exchange, body) -> {
          exchange.sendResponseHeaders(200, 0);
          exchange
              .getResponseBody()
              .write(
                  body.replace("UTF-8", "ISO-8859-2")
                      .replace("test:1<", "test:ő<")
                      .replace("Book 1", "Tűz")
                      .getBytes("ISO-8859-2"));
          return Optional.empty();
        });
    harvest().exits(0);
    assertThat(titles()).contains("Tűz");
    repository.delete("ő");
    assertThat(harvest().exits(0).out()).contains("1 deleted");
  }

  @Test
  void eachSetHasItsOwnPosition() {
    repository.putInSet("map", "maps", FaultyRepository.book("map", "An atlas", ""));
    harvest("--set", "maps").exits(0);
    assertThat(titles()).containsExactly("An atlas");
    harvest("--set", "books").exits(0);
    assertThat(titles()).hasSize(BOOKS + 1);
  }

  @Test
  void aRestoredStoreDoesNotTrustAPositionFromItsFuture() throws IOException {
    harvest().exits(0);
    Run.in(folder, "backup", "--store", "store", "backup.gz").exits(0);
    repository.put("1", "1", "Book 1 revised");
    harvest().exits(0);
    Files.move(folder.resolve("store"), folder.resolve("old"));
    Run.in(folder, "restore", "--store", "store", "backup.gz").exits(0);
    Files.move(folder.resolve("old/harvests"), folder.resolve("store/harvests"));
    harvest().exits(0);
    assertThat(titles()).contains("Book 1 revised");
  }

  @Test
  void aWrongFormatOrUrlIsWrongUsageAndLeavesNoStore() {
    harvest("--prefix", "mods").failsInOneLine(2, "cannotDisseminateFormat");
    harvest("--prefix", "oai_dc").failsInOneLine(2, "not MARCXML");
    harvest("--from", "yesterday").failsInOneLine(2, "--from");
    Run.in(folder, "harvest", "--store", "store", repository.url() + "?verb=Identify")
        .failsInOneLine(2, "base URL");
    Run.in(folder, "harvest", "--store", "store", "export.xml").failsInOneLine(2, "http");
    Run.in(folder, "harvest", "--store", "store", repository.url().replace("/oai", "/opac"))
        .failsInOneLine(3, "404");
    assertThat(folder.resolve("store")).doesNotExist();
  }

  @Test
  void oneColophonFollowsAnotherWhileBothAreServed() throws IOException {
    IntStream.range(100, 330).forEach(n -> repository.put("" + n, "" + n, "Book " + n));
    Run.reading(repository.export(), folder, "load", "--store", "origin", "-").exits(0);
    try (OpenCatalogue origin = OpenCatalogue.open(folder.resolve("origin"));
        Server server = origin.serve(ServerSettings.standard());
        CommandSocket toOrigin =
            CommandSocket.open(folder.resolve("origin"), ServerRunner.on(origin));
        OpenCatalogue copy =
            OpenCatalogue.create(folder.resolve("store"), Iris.parse(Iris.DEFAULT_BASE));
        CommandSocket toCopy = CommandSocket.open(folder.resolve("store"), ServerRunner.on(copy))) {
      Run.in(folder, "harvest", "--store", "store", server.address() + "oai").exits(0);
      repository.put("1", "1", "Book 1 revised");
      repository.delete("2");
      Run.reading(repository.export(), folder, "load", "--store", "origin", "--replace", "-")
          .exits(0);
      Run.in(folder, "harvest", "--store", "store", "--set", "main", server.address() + "oai")
          .exits(0);

      assertThat(copy.search().find("revised", null, 10)).isNotEmpty();
      assertEqualsPlainLoad();
    }
  }

  private Run harvest(String... options) {
    return Run.in(
        folder,
        Stream.of(Stream.of("harvest", "--store", "store", repository.url()), Stream.of(options))
            .flatMap(each -> each)
            .toArray(String[]::new));
  }

  /** Kills a real process while it waits for its nth page. */
  private void killAtPage(int nth) throws Exception {
    CompletableFuture<Process> harvest = new CompletableFuture<>();
    repository.spoil(
        nth,
        (exchange, body) -> {
          harvest.join().destroyForcibly().onExit().join();
          return Optional.empty();
        });
    harvest.complete(Run.process(folder, "harvest", "--store", "store", repository.url()).start());
    assertThat(harvest.get().waitFor()).isEqualTo(128 + 9);
  }

  private List<String> titles() {
    return Run.select(folder.resolve("store"), Books.TITLES);
  }

  private void assertEqualsPlainLoad() throws IOException {
    String plain = Files.createTempDirectory(folder, "plain").toString();
    Run.reading(repository.export(), folder, "load", "--store", plain, "-").exits(0);
    assertThat(quadsOf("store")).isEqualTo(quadsOf(plain));
  }

  private List<String> quadsOf(String store) {
    return Run.in(folder, "export", "--store", store)
        .exits(0)
        .out()
        .lines()
        .filter(quad -> !quad.contains("graph/ontology"))
        .sorted()
        .toList();
  }
}
