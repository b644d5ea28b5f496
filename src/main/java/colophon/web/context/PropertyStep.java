package colophon.web.context;

import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;

/** A property, followed from its subject or else backwards from its object. */
public record PropertyStep(Node property, boolean backwards) {
  public static PropertyStep along(Node property) {
    return new PropertyStep(property, false);
  }

  public static PropertyStep against(Node property) {
    return new PropertyStep(property, true);
  }

  Triple triple(Node from, Node to) {
    return backwards ? Triple.create(to, property, from) : Triple.create(from, property, to);
  }
}
