package colophon.reconcile;

import colophon.http.HttpError;
import colophon.model.Bundled;
import colophon.model.Ontology;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.path.Path;
import org.apache.jena.sparql.path.PathFactory;
import org.apache.jena.sparql.path.PathParser;

/**
 * Something that narrows a match, or fills a new column.
 *
 * @param types the ids of the types that it is proposed for
 * @param path from an entity to its values
 */
record ReconciliationProperty(String id, String name, Sort sort, List<String> types, Path path) {
  /** What the values are, which says how they are compared. */
  enum Sort {
    TEXT,
    ENTITY,
    IDENTIFIER,
    YEAR,
    BIRTH,
    DEATH;

    boolean isYear() {
      return this == YEAR || this == BIRTH || this == DEATH;
    }
  }

  static final List<ReconciliationProperty> ALL =
      Bundled.rows("reconcile/properties.tsv").stream()
          .map(
              row ->
                  new ReconciliationProperty(
                      row.get(0),
                      row.get(1),
                      Sort.valueOf(row.get(2).toUpperCase(Locale.ROOT)),
                      List.of(row.get(3).split(" ", -1)),
                      PathParser.parse(row.get(4), Ontology.standard().prefixes())))
          .toList();

  /** One of the table, or any RDF property by its IRI or its prefixed name. */
  static Optional<ReconciliationProperty> named(String id, Ontology ontology) {
    return ALL.stream()
        .filter(property -> property.id.equalsIgnoreCase(id))
        .findFirst()
        .or(
            () ->
                Optional.of(id)
                    .filter(name -> name.contains(":"))
                    .map(iri -> ofRdf(iri, ontology)));
  }

  static ReconciliationProperty require(String id, Ontology ontology) {
    return named(id, ontology)
        .orElseThrow(
            () ->
                HttpError.badRequest(
                    "There is no property '"
                        + id
                        + "'. Give an IRI, or one of "
                        + String.join(", ", ALL.stream().map(ReconciliationProperty::id).toList())
                        + "."));
  }

  boolean suits(ReconciliationType type) {
    return types.contains("any") || types.contains(type.id()) || types.contains(type.broader());
  }

  ObjectNode toJson() {
    return JsonNodeFactory.instance.objectNode().put("id", id).put("name", name);
  }

  private static ReconciliationProperty ofRdf(String id, Ontology ontology) {
    Node term = NodeFactory.createURI(ontology.prefixes().expandPrefix(id));
    String name = ontology.label(term, "en").orElse(id);
    return new ReconciliationProperty(id, name, Sort.ENTITY, List.of(), PathFactory.pathLink(term));
  }
}
