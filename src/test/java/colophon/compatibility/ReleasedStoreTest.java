package colophon.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.MAP;

import colophon.harvest.client.HarvestJournal;
import colophon.input.InputOptions;
import colophon.input.Inputs;
import colophon.input.Mappers;
import colophon.model.Iris;
import colophon.model.Lrm;
import colophon.model.SourceRecord;
import colophon.review.DecisionLog;
import colophon.store.LoadListener;
import colophon.store.LoadOptions;
import colophon.store.LoadReport;
import colophon.store.Primary;
import colophon.store.Snapshot;
import colophon.store.Store;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.vocabulary.OWL;
import org.apache.jena.vocabulary.RDFS;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A catalogue that a release stored must open whole, whatever has changed in mapping or grouping
 * since. Things may merge and move, but no IRI may be forgotten. Each fixture's {@code make.sh}
 * shows how its release made it. When this fails, mend the upgrade; a fixture is never made again.
 */
class ReleasedStoreTest {
  private static final Path FIXTURES = Path.of("src/test/resources/colophon/compatibility");
  private static final Iris IRIS = new Iris("https://library.example/");
  private static final String NEW_EDITION =
      """
      =LDR  00000nam a2200000 i 4500
      =001  salt-road-2020
      =100  1\\$aQuillfeather, Marian,$d1931-2004,$eauthor.
      =245  14$aThe salt road /$cMarian Quillfeather.
      =264  \\1$aYork :$bMinster Yard Books,$c2020.
      """;

  @TempDir Path folder;
  private Path fixture;

  @ParameterizedTest
  @ValueSource(strings = {"release-1", "release-2"})
  void itsFolderOpensWholeAndTakesWrites(String release) throws Exception {
    fixture = FIXTURES.resolve(release);
    assertWholeAndWritable(unpack("store.tar.gz"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"release-1", "release-2"})
  void itsBackupRestoresWholeAndTakesWrites(String release) throws IOException {
    fixture = FIXTURES.resolve(release);
    assertWholeAndWritable(Store.restore(fixture.resolve("backup.gz"), folder, Mappers.standard()));
  }

  @Test
  void releaseTwosRulesHoldingsDecisionsAndHarvestsAreKept() throws Exception {
    fixture = FIXTURES.resolve("release-2");
    try (Store store = unpack("store.tar.gz")) {
      assertThat(store.rules())
          .isEqualTo(Map.of("local.tsv", Files.readString(fixture.resolve("inputs/local.tsv"))));
      try (Snapshot snapshot = store.snapshot()) {
        assertThat(texts(snapshot))
            .contains("39001001", "39001002", "From the library of Una Thistlewood.")
            .contains("Les marais salants", "Cobles and keels")
            .noneMatch(text -> text.contains("Oakhanger sale"));
        assertThat(DecisionLog.read(snapshot))
            .filteredOn(decision -> decision.time().isPresent())
            .singleElement()
            .satisfies(
                decision ->
                    assertThat(worksOf(snapshot, "branch", "crossing"))
                        .isEqualTo(worksOf(snapshot, "branch", "ferry"))
                        .containsExactly(StoreListing.current(snapshot, decision.one())));
      }
      try (HarvestJournal journal = HarvestJournal.open(store, "partner")) {
        assertThat(journal.hasPending()).isFalse();
        assertThat(journal).extracting("outdated").isEqualTo(false);
        assertThat(journal).extracting("positions", MAP).isNotEmpty();
      }
    }
  }

  @Test
  void releaseTwosReplicaStillAnswersAndKnowsItsPrimary() throws Exception {
    fixture = FIXTURES.resolve("release-2");
    try (Store replica = unpack("replica.tar.gz")) {
      assertThat(replica.primary()).contains(new Primary("http://127.0.0.1:38201/", false));
      assertThat(replica.iris().base()).isEqualTo("https://partner.example/");
      assertThat(replica.read(ReleasedStoreTest::texts)).contains("Cobles and keels");
      assertThat(replica.check(false, LoadListener.SILENT).examples()).isEmpty();
    }
  }

  private Store unpack(String archive) throws Exception {
    Process tar =
        new ProcessBuilder(
                "tar", "-xzf", fixture.resolve(archive).toString(), "-C", folder.toString())
            .inheritIO()
            .start();
    assertThat(tar.waitFor()).isZero();
    return Store.open(folder, Mappers.standard());
  }

  private static List<String> texts(Snapshot snapshot) {
    return snapshot.graph().stream()
        .map(Triple::getObject)
        .filter(Node::isLiteral)
        .map(Node::getLiteralLexicalForm)
        .toList();
  }

  private void assertWholeAndWritable(Store opened) throws IOException {
    Quad note =
        Quad.create(
            IRIS.localGraph(),
            IRIS.resolve("note/new"),
            RDFS.Nodes.comment,
            NodeFactory.createLiteralString("Written after the upgrade"));
    try (opened) {
      assertThat(opened.iris()).isEqualTo(IRIS);
      try (Snapshot snapshot = opened.snapshot()) {
        assertThat(StoreListing.records(snapshot)).containsExactlyElementsOf(lines("records.txt"));
      }
      assertPromisesHold(opened);
      opened.write(dataset -> dataset.add(note));
      loadNewEdition(opened);
    }
    try (Store reopened = Store.open(folder, Mappers.standard())) {
      try (Snapshot snapshot = reopened.snapshot()) {
        assertThat(snapshot.dataset().contains(note)).isTrue();
        assertThat(worksOf(snapshot, "salt-road-2020")).isEqualTo(worksOf(snapshot, "salt-road"));
        assertThat(StoreListing.records(snapshot)).containsAll(lines("records.txt"));
      }
      assertPromisesHold(reopened);
      assertDeletingAnOverruleUndoesIt(reopened);
    }
  }

  private void assertPromisesHold(Store store) throws IOException {
    try (Snapshot snapshot = store.snapshot()) {
      assertUserRdfIsWhole(snapshot);
      assertNoIriIsForgotten(snapshot);
      assertMergesAndOverrulesHold(snapshot);
      assertThat(StoreListing.changes(snapshot))
          .startsWith(lines("changes.txt").toArray(String[]::new));
    }
    assertThat(store.check(false, LoadListener.SILENT))
        .satisfies(report -> assertThat(report.differences()).as("%s", report).isZero());
  }

  /** Compares terms and not values, so "1.50" must not come back as "1.5". */
  private void assertUserRdfIsWhole(Snapshot snapshot) {
    DatasetGraph loaded =
        RDFParser.source(FIXTURES.resolve("release-1/inputs/notes.trig")).toDatasetGraph();
    RDFParser.source(fixture.resolve("statements.nt")).parse(loaded.getGraph(IRIS.graph("notes")));
    for (Node name :
        List.of(IRIS.graph("notes"), NodeFactory.createURI("https://friends.example/gifts"))) {
      assertThat(statements(snapshot.dataset().getGraph(name)))
          .isNotEmpty()
          .containsExactlyInAnyOrderElementsOf(statements(loaded.getGraph(name)));
    }
  }

  private void assertNoIriIsForgotten(Snapshot snapshot) throws IOException {
    assertThat(lines("iris.txt").stream().map(IRIS::resolve))
        .filteredOn(iri -> !snapshot.graph().contains(iri, Node.ANY, Node.ANY))
        .filteredOn(iri -> snapshot.retirement(iri).isEmpty())
        .as("published IRIs that have neither statements nor a retirement (404)")
        .isEmpty();
    assertThat(lines("lasting-iris.txt").stream().map(IRIS::resolve))
        .filteredOn(iri -> !StoreListing.isLasting(snapshot, StoreListing.current(snapshot, iri)))
        .as("works, expressions, manifestations and persons that neither live nor redirect (410)")
        .isEmpty();
  }

  private void assertMergesAndOverrulesHold(Snapshot snapshot) {
    Graph said = RDFParser.source(fixture.resolve("statements.nt")).toGraph();
    Triple same = said.find(Node.ANY, OWL.sameAs.asNode(), Node.ANY).next();
    Triple different = said.find(Node.ANY, OWL.differentFrom.asNode(), Node.ANY).next();
    Node merged = NodeFactory.createLiteralLang("Said of a work that a later load merges", "en");
    assertThat(worksOf(snapshot, "lamps-on-the-quay"))
        .as("joined by owl:sameAs")
        .isEqualTo(worksOf(snapshot, "harbour-lights"))
        .containsExactly(StoreListing.current(snapshot, same.getSubject()))
        .containsExactly(StoreListing.current(snapshot, same.getObject()));
    assertThat(worksOf(snapshot, "tides-1960"))
        .as("parted by owl:differentFrom")
        .doesNotContainAnyElementsOf(worksOf(snapshot, "tides-1982"))
        .containsExactly(StoreListing.current(snapshot, different.getObject()));
    assertThat(worksOf(snapshot, "salzstrasse-1991"))
        .as("joined by the 240 of a later record")
        .isEqualTo(worksOf(snapshot, "salt-road"))
        .containsExactly(
            StoreListing.current(
                snapshot, said.find(Node.ANY, Node.ANY, merged).next().getSubject()));
  }

  private static void assertDeletingAnOverruleUndoesIt(Store store) {
    store.write(
        dataset -> dataset.deleteAny(IRIS.graph("notes"), Node.ANY, OWL.sameAs.asNode(), Node.ANY));
    try (Snapshot snapshot = store.snapshot()) {
      assertThat(worksOf(snapshot, "lamps-on-the-quay"))
          .doesNotContainAnyElementsOf(worksOf(snapshot, "harbour-lights"));
    }
  }

  private static void loadNewEdition(Store store) {
    Inputs inputs =
        Inputs.of(
            "new.mrk",
            new ByteArrayInputStream(NEW_EDITION.getBytes(StandardCharsets.UTF_8)),
            InputOptions.into("main"));
    LoadReport report = store.load(inputs, LoadOptions.into("main"), LoadListener.SILENT);
    assertThat(report.stored()).isOne();
  }

  private static Set<Node> worksOf(Snapshot snapshot, String controlNumber) {
    return worksOf(snapshot, "main", controlNumber);
  }

  /** The works in the manifestation of the source's record with this 001. */
  private static Set<Node> worksOf(Snapshot snapshot, String source, String controlNumber) {
    Node manifestation =
        current(snapshot, "manifestation/" + SourceRecord.idOf(source, "001 " + controlNumber));
    Graph graph = snapshot.graph();
    Set<Node> works =
        graph.stream(manifestation, Lrm.embodies, Node.ANY)
            .flatMap(embodied -> graph.stream(embodied.getObject(), Lrm.realizes, Node.ANY))
            .map(Triple::getObject)
            .collect(Collectors.toSet());
    assertThat(works).as("the works of %s", controlNumber).isNotEmpty();
    return works;
  }

  private static Node current(Snapshot snapshot, String path) {
    return StoreListing.current(snapshot, IRIS.resolve(path));
  }

  /** The graph's triples, with a blank node told by how many statements are made about it. */
  private static List<Triple> statements(Graph graph) {
    return graph.stream()
        .map(
            triple ->
                Triple.create(
                    unlabelled(graph, triple.getSubject()),
                    triple.getPredicate(),
                    unlabelled(graph, triple.getObject())))
        .toList();
  }

  private static Node unlabelled(Graph graph, Node node) {
    return node.isBlank()
        ? NodeFactory.createBlankNode("of-" + graph.stream(node, Node.ANY, Node.ANY).count())
        : node;
  }

  private List<String> lines(String name) throws IOException {
    List<String> lines = Files.readAllLines(fixture.resolve(name));
    assertThat(lines).isNotEmpty();
    return lines;
  }
}
