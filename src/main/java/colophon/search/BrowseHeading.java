package colophon.search;

import org.apache.jena.graph.Node;

/**
 * A line of an alphabetical index.
 *
 * @param preferred false for a variant, which refers the reader to the entity's own heading
 */
public record BrowseHeading(String text, Node entity, boolean preferred) {}
