package colophon.validate;

import static colophon.W3cSuite.MANIFEST;
import static colophon.W3cSuite.value;
import static org.assertj.core.api.Assertions.assertThat;

import colophon.W3cSuite;
import colophon.model.Ontology;
import colophon.model.UsageException;
import java.io.IOException;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.rdf.model.RDFNode;
import org.apache.jena.rdf.model.Resource;
import org.apache.jena.shacl.engine.ShaclPaths;
import org.apache.jena.shacl.vocabulary.SHACL;
import org.apache.jena.system.G;
import org.apache.jena.vocabulary.RDF;
import org.junit.jupiter.api.Test;

/**
 * The W3C's SHACL suite, on the validator that a store runs, with each test's shapes as an
 * extension. It compares the verdict, and each result's focus node, path, value and component.
 */
class W3cShaclTest {
  private static final String TEST = "http://www.w3.org/ns/shacl-test#";
  private static final String REFUSED = "refused";

  @Test
  void onlyTheListedTestsDiffer() throws IOException {
    W3cSuite suite = new W3cSuite("w3c-shacl.tar.gz");
    Map<String, Resource> tests = suite.tests("data-shapes-test-suite/tests/manifest.ttl");
    Map<String, String> differences = new TreeMap<>();
    Map<String, String> details = new TreeMap<>();
    tests.forEach(
        (name, test) -> {
          RDFNode result = value(test, MANIFEST + "result");
          Set<String> expected =
              result.isAnon()
                  ? summary(test.getModel().getGraph(), result.asNode())
                  : Set.of(REFUSED);
          Set<String> actual = run(suite, value(test, MANIFEST + "action"));
          if (!actual.equals(expected)) {
            differences.put(
                name, actual.contains(REFUSED) ? REFUSED : result.isAnon() ? "wrong" : "run");
            details.put(name, "\nexpected " + expected + "\nbut was  " + actual + "\n");
          }
        });
    System.out.printf("W3C SHACL: run=%d, differ=%d%n", tests.size(), differences.size());

    Map<String, String> listed = new TreeMap<>();
    W3cSuite.listed("validate/w3c-shacl-differences.tsv")
        .forEach((name, row) -> listed.put(name, row.getFirst()));
    assertThat(differences).as("%s", details).isEqualTo(listed).doesNotContainValue("wrong");
    assertThat(tests).hasSizeGreaterThan(110);
  }

  private static Set<String> run(W3cSuite suite, RDFNode action) {
    RDFNode shapesFile = value(action, TEST + "shapesGraph");
    RDFNode dataFile = value(action, TEST + "dataGraph");
    Graph shapes = suite.graph(shapesFile);
    Graph data = dataFile.equals(shapesFile) ? shapes : suite.graph(dataFile);
    Validator validator;
    try {
      validator = Validator.of(Ontology.standard().with(shapes), shapes);
    } catch (UsageException e) {
      return Set.of(REFUSED);
    }
    Set<Node> nodes = new HashSet<>(validator.targetsBesideSubjects(data));
    data.find().forEach(triple -> nodes.add(triple.getSubject()));
    Graph report =
        ValidationReports.of(
            nodes.stream().flatMap(node -> validator.check(data, node).stream()).toList());
    return summary(report, G.getOnePO(report, RDF.Nodes.type, SHACL.ValidationReport));
  }

  private static Set<String> summary(Graph graph, Node report) {
    Set<String> lines =
        new TreeSet<>(
            Set.of("conforms " + G.getOneSP(graph, report, SHACL.conforms).getLiteralValue()));
    for (Node result : G.listSP(graph, report, SHACL.result)) {
      Node path = G.getZeroOrOneSP(graph, result, SHACL.resultPath);
      lines.add(
          Stream.of(SHACL.focusNode, SHACL.value, SHACL.sourceConstraintComponent)
                  .map(property -> G.getZeroOrOneSP(graph, result, property))
                  .map(term -> term != null && term.isBlank() ? "[]" : String.valueOf(term))
                  .toList()
              + (path == null ? "" : " at " + ShaclPaths.parsePath(graph, path)));
    }
    return lines;
  }
}
