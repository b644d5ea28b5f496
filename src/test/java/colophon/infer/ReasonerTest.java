package colophon.infer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import colophon.model.Bundled;
import colophon.model.Col;
import colophon.model.Isbdm;
import colophon.model.Lrm;
import colophon.model.Ontology;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.shared.PrefixMapping;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.exec.UpdateExec;
import org.apache.jena.sparql.graph.GraphFactory;
import org.apache.jena.update.UpdateFactory;
import org.apache.jena.update.UpdateRequest;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReasonerTest {
  private static final Ontology ONTOLOGY = Ontology.standard();
  private static final InferenceRules RULES = new InferenceRules(ONTOLOGY);
  private static final List<Node> LIKELY =
      List.of(
          Lrm.isRealizedThrough,
          Lrm.realizes,
          Lrm.isEmbodiedIn,
          Isbdm.expressionEmbodied,
          Lrm.wasCreatedByWork,
          Lrm.createdExpression,
          Lrm.hasAsSubject,
          Lrm.hasAppellation,
          Isbdm.titleProper,
          Lrm.isDerivationExpressionOf,
          Lrm.hasLanguageOfExpression,
          Col.contentType,
          Lrm.isEquivalentTo,
          Isbdm.workEmbodied,
          Isbdm.publisherPerson);

  private final Memory facts = new Memory();

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8})
  void addingAndRetractingGivesWhatSparqlRulesGiveAtTheirFixpoint(long seed) {
    Random random = new Random(seed);
    List<Node> all =
        ONTOLOGY
            .graph()
            .find(Node.ANY, RDFS.Nodes.domain, Node.ANY)
            .mapWith(Triple::getSubject)
            .toSet()
            .stream()
            .sorted(Comparator.comparing(Node::toString))
            .toList();
    for (int round = 0; round < 6; round++) {
      List<Triple> removed =
          facts.asserted.stream().filter(triple -> random.nextInt(4) == 0).toList();
      List<Triple> added =
          Stream.generate(() -> triple(random, all))
              .limit(14)
              .distinct()
              .filter(t -> !facts.asserted.contains(t))
              .toList();
      facts.change(added, removed);
      assertThat(facts.graph.find().toSet())
          .as("round " + round)
          .isEqualTo(reference(facts.asserted));
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4})
  void aSubjectIsPassedOnOnceAndNeverSupportsItself(long seed) {
    Random random = new Random(seed);
    List<Node> properties = List.of(Lrm.hasAsSubject, Lrm.isSubjectOf, Col.indexedUnder);
    for (int round = 0; round < 200; round++) {
      Triple triple =
          Triple.create(
              node(random.nextInt(3)), properties.get(random.nextInt(3)), node(random.nextInt(3)));
      List<Triple> one = List.of(triple);
      boolean there = facts.asserted.contains(triple);
      facts.change(there ? List.of() : one, there ? one : List.of());

      Set<Triple> stated = new HashSet<>(facts.asserted);
      facts.asserted.forEach(each -> RULES.entailments().apply(each, stated::add));
      stated.removeIf(each -> !each.getPredicate().equals(Lrm.hasAsSubject));
      Set<Triple> expected = new HashSet<>(stated);
      for (Triple about : stated) {
        facts
            .graph
            .find(about.getObject(), Col.indexedUnder, Node.ANY)
            .forEach(
                step ->
                    expected.add(
                        Triple.create(about.getSubject(), Lrm.hasAsSubject, step.getObject())));
      }
      assertThat(facts.graph.find(Node.ANY, Lrm.hasAsSubject, Node.ANY).toSet())
          .isEqualTo(expected);
      assertThat(facts.graph.find(Node.ANY, Lrm.isSubjectOf, Node.ANY).toSet())
          .hasSameSizeAs(expected);
    }
  }

  @Test
  void equalStringsOfDifferentThingsAreNeverEquivalent() {
    facts.change(
        List.of(
            Triple.create(node(1), Lrm.hasAppellation, node(2)),
                Triple.create(node(2), Lrm.hasNomenString, text("IFLA")),
            Triple.create(node(3), Lrm.hasAppellation, node(4)),
                Triple.create(node(4), Lrm.hasNomenString, text("IFLA"))),
        List.of());
    assertThat(facts.graph.contains(Node.ANY, Lrm.isEquivalentTo, Node.ANY)).isFalse();
  }

  @Test
  void aThingWithMoreNomensThanTheLimitGetsNoEquivalences() {
    facts.change(
        IntStream.rangeClosed(1, NomenEquivalenceShortcut.MOST_NOMENS + 1)
            .mapToObj(i -> Triple.create(node(0), Lrm.hasAppellation, node(i)))
            .toList(),
        List.of());
    assertThat(facts.graph.contains(Node.ANY, Lrm.isEquivalentTo, Node.ANY)).isFalse();
  }

  @Test
  void aShortcutIsExplainedByItsPath() {
    facts.change(
        List.of(
            Triple.create(node(1), Lrm.embodies, node(2)),
            Triple.create(node(2), Lrm.realizes, node(3))),
        List.of());
    assertThat(
            new DerivationFinder(RULES, facts)
                .find(Triple.create(node(1), Isbdm.workEmbodied, node(3))))
        .contains(new Derivation("work embodied", List.copyOf(facts.asserted)));
  }

  @Test
  void anOntologyMayNotFeedAShortcutIntoAnother() {
    Graph extension = GraphFactory.createDefaultGraph();
    extension.add(Isbdm.workEmbodied, RDFS.Nodes.subPropertyOf, Lrm.hasAsSubject);
    assertThatThrownBy(() -> new InferenceRules(ONTOLOGY.with(extension)))
        .hasMessageContaining("P1220")
        .hasMessageContaining("R12");
  }

  private static Triple triple(Random random, List<Node> all) {
    Node subject = node(random.nextInt(7));
    int choice = random.nextInt(20);
    if (choice < 2) {
      return Triple.create(
          subject, Lrm.hasCategoryOfExpression, choice == 0 ? Col.original : Col.aggregating);
    }
    if (choice < 4) {
      return choice == 2
          ? Triple.create(subject, Lrm.hasCategoryOfNomen, Col.authorizedAccessPoint)
          : Triple.create(subject, RDF.Nodes.type, Lrm.Person);
    }
    List<Node> properties = choice < 7 ? all : LIKELY;
    return Triple.create(
        subject,
        properties.get(random.nextInt(properties.size())),
        random.nextInt(8) == 0 ? text("x") : node(random.nextInt(7)));
  }

  private static Set<Triple> reference(Set<Triple> asserted) {
    UpdateRequest rules = new UpdateRequest();
    rules.setPrefixMapping(PrefixMapping.Factory.create().setNsPrefixes(ONTOLOGY.prefixes()));
    UpdateFactory.parse(rules, Bundled.text("infer/reference.ru"));
    DatasetGraph dataset = DatasetGraphFactory.createGeneral(GraphFactory.createDefaultGraph());
    dataset.addGraph(NodeFactory.createURI("urn:ontology"), ONTOLOGY.graph());
    Graph graph = dataset.getDefaultGraph();
    asserted.forEach(graph::add);
    // One rule asks that a statement be absent, so it waits until the others have settled.
    UpdateRequest monotonic = new UpdateRequest();
    rules.getOperations().subList(0, rules.getOperations().size() - 1).forEach(monotonic::add);
    for (UpdateRequest request : List.of(monotonic, rules)) {
      int size;
      do {
        size = graph.size();
        UpdateExec.dataset(dataset).update(request).execute();
      } while (graph.size() > size);
    }
    Set<Node> unstored = Set.of(Lrm.isAssociatedWithRes, Isbdm.entityAssociated, Lrm.Res);
    return graph
        .find()
        .filterKeep(
            t ->
                asserted.contains(t)
                    || !(unstored.contains(t.getPredicate()) || unstored.contains(t.getObject())))
        .toSet();
  }

  private static Node node(int number) {
    return number == 6
        ? NodeFactory.createBlankNode("six")
        : NodeFactory.createURI("http://example.org/" + number);
  }

  private static Node text(String text) {
    return NodeFactory.createLiteralString(text);
  }

  private static final class Memory implements StatementSource.Editable {
    final Graph graph = GraphFactory.createDefaultGraph();
    final Set<Triple> asserted = new LinkedHashSet<>();

    void change(List<Triple> added, List<Triple> removed) {
      removed.forEach(asserted::remove);
      removed.forEach(graph::delete);
      asserted.addAll(added);
      added.forEach(graph::add);
      Reasoner.update(RULES, this, added, removed);
    }

    @Override
    public Graph graph() {
      return graph;
    }

    @Override
    public boolean isAsserted(Triple triple) {
      return asserted.contains(triple);
    }

    @Override
    public boolean derive(Triple triple) {
      boolean absent = !graph.contains(triple);
      graph.add(triple);
      return absent;
    }

    @Override
    public boolean retract(Triple triple) {
      boolean present = graph.contains(triple);
      graph.delete(triple);
      return present;
    }
  }
}
