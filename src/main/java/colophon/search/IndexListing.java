package colophon.search;

import colophon.model.Col;
import colophon.model.IsoThes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.apache.jena.graph.Node;

/** Decides in which alphabetical indexes each heading of one entity stands. */
final class IndexListing {
  private static final Node VALID_IN = Col.term("validIn");
  private static final Node INVALID_IN = Col.term("invalidIn");
  private static final Node HIDDEN = Col.term("hidden");
  private static final Node NAMES = Col.term("nameIndex");
  private static final Node SUBJECTS = Col.term("subjectIndex");
  private static final Node EXPLANATION = Col.term("ExplanatoryReference");
  private static final Node COMPOUND = Col.term("CompoundSubject");
  private static final List<EntityType> SECTIONS =
      List.of(EntityType.CONCEPT, EntityType.AGENT, EntityType.PLACE);

  /** A heading in the index with this {@link EntityType#key()}. */
  record Line(String section, String text, boolean preferred) {}

  private final Collection<Node> classes;
  private final List<EntityType> sections;
  private final Set<EntityType> referredAway = EnumSet.noneOf(EntityType.class);
  private final Map<String, List<Node>> restrictions = new HashMap<>();
  private final Set<String> hidden = new HashSet<>();

  IndexListing(Collection<Node> classes) {
    this.classes = classes;
    sections = sectionsOf(classes);
  }

  /** The indexes of an entity of these classes. A node label is in none. */
  static List<EntityType> sectionsOf(Collection<Node> classes) {
    if (classes.contains(COMPOUND)) {
      return List.of(EntityType.CONCEPT);
    }
    return classes.contains(IsoThes.ThesaurusArray)
        ? List.of()
        : SECTIONS.stream().filter(section -> classes.contains(section.rdfClass())).toList();
  }

  boolean isListed() {
    return !sections.isEmpty();
  }

  /** Reads what the authority records say of where an authorized access point is used. */
  void readPreferred(Function<Node, List<Node>> nomen) {
    referredAway.addAll(sectionsIn(nomen.apply(INVALID_IN)));
  }

  /** The same for a variant. */
  void readVariant(List<String> strings, Function<Node, List<Node>> nomen) {
    List<Node> indexes = nomen.apply(VALID_IN);
    if (!indexes.isEmpty()) {
      strings.forEach(string -> restrictions.put(string, indexes));
    } else if (!nomen.apply(HIDDEN).isEmpty()) {
      hidden.addAll(strings);
    }
  }

  /**
   * The lines of the entity. No variant leads to a heading that only refers the reader onwards.
   *
   * @param own the entity's statements, by property
   */
  Set<Line> lines(Set<String> preferred, Set<String> variants, Function<Node, List<Node>> own) {
    Set<Line> lines = new HashSet<>();
    boolean explanation = classes.contains(EXPLANATION);
    boolean heading = !explanation && !classes.contains(COMPOUND);
    for (EntityType section : explanation ? sectionsIn(own.apply(VALID_IN)) : sections) {
      preferred.forEach(text -> lines.add(new Line(section.key(), text, heading)));
    }
    for (String text : isListed() ? variants : Set.<String>of()) {
      if (!preferred.contains(text) && !hidden.contains(text)) {
        List<Node> indexes = restrictions.get(text);
        (indexes == null ? sections : sectionsIn(indexes))
            .forEach(section -> lines.add(new Line(section.key(), text, false)));
      }
    }
    referredAway.forEach(away -> lines.removeIf(line -> line.section().equals(away.key())));
    return Set.copyOf(lines);
  }

  /** Names are in two indexes, of agents and of places. A name of anything else is with agents. */
  private List<EntityType> sectionsIn(List<Node> indexes) {
    List<EntityType> found = new ArrayList<>();
    if (indexes.contains(NAMES)) {
      sections.stream().filter(section -> section != EntityType.CONCEPT).forEach(found::add);
      if (found.isEmpty() && !indexes.contains(SUBJECTS)) {
        found.add(EntityType.AGENT);
      }
    }
    if (indexes.contains(SUBJECTS)) {
      found.add(EntityType.CONCEPT);
    }
    return found;
  }
}
