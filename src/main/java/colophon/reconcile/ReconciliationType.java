package colophon.reconcile;

import colophon.http.HttpError;
import colophon.model.Bundled;
import colophon.model.Ontology;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.shared.PrefixMapping;

/**
 * A sort of entity that a column can be matched against.
 *
 * @param broader the id of the type above it, or empty
 */
record ReconciliationType(String id, String name, Node rdfClass, String broader, Naming naming) {
  /** How its names are compared. */
  enum Naming {
    PERSON,
    BODY,
    TITLE,
    TERM
  }

  private static final PrefixMapping PREFIXES = Ontology.standard().prefixes();

  /** A narrower type comes before its broader one. */
  static final List<ReconciliationType> ALL =
      Bundled.rows("reconcile/types.tsv").stream()
          .map(
              row ->
                  new ReconciliationType(
                      row.get(0),
                      row.get(1),
                      NodeFactory.createURI(PREFIXES.expandPrefix(row.get(2))),
                      row.get(4),
                      Naming.valueOf(row.get(3))))
          .toList();

  /** By its id, its name or its class. */
  static Optional<ReconciliationType> named(String text) {
    return ALL.stream()
        .filter(
            type ->
                Stream.of(type.id, type.name).anyMatch(text::equalsIgnoreCase)
                    || type.rdfClass.hasURI(PREFIXES.expandPrefix(text)))
        .findFirst();
  }

  static ReconciliationType require(String text) {
    return named(text)
        .orElseThrow(
            () ->
                HttpError.badRequest(
                    "There is no type '"
                        + text
                        + "'. The types are "
                        + String.join(", ", ALL.stream().map(ReconciliationType::id).toList())
                        + "."));
  }

  ObjectNode toJson() {
    ObjectNode json = JsonNodeFactory.instance.objectNode().put("id", id).put("name", name);
    named(broader).ifPresent(above -> json.putArray("broader").add(above.toJson()));
    return json;
  }
}
