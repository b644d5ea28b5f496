package colophon.isbdm;

import colophon.model.Col;
import colophon.model.Iris;
import colophon.model.Isbdm;
import colophon.model.Lrm;
import colophon.model.Values;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;

/** Reads a manifestation's published statements as the rows that a cataloguer would write. */
final class PublishedDescription {
  private final Graph graph;
  private final Predicate<Triple> isDerived;
  private final Iris iris;

  PublishedDescription(Graph graph, Predicate<Triple> isDerived, Iris iris) {
    this.graph = graph;
    this.isDerived = isDerived;
    this.iris = iris;
  }

  /** Each value comes under the finest element that has it, and under any other that was stated. */
  List<IsbdmStatement> of(Node manifestation) {
    Map<Node, List<IsbdmElement>> elements = new HashMap<>();
    for (Triple triple : graph.find(manifestation, Node.ANY, Node.ANY).toList()) {
      element(triple.getPredicate())
          .ifPresent(
              it ->
                  elements
                      .computeIfAbsent(triple.getObject(), unused -> new ArrayList<>())
                      .add(it));
    }
    List<IsbdmStatement> statements = new ArrayList<>();
    elements.forEach(
        (value, all) -> {
          for (IsbdmElement element : all) {
            // The works that it embodies follow from its expressions.
            boolean implied =
                element.term().equals(Isbdm.workEmbodied)
                    || all.stream()
                        .anyMatch(other -> !other.equals(element) && other.isA(element.term()));
            if (!implied || !isDerived.test(Triple.create(manifestation, element.term(), value))) {
              text(element, value)
                  .map(StringUtils::normalizeSpace)
                  .ifPresent(
                      text -> statements.add(new IsbdmStatement(sorted(element, value), text)));
            }
          }
        });
    // A table takes the first title proper for the label.
    String label = string(manifestation, RDFS.Nodes.label).orElse("");
    return statements.stream()
        .sorted(
            Comparator.comparing(
                    (IsbdmStatement it) ->
                        !(it.element().isA(Isbdm.title) && label.startsWith(it.value())))
                .thenComparing(IsbdmStatement::value))
        .toList();
  }

  private static Optional<IsbdmElement> element(Node property) {
    return property.getURI().startsWith(Isbdm.NS)
        ? ElementIndex.standard().find(property.getURI().substring(Isbdm.NS.length()))
        : Optional.empty();
  }

  /** An author or a translator is "associated", and the element can say of which sort. */
  private IsbdmElement sorted(IsbdmElement element, Node value) {
    if (!element.term().equals(Isbdm.agentAssociated)) {
      return element;
    }
    if (graph.contains(value, RDF.Nodes.type, Lrm.Person)) {
      return element(Isbdm.personAssociated).orElseThrow();
    }
    return graph.contains(value, RDF.Nodes.type, Lrm.CollectiveAgent)
        ? element(Isbdm.collectiveAgentAssociated).orElseThrow()
        : element;
  }

  private Optional<String> text(IsbdmElement element, Node value) {
    if (value.isLiteral()) {
      return Optional.of(value.getLiteralLexicalForm());
    }
    Values values = Values.standard();
    Optional<String> term =
        values
            .label(value, "en")
            .filter(
                label ->
                    values.isControlled(element.term())
                        && values.candidates(element.term(), label).equals(List.of(value)));
    Optional<String> string = term.or(() -> string(value, Lrm.hasNomenString));
    if (string.isPresent() || (value.isURI() && iris.pathOf(value).isEmpty())) {
      return string.or(() -> Optional.of(value.getURI()));
    }
    Optional<String> accessPoint =
        graph.find(value, Lrm.hasAppellation, Node.ANY).mapWith(Triple::getObject).toList().stream()
            .filter(
                nomen -> graph.contains(nomen, Lrm.hasCategoryOfNomen, Col.authorizedAccessPoint))
            .flatMap(nomen -> string(nomen, Lrm.hasNomenString).stream())
            .min(
                Comparator.comparing(
                        (String it) -> !it.equals(string(value, RDFS.Nodes.label).orElse("")))
                    .thenComparing(Comparator.naturalOrder()));
    // A copy from a MARC record has no access point, and its label would name every copy alike.
    return element.range().equals(Lrm.Item)
        ? accessPoint
        : accessPoint.or(() -> string(value, RDFS.Nodes.label));
  }

  private Optional<String> string(Node subject, Node property) {
    return graph.find(subject, property, Node.ANY).mapWith(Triple::getObject).toList().stream()
        .filter(Node::isLiteral)
        .map(Node::getLiteralLexicalForm)
        .min(Comparator.naturalOrder());
  }
}
