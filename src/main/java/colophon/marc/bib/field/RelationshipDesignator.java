package colophon.marc.bib.field;

import colophon.cluster.key.TextFolding;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;

/**
 * A relationship to what a field cites: a row of relationships.tsv, or a field's default.
 *
 * @param on the entity of this record that has it
 * @param to what the field stands for
 */
public record RelationshipDesignator(EntityLevel on, EntityLevel to, Node property) {
  private static final Pattern QUALIFIER = Pattern.compile("\\([^()]*\\)");
  private static final Map<String, RelationshipDesignator> BY_WORDS = read();

  /** What the field's $i means, if it is known. It is then used. */
  public static Optional<RelationshipDesignator> takeFrom(TrackedField field) {
    List<RelationshipDesignator> found = new ArrayList<>(1);
    field.offer("i", text -> meaningOf(text).map(found::add).isPresent());
    return found.stream().findFirst();
  }

  /** What the words of a $i mean, if they are known. */
  public static Optional<RelationshipDesignator> meaningOf(String text) {
    String words = " " + TextFolding.name(QUALIFIER.matcher(text).replaceAll(" ")) + " ";
    String qualified = " " + TextFolding.name(text) + " ";
    return BY_WORDS.entrySet().stream()
        .filter(
            entry ->
                words.contains(entry.getKey())
                    || (qualified.endsWith(entry.getKey())
                        && entry.getKey().startsWith(words.stripTrailing())))
        .map(Map.Entry::getValue)
        .findFirst();
  }

  private static Map<String, RelationshipDesignator> read() {
    Map<String, RelationshipDesignator> byWords = new LinkedHashMap<>();
    for (List<String> row : MappingTables.rows("relationships.tsv")) {
      RelationshipDesignator designator =
          new RelationshipDesignator(
              MappingTables.constant(EntityLevel.class, row.get(0)),
              MappingTables.constant(EntityLevel.class, row.get(1)),
              MappingTables.term(row.get(2)));
      for (String words : row.get(3).split(", ", -1)) {
        byWords.put(" " + words + " ", designator);
      }
    }
    return Collections.unmodifiableMap(byWords);
  }
}
