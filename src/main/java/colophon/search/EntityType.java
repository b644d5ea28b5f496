package colophon.search;

import colophon.model.Col;
import colophon.model.Lrm;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.jena.graph.Node;
import org.apache.jena.vocabulary.RDFS;
import org.apache.jena.vocabulary.SKOS;

/**
 * The types of entity that search results and sitemaps tell apart. An entity of several classes has
 * the first type that fits, so a place in a thesaurus is a place and not a concept. The search
 * index stores positions in this list: do not reorder it.
 */
public enum EntityType {
  WORK(Lrm.Work),
  EXPRESSION(Lrm.Expression),
  MANIFESTATION(Lrm.Manifestation),
  ITEM(Lrm.Item),
  AGENT(Lrm.Agent),
  PLACE(Lrm.Place),
  TIMESPAN(Lrm.TimeSpan),
  CONCEPT(SKOS.Concept.asNode()),
  FAMILY(Col.Family),
  RESOURCE(RDFS.Nodes.Resource);

  @SuppressWarnings("ImmutableEnumChecker") // Jena's nodes are immutable but not annotated.
  private final Node rdfClass;

  private final String key = name().toLowerCase(Locale.ROOT);

  EntityType(Node rdfClass) {
    this.rdfClass = rdfClass;
  }

  /** The types whose entities get IRIs from the catalogue, each under its {@link #key()}. */
  public static List<EntityType> minted() {
    return Arrays.stream(values()).filter(type -> type != RESOURCE).toList();
  }

  public static EntityType of(Collection<Node> classes) {
    for (EntityType type : values()) {
      if (classes.contains(type.rdfClass)) {
        return type;
      }
    }
    return RESOURCE;
  }

  public static Optional<EntityType> withKey(String key) {
    return Arrays.stream(values()).filter(type -> type.key.equals(key)).findFirst();
  }

  public Node rdfClass() {
    return rdfClass;
  }

  /** Its name in addresses and in JSON. */
  public String key() {
    return key;
  }

  /** Whether results of this type are gathered under their work. */
  boolean belongsToWork() {
    return stepsToWork() > 0;
  }

  int stepsToWork() {
    return switch (this) {
      case EXPRESSION -> 1;
      case MANIFESTATION -> 2;
      case ITEM -> 3;
      default -> 0;
    };
  }
}
