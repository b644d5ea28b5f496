package colophon.store;

import static colophon.store.Cards.IRIS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import colophon.model.Lrm;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.sparql.exec.UpdateExec;
import org.apache.jena.system.Txn;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class SnapshotDatasetTest {
  private static final Quad STRAY =
      Quad.create(IRIS.inferredGraph(), IRIS.resolve("stray"), RDF.Nodes.type, Lrm.Work);

  private static final List<Consumer<DatasetGraph>> WRITES =
      List.of(
          dataset -> dataset.add(STRAY),
          dataset -> dataset.getGraph(IRIS.inferredGraph()).add(STRAY.asTriple()),
          dataset -> dataset.getDefaultGraph().add(STRAY.asTriple()),
          dataset -> dataset.delete(dataset.find().next()),
          dataset -> dataset.getGraph(IRIS.ontologyGraph()).clear(),
          dataset -> dataset.removeGraph(IRIS.ontologyGraph()),
          dataset -> dataset.prefixes().add("x", "urn:x:"),
          dataset -> UpdateExec.dataset(dataset).update("DROP ALL").execute(),
          DatasetGraph::clear);

  private final Store store = Store.temporary(IRIS, Cards::map);

  @AfterEach
  void staysTrueToItsSources() {
    try (store) {
      assertThat(store.check(false, LoadListener.SILENT).examples()).isEmpty();
    }
  }

  @Test
  void nothingWritesThroughASnapshotDuringItAfterItOrInsideAnEdit() {
    Set<Quad> before = Cards.quads(store);
    DatasetGraph kept = store.read(Snapshot::dataset);
    for (Consumer<DatasetGraph> write : WRITES) {
      try (Snapshot snapshot = store.snapshot()) {
        assertThatThrownBy(
                () -> write.accept(snapshot.dataset()), "write %d", WRITES.indexOf(write))
            .isInstanceOf(RuntimeException.class);
      }
      assertThatThrownBy(() -> Txn.executeWrite(kept, () -> write.accept(kept)))
          .hasMessageContaining("read-only");
      assertThatThrownBy(() -> Txn.execute(kept, () -> write.accept(kept)))
          .isInstanceOf(RuntimeException.class);
      assertThatThrownBy(
              () -> store.write(edit -> write.accept(store.read(Snapshot::dataset))),
              "write %d",
              WRITES.indexOf(write))
          .hasMessageContaining("read-only");
    }
    assertThatThrownBy(
            () ->
                store.write(
                    edit -> {
                      edit.add(Quad.create(IRIS.localGraph(), STRAY.asTriple()));
                      kept.commit();
                    }))
        .hasMessageContaining("read-only");

    assertThat(Cards.quads(store)).isEqualTo(before);
  }

  @Test
  void arqQueriesItWithTheUnionAsTheDefaultGraph() {
    Cards.update(store, "INSERT DATA { GRAPH <g> { <w> lrmer:R2 <e> } }");
    String ask =
        "ASK { ?e <%s> ?w . GRAPH <%s> { ?w ?p ?e } }".formatted(Lrm.realizes, IRIS.resolve("g"));
    try (Snapshot snapshot = store.snapshot()) {
      DatasetGraph dataset = snapshot.dataset();
      assertThat(QueryExec.dataset(dataset).query(ask).ask()).isTrue();
      assertThat(dataset.calculateRead(() -> QueryExec.dataset(dataset).query(ask).ask())).isTrue();
      assertThat(Iter.toList(dataset.listGraphNodes())).contains(IRIS.resolve("g"));
    }
  }

  @Test
  void anEditMayWriteWhileItReadsWhatItHasJustWritten() {
    List<BiFunction<DatasetGraph, Snapshot, Iterator<Triple>>> readings =
        List.of(
            (edit, snapshot) -> edit.getGraph(IRIS.resolve("from")).find(),
            (edit, snapshot) -> edit.getDefaultGraph().find(Node.ANY, RDF.Nodes.value, Node.ANY),
            (edit, snapshot) -> snapshot.graph().find(Node.ANY, RDF.Nodes.value, Node.ANY),
            (edit, snapshot) ->
                snapshot.dataset().getUnionGraph().find(Node.ANY, RDF.Nodes.value, Node.ANY));
    for (var reading : readings) {
      store.write(
          edit -> {
            edit.clear();
            for (int i = 0; i < 700; i++) {
              edit.add(
                  IRIS.resolve("from"), IRIS.resolve("x"), RDF.Nodes.value, IRIS.resolve("v" + i));
            }
            try (Snapshot snapshot = store.snapshot()) {
              reading
                  .apply(edit, snapshot)
                  .forEachRemaining(
                      triple -> {
                        edit.delete(Quad.create(IRIS.resolve("from"), triple));
                        edit.add(
                            IRIS.resolve("to"),
                            triple.getObject(),
                            RDFS.Nodes.seeAlso,
                            triple.getSubject());
                      });
            }
          });
      assertThat(store.read(Snapshot::statistics).graphs())
          .containsEntry(IRIS.resolve("to"), 700L)
          .doesNotContainKey(IRIS.resolve("from"));
    }
  }
}
