package colophon.cli;

import static colophon.cli.InstalledRelease.TOKEN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import colophon.cli.run.OpenCatalogue;
import colophon.model.Iris;
import colophon.model.SourceRecord;
import colophon.store.LoadListener;
import colophon.store.Store;
import colophon.store.StoredRecord;
import colophon.store.ledger.StoreCounters;
import colophon.store.tdb.Database;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.commons.io.FileUtils;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.core.Quad;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A real primary and real replicas on loopback. */
@Timeout(300)
class ReplicaTest {
  private static final String PRIVATE = "Bought cheaply at the Smith sale";

  @TempDir Path folder;
  private ServedCatalogue primary;
  private int port;

  @BeforeEach
  void start() throws IOException {
    primary = ServedCatalogue.primary(folder.resolve("primary"), 0);
    port = primary.server().port();
    load(Books.record("1", "Emma", "=999  \\\\$a" + PRIVATE));
  }

  @AfterEach
  void stop() {
    primary.close();
  }

  @Test
  void afterRandomWritesAndRestartsAReplicaHasShownOnlyItsPrimarysStates() throws IOException {
    RandomWrites writes = new RandomWrites(new Random(17));
    Set<Long> had = new HashSet<>(Set.of(digest(primary.store())));
    Set<Long> shown = new HashSet<>();
    try (ServedCatalogue open = follow("open", null)) {
      for (int round = 0; round < 3; round++) {
        try (ServedCatalogue whole = follow("whole", TOKEN)) {
          for (int write = 0; write < 20; write++) {
            (round + write == 0 ? writes.first() : writes.next()).sendTo(primary.client());
            had.add(digest(primary.store()));
            shown.addAll(List.of(digest(open.store()), digest(whole.store())));
            if (write == 10 && round == 0) {
              primary.store().compact();
              open.store().compact();
            }
          }
          whole.client().awaitStep();
          assertThat(whole.copies()).as("whole copies").isEqualTo(round == 0 ? 1 : 0);
        }
        writes.next().sendTo(primary.client());
        had.add(digest(primary.store()));
        if (round == 1) {
          restart("primary");
        }
      }
      assertThat(shown).hasSizeGreaterThan(3).isSubsetOf(had);
      assertSame(open);
      assertThat(open.copies()).isOne();
      assertThat(check("whole")).doesNotContain("Only the indexes");

      writes.rebuild().sendTo(primary.client());
      open.client().awaitStep();
      writes.next().sendTo(primary.client());
      assertSame(open);
      assertThat(open.copies()).isEqualTo(2);
      assertThat(check("open")).contains("Only the indexes");
      Map<String, String> redirects = primary.client().redirects(200);
      assertThat(redirects.values().stream().map(it -> it.substring(0, 3))).contains("301", "410");
      assertThat(open.client().redirects(200)).isEqualTo(redirects);
      assertThat(open.client().json("changes").get("epoch"))
          .isEqualTo(primary.client().json("changes").get("epoch"));
    }
  }

  @Test
  void everyWriteIsRefusedWithThePrimarysAddress() throws IOException {
    Path replica = folder.resolve("replica");
    Files.writeString(folder.resolve("book.mrk"), Books.record("2", "Persuasion"));
    Files.writeString(folder.resolve("local.tsv"), "rule\tfield\nhide\t590\n");
    List<List<String>> commands =
        List.of(
            List.of("load", "book.mrk"),
            List.of("harvest", primary.url() + "oai"),
            List.of("extend", "local.tsv"),
            List.of("check", "--repair"));
    Consumer<List<String>> refused =
        words -> {
          List<String> line = new ArrayList<>(words);
          line.addAll(List.of("--store", replica.toString()));
          assertThat(Run.in(folder, line.toArray(String[]::new)).exits(1).err())
              .contains(primary.url());
        };
    try (ServedCatalogue served = follow("replica", TOKEN)) {
      for (String request :
          List.of(
              "POST update",
              "POST sparql",
              "POST import",
              "PUT data?default",
              "DELETE data?default",
              "GET review",
              "POST review/sign-in",
              "POST review/upload")) {
        String[] parts = request.split(" ", 2);
        HttpResponse<String> answer =
            served.client().write(parts[0], parts[1], "application/sparql-update", "CLEAR ALL");
        assertThat(answer.statusCode()).as(request).isEqualTo(403);
        assertThat(answer.body()).contains(primary.url());
      }
      commands.forEach(refused);
      assertThatThrownBy(() -> ServedCatalogue.replica(folder.resolve("third"), served.url(), null))
          .hasMessageContainingAll("itself a replica", primary.url());
    }
    commands.forEach(refused);
    Run.in(folder, "serve", "--store", "replica", "--port", "0")
        .failsInOneLine(2, "--follow " + primary.url());
    assertThat(ServedCatalogue.export(replica)).isEqualTo(primary.export());

    Run.in(folder, "backup", "--store", "replica", "backup.gz").exits(0);
    Run.in(folder, "restore", "--store", "promoted", "backup.gz").exits(0);
    Run.in(folder, "load", "--store", "promoted", "book.mrk").exits(0);
    Run.in(folder, "serve", "--store", "promoted", "--follow", primary.url())
        .failsInOneLine(2, "is not a replica");
    assertThat(Run.select(folder.resolve("promoted"), Books.TITLES))
        .containsExactly("Emma", "Persuasion");
  }

  @Test
  void recordsAndRulesGoOnlyToAReplicaWithTheToken() throws IOException {
    primary
        .store()
        .extend(
            Map.of(), Map.of("own.tsv", "rule\tfield\nhide\t590\n"), Set.of(), LoadListener.SILENT);
    String page = "record/" + records(primary.store()).getFirst().id() + ".html";
    String marc = "oai?verb=ListRecords&metadataPrefix=marcxml";
    assertThatThrownBy(() -> follow("replica", "wrong")).hasMessageContaining("COLOPHON_TOKEN");
    try (ServedCatalogue open = follow("replica", null)) {
      load(Books.record("2", "Persuasion", "=999  \\\\$a" + PRIVATE));
      assertSame(open);
      assertThat(records(open.store())).hasSize(2).allMatch(SourceRecord::lacksContent);
      assertThat(open.store().rules().toString()).doesNotContain("590");
      CatalogueClient client = open.client();
      assertThat(client.get(page).body()).contains(primary.url()).doesNotContain(PRIVATE);
      assertThat(client.get(marc).body()).contains("cannotDisseminateFormat", primary.url());
      assertThat(client.get(marc.replace("marcxml", "oai_dc")).body()).contains("Persuasion");
      assertThat(client.write("POST", "validate", "text/plain", Books.record("3", "X")).body())
          .contains("rules", primary.url());
      Run.in(folder, "backup", "--store", "replica").failsInOneLine(2, primary.url());
    }
    try (ServedCatalogue whole = follow("replica", TOKEN)) {
      whole.client().awaitStep();
      assertThat(records(whole.store())).isEqualTo(records(primary.store()));
      assertThat(whole.store().rules()).isEqualTo(primary.store().rules());
      assertThat(whole.client().get(page).body()).contains(PRIVATE);
      assertThat(whole.client().get(marc).body()).contains(PRIVATE);
    }
  }

  @Test
  void aReplicaServesThroughAnOutageAndNoticesEveryOtherStore() throws IOException {
    primary.store().backup(folder.resolve("backup.gz"));
    primary.close();
    FileUtils.copyDirectory(folder.resolve("primary").toFile(), folder.resolve("files").toFile());
    primary = ServedCatalogue.primary(folder.resolve("primary"), port);
    load(Books.record("2", "Persuasion"));
    try (ServedCatalogue replica = follow("replica", TOKEN)) {
      CatalogueClient client = replica.client();
      primary.close();
      Instant down = Instant.now();
      assertThat(client.awaitState("unreachable").path("problem").asText()).contains(":" + port);
      assertThat(client.json("search?q=persuasion").path("total").asInt()).isOne();
      assertThat(client.get("metrics").body())
          .contains("colophon_replica_connected 0", "colophon_replica_lag_seconds");
      assertThat(replica.store().settled()).as("the date for harvesters").isBefore(down);

      // The copied files have the same epoch, and after this write the same number of commits.
      try (ServedCatalogue older = ServedCatalogue.primary(folder.resolve("files"), 0)) {
        RandomWrites.importing("", "main", Books.record("2", "Sanditon")).sendTo(older.client());
      }
      primary = ServedCatalogue.primary(folder.resolve("files"), port);
      assertSame(replica);
      assertThat(client.json("search?q=persuasion").path("total").asInt()).isZero();

      OpenCatalogue.restore(folder.resolve("backup.gz"), folder.resolve("restored")).close();
      restart("restored");
      String hash = "INSERT DATA { <%sstaff#anna> rdfs:label 'Anna' }".formatted(Iris.DEFAULT_BASE);
      RandomWrites.updating("", hash).sendTo(primary.client());
      assertSame(replica);
      assertThat(client.get("staff.ttl").body()).contains("Anna");

      OpenCatalogue.create(folder.resolve("other"), new Iris("http://other.example/")).close();
      restart("other");
      load(Books.record("9", "Persuasion"));
      assertSame(replica);
      String work = client.json("search?q=persuasion").at("/results/0/id").asText();
      assertThat(client.get(work.replace("http://other.example/", "")).statusCode()).isEqualTo(303);
    }
  }

  @Test
  void aReplicaThatDiffersIsCopiedAfreshAndOneOfAnotherBuildIsNotRebuilt() throws IOException {
    follow("replica", null).close();
    Path replica = folder.resolve("replica");
    try (Database database = new Database(replica.resolve("Data-0001"))) {
      database.beginWrite();
      StoreCounters counters = StoreCounters.read(database.ledger());
      counters.fingerprint = "another build";
      counters.save(database.ledger());
      Node title = NodeFactory.createLiteralString("Emma");
      database.change(database.dataset().find(Node.ANY, Node.ANY, Node.ANY, title).next(), false);
      database.commit();
      database.endWrite();
    }
    assertThat(ServedCatalogue.export(replica)).hasSize(primary.export().size() - 1);
    assertThat(Run.in(folder, "check", "--store", "replica").exits(3).out())
        .contains("the primary counted");

    load(Books.record("1", "Sanditon"));
    try (ServedCatalogue served = follow("replica", null)) {
      assertSame(served);
      assertThat(served.copies()).isOne();
    }
  }

  private ServedCatalogue follow(String name, @Nullable String token) {
    return ServedCatalogue.replica(folder.resolve(name), primary.url(), token);
  }

  private void restart(String name) {
    primary.close();
    primary = ServedCatalogue.primary(folder.resolve(name), port);
  }

  private void load(String records) throws IOException {
    assertThat(RandomWrites.importing("", "main", records).sendTo(primary.client())).isTrue();
  }

  private String check(String name) {
    return Run.in(folder, "check", "--store", name).exits(0).out();
  }

  private void assertSame(ServedCatalogue replica) throws IOException {
    replica.client().awaitStep();
    assertThat(replica.export()).isEqualTo(primary.export());
    assertThat(replica.client().json("health").at("/replica/lagChanges").asLong(-1)).isZero();
    assertThat(replica.catalogue().search().check().examples()).isEmpty();
    assertThat(replica.log()).noneMatch(line -> line.startsWith("error"));
  }

  private static List<SourceRecord> records(Store store) {
    return store.read(
        snapshot -> snapshot.records(0, Instant.EPOCH).map(StoredRecord::record).toList());
  }

  private static long digest(Store store) {
    return store.read(
        snapshot ->
            snapshot.position()
                + Iter.asStream(snapshot.dataset().findNG(Node.ANY, Node.ANY, Node.ANY, Node.ANY))
                    .mapToLong(Quad::hashCode)
                    .sum());
  }
}
