package colophon.search;

import org.apache.jena.graph.Node;

/**
 * One entity that matches.
 *
 * @param score higher is better; comparable only within one answer
 * @param exact whether the text is the whole of one of its names or identifiers, apart from case,
 *     accents and punctuation. An agent's name may be in either order and lack its dates.
 */
public record SearchHit(Node entity, EntityType type, float score, boolean exact) {}
