package colophon.bench;

import colophon.model.Col;
import colophon.model.Description;
import colophon.model.Lrm;
import colophon.model.Mention;
import colophon.model.Ontology;
import colophon.model.Ref;
import colophon.model.Thing;
import colophon.model.Values;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sys.JenaSystem;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;
import org.apache.jena.vocabulary.SKOS;

/** What one record gives, with labels in place of IRIs. */
final class ReadableStatements {
  static {
    // Jena cannot start up from the first use of RDF.Nodes.
    JenaSystem.init();
  }

  private static final Set<Node> UNSHOWN =
      Set.of(
          RDF.Nodes.type,
          RDFS.Nodes.label,
          Lrm.hasNomenString,
          Lrm.hasCategoryOfNomen,
          Lrm.hasBeginning,
          Lrm.hasEnding,
          SKOS.inScheme.asNode(),
          SKOS.notation.asNode());
  private static final Node BEGIN = Col.term("beginYear");
  private static final Node END = Col.term("endYear");

  private final Description description;
  private final Map<Node, List<Triple>> bySubject = new LinkedHashMap<>();

  ReadableStatements(Description description) {
    this.description = description;
    description
        .triples()
        .forEach(
            triple ->
                bySubject
                    .computeIfAbsent(triple.getSubject(), unused -> new ArrayList<>())
                    .add(triple));
  }

  /** Each entity that something is said of, then a line for each of its properties. */
  List<String> lines() {
    List<String> lines = new ArrayList<>();
    bySubject.forEach(
        (subject, triples) -> {
          Map<String, String> values = valuesOf(triples);
          if (!values.isEmpty()
              && subject instanceof Ref ref
              && !(thing(ref) instanceof Thing.Nomen)
              && !type(ref).equals(Col.Record)) {
            lines.add(show(subject));
            values.forEach((property, text) -> lines.add("    " + property + ": " + text));
          }
        });
    description
        .problems()
        .forEach(problem -> lines.add(problem.severity() + " " + problem.message()));
    return lines;
  }

  /** The label of an entity or a term, or the text of a literal. */
  String label(Node node) {
    if (node.isLiteral()) {
      return node.getLiteralLexicalForm();
    }
    if (node instanceof Ref ref) {
      return thing(ref) instanceof Mention mention
          ? (mention.accessPoint().isEmpty() ? mention.label() : mention.accessPoint())
          : value(ref, RDFS.Nodes.label).map(this::label).orElse("");
    }
    return Values.standard()
        .label(node, "en")
        .or(() -> Ontology.standard().label(node, "en"))
        .orElseGet(node::getURI);
  }

  Node type(Node entity) {
    return value(entity, RDF.Nodes.type).orElse(Node.ANY);
  }

  Optional<Node> value(Node subject, Node property) {
    return bySubject.getOrDefault(subject, List.of()).stream()
        .filter(triple -> triple.getPredicate().equals(property))
        .map(Triple::getObject)
        .findFirst();
  }

  private Map<String, String> valuesOf(List<Triple> triples) {
    Map<String, String> values = new LinkedHashMap<>();
    for (Triple triple : triples) {
      Node property = triple.getPredicate();
      if (!UNSHOWN.contains(property)
          && !property.equals(Col.family)
          && !property.equals(BEGIN)
          && !property.equals(END)) {
        String name =
            label(property)
                .replaceFirst("^has |^http.*[/#]", "")
                .replaceFirst(" (of|associated with) manifestation$", "");
        values.merge(name, show(triple.getObject()), (one, other) -> one + " | " + other);
      }
    }
    return values;
  }

  private String show(Node node) {
    if (!(node instanceof Ref ref)) {
      return node.isLiteral()
          ? '"' + label(node) + '"'
          : label(node).replace("http://id.loc.gov/vocabulary/", "");
    }
    if (thing(ref) instanceof Thing.Nomen) {
      Map<String, String> attributes = valuesOf(bySubject.getOrDefault(node, List.of()));
      return value(ref, Lrm.hasCategoryOfNomen).map(this::label).orElse("")
          + " \""
          + label(node)
          + '"'
          + (attributes.isEmpty() ? "" : " " + attributes);
    }
    Node type = type(ref);
    String years =
        type.equals(Lrm.TimeSpan)
            ? " = "
                + value(ref, BEGIN).map(this::label).orElse("")
                + ".."
                + value(ref, END).map(this::label).orElse("")
            : "";
    return (type.isURI() ? label(type).replaceFirst(".*#", "") : "")
        + "["
        + label(node)
        + years
        + "]";
  }

  private Thing thing(Ref ref) {
    return description.things().get(ref.index());
  }
}
