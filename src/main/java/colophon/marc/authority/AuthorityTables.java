package colophon.marc.authority;

import colophon.cluster.key.TextFolding;
import colophon.model.Bundled;
import colophon.model.Ontology;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.jspecify.annotations.Nullable;

/** Reads the authority mapping's tables from this package's resources. */
final class AuthorityTables {
  /** A row of {@code relations.tsv}. */
  record Relation(Node terms, @Nullable Node bodies, @Nullable Node works) {}

  /** A row of {@code fields.tsv}. */
  record Attribute(String tag, String subfields, String of, String value, Node property) {}

  private static final Map<String, Relation> RELATIONS =
      Bundled.rows("marc/authority/relations.tsv").stream()
          .collect(
              Collectors.toUnmodifiableMap(
                  row -> row.get(0) + row.get(1),
                  row ->
                      new Relation(term(row.get(2)), optionalTerm(row, 3), optionalTerm(row, 4))));

  private static final Map<String, List<Attribute>> ATTRIBUTES =
      Bundled.rows("marc/authority/fields.tsv").stream()
          .map(
              row ->
                  new Attribute(row.get(0), row.get(1), row.get(2), row.get(3), term(row.get(4))))
          .collect(Collectors.groupingBy(Attribute::tag));

  private static final Map<String, String> DESIGNATORS = designators();

  private AuthorityTables() {}

  static Optional<Relation> relation(char code, String dialect) {
    return Optional.ofNullable(RELATIONS.getOrDefault(code + dialect, RELATIONS.get(code + "any")));
  }

  static List<Attribute> attributes(String tag) {
    return ATTRIBUTES.getOrDefault(tag, List.of());
  }

  /** What a relationship designator means, whether or not "(work)" follows it; empty if unknown. */
  static String meaning(String wording) {
    return DESIGNATORS.getOrDefault(TextFolding.name(wording.replace("(work)", "")), "");
  }

  /** Whether the wording begins with a designator of this meaning. */
  static boolean beginsWith(String wording, String meaning) {
    String words = TextFolding.name(wording) + " ";
    return DESIGNATORS.entrySet().stream()
        .anyMatch(row -> row.getValue().equals(meaning) && words.startsWith(row.getKey() + " "));
  }

  private static Map<String, String> designators() {
    Map<String, String> meanings = new HashMap<>();
    for (List<String> row : Bundled.rows("marc/authority/designators.tsv")) {
      for (String wording : row.get(1).split(",", -1)) {
        meanings.put(TextFolding.name(wording), row.get(0));
      }
    }
    return Map.copyOf(meanings);
  }

  private static @Nullable Node optionalTerm(List<String> row, int column) {
    return column < row.size() && !row.get(column).isEmpty() ? term(row.get(column)) : null;
  }

  static Node term(String prefixed) {
    return NodeFactory.createURI(Ontology.standard().prefixes().expandPrefix(prefixed));
  }
}
