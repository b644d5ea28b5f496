package colophon.validate;

import static colophon.validate.Graphs.ONTOLOGY;
import static colophon.validate.Graphs.VALIDATOR;
import static colophon.validate.Graphs.turtle;
import static org.assertj.core.api.Assertions.assertThat;

import colophon.model.Bundled;
import colophon.model.Finding;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphUtil;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.shacl.ShaclValidator;
import org.apache.jena.shacl.Shapes;
import org.apache.jena.shacl.validation.ReportEntry;
import org.apache.jena.shacl.validation.Severity;
import org.apache.jena.shacl.vocabulary.SHACL;
import org.apache.jena.sparql.graph.GraphFactory;
import org.apache.jena.vocabulary.RDFS;
import org.apache.jena.vocabulary.SKOS;
import org.junit.jupiter.api.Test;

/** The validator against Jena SHACL, and against itself before and after a change. */
class ValidatorPropertiesTest {
  private static final Graph EXTENSION = turtle(Bundled.text("validate/operator-shapes.ttl"));
  private static final Validator EXTENDED = Validator.of(ONTOLOGY, EXTENSION);
  private static final int NODES = 6;

  /** Random graphs are patched together from the examples, so that every shape is met. */
  private static final List<Graph> PATCHES =
      Stream.concat(
              Bundled.rows("validate/examples.tsv").stream().map(row -> row.get(2)),
              Stream.of(":a :link :b, :c .", ":a :other :b .", ":a :link 'x' ; rdfs:label 'y' .")
                  .flatMap(text -> Stream.generate(() -> text).limit(20)))
          .map(Graphs::turtle)
          .toList();

  @Test
  void findingsAreThoseOfJenaShacl() {
    Shapes shapes = Shapes.parse(ShapesGraph.with(EXTENSION));
    Set<Node> shapesMet = new HashSet<>();
    Random random = new Random(1);
    for (int round = 0; round < 250; round++) {
      Graph data = randomGraph(random, PATCHES.get(round % PATCHES.size()));
      Set<String> ours = new TreeSet<>();
      for (Node node : nodes(data)) {
        for (Finding each : EXTENDED.check(data, node)) {
          shapesMet.add(each.shape());
          ours.add(
              key(each.isViolation(), each.focus(), each.shape(), each.component(), each.value()));
        }
      }
      Set<String> theirs = new TreeSet<>();
      for (ReportEntry each : ShaclValidator.get().validate(shapes, data).getEntries()) {
        boolean violation = each.severity().equals(Severity.Violation);
        Node component = each.sourceConstraintComponent();
        // Jena adds a value here that the specification does not give.
        Node value = component.equals(SHACL.UniqueLangConstraintComponent) ? null : each.value();
        theirs.add(key(violation, each.focusNode(), each.source(), component, value));
      }
      assertThat(ours).as("round %d", round).isEqualTo(theirs);
    }
    assertThat(shapesMet.size()).isGreaterThan(shapes.getTargetShapes().size() - 3);
  }

  @Test
  void everyNodeWhoseFindingsChangeIsAffected() {
    Random random = new Random(2);
    int changesSeen = 0;
    for (int round = 0; round < 400; round++) {
      Validator validator = round % 2 == 0 ? VALIDATOR : EXTENDED;
      Graph data = randomGraph(random, PATCHES.get(round / 2 % PATCHES.size()));
      List<Triple> pool = new ArrayList<>(data.find().toList());
      pool.addAll(patch(random, PATCHES.get(random.nextInt(PATCHES.size()))).find().toList());
      pool.removeIf(triple -> triple.getPredicate().equals(RDFS.Nodes.subClassOf));
      Set<Node> nodes = nodes(data);
      pool.forEach(triple -> nodes.add(triple.getObject()));
      Map<Node, List<String>> before = outcomes(validator, data, nodes);
      for (int step = 0; step < 6; step++) {
        Set<Triple> changed = new HashSet<>();
        random.ints(1 + step % 2, 0, pool.size()).forEach(at -> changed.add(pool.get(at)));
        changed.forEach(triple -> toggle(data, triple));
        Map<Node, List<String>> after = outcomes(validator, data, nodes);
        Set<Node> affected = validator.affectedBy(data, changed);
        for (Node node : nodes) {
          if (!after.get(node).equals(before.get(node))) {
            changesSeen++;
            assertThat(affected).as("round %d: %s", round, changed).contains(node);
          }
        }
        before = after;
      }
    }
    assertThat(changesSeen).isGreaterThan(500);
  }

  private static void toggle(Graph data, Triple triple) {
    if (data.contains(triple)) {
      data.delete(triple);
    } else {
      data.add(triple);
    }
  }

  /** A violation is never stored, so only a warning's wording has to stay current. */
  private static Map<Node, List<String>> outcomes(
      Validator validator, Graph data, Set<Node> nodes) {
    Map<Node, List<String>> outcomes = new HashMap<>();
    for (Node node : nodes) {
      outcomes.put(
          node,
          validator.check(data, node).stream()
              .map(
                  each ->
                      each.isViolation()
                          ? key(true, each.focus(), each.shape(), each.component(), each.value())
                          : each.toString())
              .sorted()
              .toList());
    }
    return outcomes;
  }

  private static String key(boolean violation, Node focus, Node shape, Node component, Node value) {
    // We report a nested property shape at the target, and Jena at the value between.
    boolean nested = shape.getURI().equals("urn:test:short-string");
    return violation + " " + (nested ? "" : focus) + " " + shape + " " + component + " " + value;
  }

  private static Set<Node> nodes(Graph data) {
    Set<Node> nodes = new HashSet<>(EXTENDED.targetsBesideSubjects(data));
    data.find().forEach(triple -> nodes.add(triple.getSubject()));
    return nodes;
  }

  /** With as much of the ontology as the shapes read: the classes and the values that it uses. */
  private static Graph randomGraph(Random random, Graph whole) {
    Graph data = Graphs.entail(whole);
    for (int count = 0; count < 4; count++) {
      GraphUtil.addInto(data, patch(random, PATCHES.get(random.nextInt(PATCHES.size()))));
    }
    for (Node value : data.find().mapWith(Triple::getObject).toSet()) {
      for (Node property : List.of(RDFS.Nodes.subClassOf, SKOS.inScheme.asNode())) {
        ONTOLOGY.graph().find(value, property, Node.ANY).forEach(data::add);
      }
    }
    return data;
  }

  /** The example with its nodes renamed at random among a few, so that patches overlap. */
  private static Graph patch(Random random, Graph example) {
    int shift = random.nextInt(1000);
    Graph renamed = GraphFactory.createDefaultGraph();
    example
        .find()
        .forEach(
            triple ->
                renamed.add(
                    rename(triple.getSubject(), shift),
                    triple.getPredicate(),
                    rename(triple.getObject(), shift)));
    return Graphs.entail(renamed);
  }

  private static Node rename(Node node, int shift) {
    return node.isURI() && node.getURI().startsWith("urn:test:")
        ? NodeFactory.createURI(
            "urn:test:n" + new Random(node.getURI().hashCode() * 7919L + shift).nextInt(NODES))
        : node;
  }
}
