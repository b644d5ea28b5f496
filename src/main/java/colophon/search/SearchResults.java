package colophon.search;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.jena.graph.Node;

/**
 * One page of a search.
 *
 * @param total the number of groups on all pages
 * @param complete false if so much matched that the total and the counts cover only a part
 * @param facets each facet's commonest values, the most frequent first
 */
public record SearchResults(
    int total, boolean complete, List<Group> groups, Map<Facet, List<Count>> facets) {

  /**
   * A work with what matched of it, or any other entity by itself. The member of a family that
   * matches best stands for all that match.
   *
   * @param editions the best few of the manifestations that matched
   * @param editionCount how many manifestations matched
   */
  public record Group(
      Node entity,
      EntityType type,
      List<Node> editions,
      int editionCount,
      Optional<FamilyMatch> family) {}

  /**
   * The family of the work that leads a result.
   *
   * @param others the best few of its other works that matched
   * @param otherCount how many other works matched
   */
  public record FamilyMatch(Node family, List<Node> others, int otherCount) {}

  /** How many results choosing this value would leave. */
  public record Count(String value, int results) {}
}
