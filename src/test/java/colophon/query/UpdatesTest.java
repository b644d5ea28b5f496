package colophon.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import colophon.query.limit.Limits;
import colophon.store.LoadListener;
import colophon.store.Snapshot;
import colophon.store.Statistics;
import colophon.store.Store;
import colophon.store.WriteRefused;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.query.ARQ;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.exec.UpdateExec;
import org.apache.jena.update.Update;
import org.apache.jena.update.UpdateFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UpdatesTest {
  private static final String CONTENT =
      "SELECT (CONCAT(REPLACE(STR(?g), '.*[:/]', ''), STR(?o)) AS ?x) { GRAPH ?g { ?s :p ?o } } ORDER BY ?x";

  private static Store store;
  private final Sparql sparql = new Sparql(Limits.none());

  @BeforeAll
  static void open() {
    store = Stores.empty();
  }

  @AfterAll
  static void close() {
    assertThat(store.check(false, LoadListener.SILENT).examples()).isEmpty();
    store.close();
  }

  @ParameterizedTest
  @CsvSource({
    "MOVE :new TO :old, local5 old1 old2 old3",
    "COPY :new TO :old, local5 new1 new2 new3 old1 old2 old3",
    "ADD :new TO :old, local5 new1 new2 new3 old1 old2 old3 old9",
    "MOVE DEFAULT TO :old, new1 new2 new3 old5",
    "MOVE :new TO DEFAULT, local1 local2 local3 old9",
    "MOVE DEFAULT TO <graph/local>, local5 new1 new2 new3 old9",
    "COPY <graph/local> TO DEFAULT, local5 new1 new2 new3 old9",
    "MOVE SILENT :none TO :old, local5 new1 new2 new3 old9",
    "DROP NAMED, local5",
    "CLEAR ALL, ''",
    "DELETE DATA { :b :p 9 }, local5 new1 new2 new3",
    "WITH :none INSERT { ?s :p ?o } WHERE { GRAPH :old { ?s :p ?o } }, local5 new1 new2 new3 none9 old9"
  })
  void anOperationOnWholeGraphsLosesNothingThatItShouldKeep(String operation, String left) {
    update(
        "DROP ALL ; INSERT DATA { :c :p 5 GRAPH :old { :b :p 9 } GRAPH :new { :a :p 1, 2, 3 } }");
    update(operation);

    assertThat(String.join(" ", Stores.rows(sparql, store, RandomQueries.PREFIX + CONTENT)))
        .isEqualTo(left);
  }

  @Test
  void clearingEverythingSaysWhichGraphIsMadeFromRecords() {
    try (Store demo = Stores.demo()) {
      Statistics before = demo.read(Snapshot::statistics);
      for (String update :
          List.of("CLEAR ALL", "DROP SILENT ALL", "DROP NAMED", "MOVE <graph/main> TO <g>")) {
        assertThatThrownBy(() -> Stores.update(sparql, demo, update))
            .isInstanceOf(WriteRefused.class)
            .hasMessageContainingAll("graph/main", "records");
      }
      assertThat(demo.read(Snapshot::statistics)).isEqualTo(before);
    }
  }

  /** Graphs grow to several index pages, so that an operation reads pages that it has changed. */
  @Test
  void randomRequestsLeaveWhatJenaLeavesInMemory() {
    DatasetGraph reference = DatasetGraphFactory.createGeneral();
    update("DROP ALL");
    int largest = 0;
    for (int seed = 0; seed < Integer.getInteger("updates", 80); seed++) {
      String request = new RandomQueries(seed).update();
      for (Update operation : UpdateFactory.create(RandomQueries.PREFIX + request)) {
        UpdateExec.dataset(reference).update(operation).set(ARQ.optimization, false).execute();
        // The store, like TDB2, has no empty graphs.
        Iter.toList(reference.listGraphNodes()).stream()
            .filter(name -> reference.getGraph(name).isEmpty())
            .forEach(reference::removeGraph);
      }
      update(request);

      Set<Quad> expected = Iter.toSet(reference.find());
      assertThat(written()).as("seed %d: %s", seed, request).isEqualTo(asStored(expected));
      largest = Math.max(largest, expected.size());
    }
    assertThat(largest).isGreaterThan(500);
  }

  private static Set<Quad> asStored(Set<Quad> quads) {
    return quads.stream()
        .map(
            quad ->
                quad.isDefaultGraph()
                    ? Quad.create(store.iris().localGraph(), quad.asTriple())
                    : quad)
        .collect(Collectors.toSet());
  }

  private static Set<Quad> written() {
    return store.read(
        snapshot ->
            snapshot.dataset().stream()
                .filter(quad -> quad.getPredicate().getURI().startsWith("urn:test:"))
                .collect(Collectors.toSet()));
  }

  private void update(String text) {
    Stores.update(sparql, store, RandomQueries.PREFIX + text);
  }
}
