package colophon.isbdm;

import java.util.Set;
import org.apache.jena.graph.Node;

/**
 * An ISBDM element, as the ontology defines it.
 *
 * @param range the LRM entity that it relates a manifestation to, or {@code rdfs:Literal}
 * @param lineage the element and all those above it
 */
record IsbdmElement(Node term, String label, Node range, Set<Node> lineage) {
  /** Such as {@code P1038}. */
  String id() {
    return term.getURI().substring(term.getURI().lastIndexOf('/') + 1);
  }

  /** Whether this is the given element or one of its sub-types. */
  boolean isA(Node element) {
    return lineage.contains(element);
  }
}
