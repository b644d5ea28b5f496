package colophon.search;

import java.util.List;
import java.util.Set;
import org.apache.jena.graph.Node;

/**
 * What an entity's own statements give to the index.
 *
 * @param names the strings of its nomens and labels
 * @param words the words of those strings
 * @param foreignNomens its nomens that the change log lists apart from it
 * @param embodied whether an expression has an edition
 * @param adapted whether a work was made from another
 * @param year when a time-span begins, or empty
 * @param contents the titles that its contents note lists
 */
record EntityFacts(
    Set<Node> classes,
    Set<String> names,
    Set<String> words,
    Set<IndexListing.Line> headings,
    Set<Node> foreignNomens,
    Set<Node> outsideIdentities,
    Set<Node> parents,
    boolean aggregating,
    boolean embodied,
    Set<Node> families,
    boolean adapted,
    Set<Node> agents,
    Set<Node> subjects,
    Set<Node> languages,
    Set<Node> carriers,
    Set<Node> dates,
    String year,
    Set<String> contents,
    List<String> texts) {

  EntityType type() {
    return EntityType.of(classes);
  }
}
