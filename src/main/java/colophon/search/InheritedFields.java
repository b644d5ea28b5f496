package colophon.search;

import java.util.Objects;
import java.util.Set;
import org.apache.jena.graph.Node;

/**
 * The facts of an entity that the entries of others copy.
 *
 * @param fingerprint changes when any of the rest does
 */
record InheritedFields(
    Set<String> words,
    Set<Node> parents,
    boolean aggregating,
    Set<Node> families,
    boolean adapted,
    Set<Node> agents,
    Set<Node> subjects,
    Set<Node> languages,
    String year,
    int fingerprint) {

  static InheritedFields of(EntityFacts facts) {
    return new InheritedFields(
        facts.words(),
        facts.parents(),
        facts.aggregating(),
        facts.families(),
        facts.adapted(),
        facts.agents(),
        facts.subjects(),
        facts.languages(),
        facts.year(),
        Objects.hash(
            facts.words(),
            facts.parents(),
            facts.aggregating(),
            facts.families(),
            facts.adapted(),
            facts.agents(),
            facts.subjects(),
            facts.languages(),
            facts.year()));
  }
}
