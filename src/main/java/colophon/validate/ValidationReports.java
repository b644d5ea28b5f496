package colophon.validate;

import colophon.model.Finding;
import colophon.model.Ontology;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.shacl.vocabulary.SHACL;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.graph.GraphFactory;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;

/** Findings in the forms in which they are shown. */
public final class ValidationReports {
  private ValidationReports() {}

  /**
   * A standard SHACL validation report. As SHACL has it, a warning too makes {@code sh:conforms}
   * false. The values at fault, in words, are each result's {@code rdfs:comment}.
   */
  public static Graph of(Collection<Finding> findings) {
    Graph graph = GraphFactory.createDefaultGraph();
    graph
        .getPrefixMapping()
        .setNsPrefixes(Ontology.standard().prefixes())
        .setNsPrefixes(ShapesGraph.standard().getPrefixMapping());
    Node report = NodeFactory.createBlankNode();
    graph.add(report, RDF.Nodes.type, SHACL.ValidationReport);
    graph.add(report, SHACL.conforms, NodeValue.booleanReturn(findings.isEmpty()).asNode());
    findings.forEach(finding -> graph.add(report, SHACL.result, result(graph, finding)));
    return graph;
  }

  /** The message of one of our own shapes, in the language or else in English. */
  public static Optional<String> message(Node shape, String language) {
    return MessageTranslations.choose(translations(shape), language);
  }

  /** The finding's message in the language, if its shape has one in it. */
  public static String message(Finding finding, String language) {
    return MessageTranslations.choose(messages(finding), language).orElse(finding.message());
  }

  private static Node result(Graph graph, Finding finding) {
    Node result = NodeFactory.createBlankNode();
    graph.add(result, RDF.Nodes.type, SHACL.ValidationResult);
    graph.add(
        result, SHACL.resultSeverity, finding.isViolation() ? SHACL.Violation : SHACL.Warning);
    Optional<Node> inner = Optional.ofNullable(finding.path()).flatMap(ResultPaths::startOf);
    graph.add(result, SHACL.focusNode, inner.orElse(finding.focus()));
    graph.add(result, SHACL.sourceShape, finding.shape());
    graph.add(result, SHACL.sourceConstraintComponent, finding.component());
    messages(finding).forEach(message -> graph.add(result, SHACL.resultMessage, message));
    if (finding.path() != null) {
      graph.add(result, SHACL.resultPath, ResultPaths.addTo(graph, finding.path()));
    }
    if (finding.value() != null && !inner.equals(Optional.of(finding.value()))) {
      graph.add(result, SHACL.value, finding.value());
    }
    if (!finding.values().isEmpty()) {
      graph.add(result, RDFS.Nodes.comment, NodeFactory.createLiteralString(finding.values()));
    }
    return result;
  }

  /** Our translations, unless the message is an operator's. */
  private static List<Node> messages(Finding finding) {
    return message(finding.shape(), "en").filter(finding.message()::equals).isPresent()
        ? translations(finding.shape())
        : List.of(NodeFactory.createLiteralString(finding.message()));
  }

  private static List<Node> translations(Node shape) {
    return ShapesGraph.standard()
        .find(shape, SHACL.message, Node.ANY)
        .mapWith(Triple::getObject)
        .toList();
  }
}
