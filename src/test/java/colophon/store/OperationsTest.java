package colophon.store;

import static colophon.store.Cards.IRIS;
import static colophon.store.Cards.card;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import colophon.model.Isbdm;
import colophon.model.Lrm;
import colophon.model.SourceRecord;
import colophon.store.pack.GenerationPacker;
import colophon.store.pack.QuadRows;
import colophon.store.pack.RowGraph;
import colophon.store.pack.TermNumbering;
import colophon.store.tdb.Database;
import colophon.store.tdb.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.tdb2.DatabaseMgr;
import org.apache.jena.tdb2.sys.TDBInternal;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OperationsTest {
  @TempDir Path temporary;
  private Path folder;
  private Store store;

  @BeforeEach
  void fill() {
    folder = temporary.resolve("a store");
    store = Store.create(folder, IRIS, Cards::map);
    Cards.load(
        store,
        card("main", "1", "Emma|Austen||eng|London|"),
        card("main", "2", "Ulysses|Joyce||eng|Paris|"));
    Cards.load(
        store,
        card("main", "3", "Emma|Austen|1775|hun|Szeged|"),
        Cards.deletion("2"),
        Cards.turtle("notes", "<x> rdf:value 7, [ rdfs:label 'b' ] ."));
  }

  @AfterEach
  void close() {
    store.close();
  }

  /** All that a store holds, as values to compare. */
  static List<Object> contents(Store store) {
    return store.read(
        snapshot ->
            List.of(
                Cards.quads(store),
                snapshot.changes(0).toList(),
                snapshot.changes(0).map(change -> snapshot.retirement(change.entity())).toList(),
                snapshot.records(0, Instant.EPOCH).toList(),
                snapshot.statistics()));
  }

  @Test
  void aRestoreGivesBackRecordsRedirectsAndTheLog() {
    store.backup(temporary.resolve("backup"));
    try (Store restored =
        Store.restore(temporary.resolve("backup"), temporary.resolve("restored"), Cards::map)) {
      assertThat(contents(restored)).isEqualTo(contents(store));
      assertThat(restored.epoch()).isNotEqualTo(store.epoch());
      assertThat(restored.check(false, LoadListener.SILENT).differences()).isZero();
    }
  }

  @Test
  void aCutOffBackupLeavesNoStore() throws IOException {
    Path backup = temporary.resolve("backup");
    store.backup(backup);
    Files.write(backup, Arrays.copyOf(Files.readAllBytes(backup), (int) Files.size(backup) - 3));
    assertThatThrownBy(() -> Store.restore(backup, temporary.resolve("restored"), Cards::map))
        .hasMessageContaining("damaged or cut off");
    assertThat(temporary.resolve("restored")).isEmptyDirectory();
  }

  @Test
  void aReaderKeepsItsGenerationThroughACompaction() {
    List<Object> before = contents(store);
    try (Snapshot reading = store.snapshot()) {
      CompletableFuture.runAsync(store::compact).join();
      assertThat(contents(store)).isEqualTo(before);
      assertThat(reading.position()).isPositive();
    }
    assertThat(contents(store)).isEqualTo(before);
    assertThat(Disk.list(folder)).filteredOn(Files::isDirectory).hasSize(1);
  }

  @Test
  void checkFindsTamperingAndRepairMendsIt() {
    Set<Quad> sound = Cards.quads(store);
    store.close();
    try (Database database = new Database(folder.resolve("Data-0001"))) {
      database.beginWrite();
      database.dataset().deleteAny(IRIS.inferredGraph(), Node.ANY, Isbdm.workEmbodied, Node.ANY);
      database.dataset().add(IRIS.graph("main"), IRIS.resolve("stray"), RDF.Nodes.type, Lrm.Work);
      database.commit();
      database.endWrite();
    }
    store = Store.open(folder, Cards::map);
    assertThat(store.check(true, LoadListener.SILENT).examples())
        .hasSize(3)
        .anyMatch(line -> line.contains("stray"));
    assertThat(Cards.quads(store)).isEqualTo(sound);
    assertThat(store.check(false, LoadListener.SILENT).differences()).isZero();
  }

  @Test
  void aChangedMappingIsAppliedToEveryRecordBeforeOneIsReplaced() {
    store.close();
    store =
        Store.open(
            folder,
            record ->
                Cards.map(
                    new SourceRecord(
                        record.source(), record.identity(), "card", "The " + record.content())));
    Cards.load(store, card("main", "1", "Emma|Austen||eng|Bath|"));
    assertThat(
            Cards.follow(store, Cards.manifestation("3"), RDFS.Nodes.label).getLiteralLexicalForm())
        .isEqualTo("The Emma");
    assertThat(store.check(false, LoadListener.SILENT).differences()).isZero();
  }

  @Test
  void aNewerFormatIsRefusedByName() throws IOException {
    store.close();
    Files.writeString(folder.resolve("colophon.properties"), "format=3\n");
    assertThatThrownBy(() -> Store.open(folder, Cards::map))
        .hasMessageContaining("format version 3");
  }

  @Test
  void aGenerationThatOtherToolsMadeNeverCostsTheRecords() throws IOException {
    List<Object> before = contents(store);
    store.close();
    Path foreign = Files.createDirectory(folder.resolve("Data-0009"));
    assertThatThrownBy(() -> Store.open(folder, Cards::map))
        .hasMessageContaining("not made by Colophon");
    Disk.delete(foreign);
    store = Store.open(folder, Cards::map);
    assertThat(contents(store)).isEqualTo(before);
  }

  @Test
  void aSecondHolderIsToldThatItIsLocked() {
    assertThatThrownBy(() -> Store.open(folder, Cards::map))
        .isInstanceOfSatisfying(StoreException.class, e -> assertThat(e.isLocked()).isTrue());
  }

  @Test
  void stockTdb2ReadsTheQuadsAndNothingPrivate() {
    store.compact();
    Set<Quad> quads = Cards.quads(store);
    store.close();
    Path copy = temporary.resolve("copy");
    Disk.run(
        () ->
            Files.move(
                folder.resolve("Data-0002"), Files.createDirectory(copy).resolve("Data-0001")));
    DatasetGraph stock = DatabaseMgr.connectDatasetGraph(copy.toString());
    try {
      stock.executeRead(
          () -> {
            assertThat(Iter.toSet(stock.find())).isEqualTo(quads);
            assertThat(quads).allMatch(stock::contains);
          });
    } finally {
      TDBInternal.expel(stock);
    }
  }

  @Test
  void packingGivesTheSameWhenNothingFitsTheHeap() {
    Path packed = temporary.resolve("packed");
    Set<Quad> quads = new HashSet<>();
    try (GenerationPacker packer = new GenerationPacker(packed, 0)) {
      TermNumbering terms = packer.terms();
      QuadRows rows = packer.newRows();
      for (int i = 0; i < 40_000; i++) {
        Quad quad =
            Quad.create(
                IRIS.graph("g" + i % 3),
                IRIS.resolve("s" + i / 2),
                RDF.Nodes.value,
                NodeFactory.createLiteralByValue(i % 2 == 0 ? "v" + i : -i));
        quads.add(quad);
        rows.add(
            terms.add(quad.getSubject()),
            terms.add(quad.getPredicate()),
            terms.add(quad.getObject()),
            terms.add(quad.getGraph()));
      }
      packer.freeze(rows);
      packer.pack(new RowGraph(terms, rows.sorted()));
    }
    try (Database database = new Database(packed)) {
      database.beginRead();
      assertThat(database.quads().collect(Collectors.toSet()).equals(quads)).isTrue();
      assertThat(quads)
          .allMatch(
              quad -> database.union().contains(Node.ANY, quad.getPredicate(), quad.getObject()));
      assertThat(database.indexesAgree()).isTrue();
      database.endRead();
    }
  }
}
