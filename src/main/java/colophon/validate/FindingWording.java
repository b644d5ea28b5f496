package colophon.validate;

import colophon.model.Finding;
import colophon.model.Lrm;
import colophon.model.Ontology;
import colophon.model.Problem;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.vocabulary.RDFS;

/** Puts a fault into words, with the names of the things at fault. */
record FindingWording(Ontology ontology) {
  private static final int VALUES_SHOWN = 5;
  private static final ShapePath NAME =
      new ShapePath.Either(ShapePath.along(RDFS.Nodes.label), ShapePath.along(Lrm.hasNomenString));

  /**
   * What the words of a warning depend on. Warnings are stored, so they quote no name but that of
   * the node that was checked, and stay true when other things are renamed.
   */
  static Stream<ShapeDependency> reads() {
    return NAME.reads(ShapePath.self());
  }

  Finding finding(
      Graph data, Node checked, CompiledShape shape, Node focus, CompiledConstraint.Fault fault) {
    // A property shape inside another has a focus of its own, but findings are kept by target.
    boolean nested = !focus.equals(checked);
    boolean stored = shape.severity() == Problem.Severity.WARNING;
    List<String> values =
        fault.culprits().stream()
            .filter(value -> !value.equals(checked))
            .map(value -> describe(value, stored ? Graph.emptyGraph : data))
            .sorted()
            .toList();
    String shown = String.join(", ", values.subList(0, Math.min(values.size(), VALUES_SHOWN)));
    if (values.size() > VALUES_SHOWN) {
      shown += " and " + (values.size() - VALUES_SHOWN) + " more";
    }
    String own = checked.isLiteral() ? describe(checked, data) : name(checked, data).orElse("");
    Node path = fault.property() == null ? shape.resultPath() : fault.property();
    return new Finding(
        shape.severity(),
        checked,
        shape.name(),
        fault.component(),
        nested && path != null ? ResultPaths.from(focus, path) : path,
        nested && fault.value() == null ? focus : fault.value(),
        fault.message() == null ? shape.message() : fault.message(),
        own.isEmpty() || shown.isEmpty() ? own + shown : own + " has " + shown);
  }

  private String describe(Node value, Graph names) {
    if (value.isLiteral()) {
      return quote(value.getLiteralLexicalForm());
    }
    String term = value.isBlank() ? "a blank node" : NodeFmtLib.strNT(value);
    return ontology
        .label(value, "en")
        .orElseGet(() -> name(value, names).map(name -> name + " " + term).orElse(term));
  }

  private static Optional<String> name(Node node, Graph data) {
    return NAME.values(data, node, Integer.MAX_VALUE).stream()
        .filter(Node::isLiteral)
        .map(name -> quote(name.getLiteralLexicalForm()))
        .min(String::compareTo);
  }

  private static String quote(String text) {
    return '"' + text + '"';
  }
}
