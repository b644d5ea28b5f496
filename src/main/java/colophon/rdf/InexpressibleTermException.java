package colophon.rdf;

import colophon.model.UsageException;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.out.NodeFmtLib;

/** Stops a writer at a term that its format would lose. */
final class InexpressibleTermException {
  private InexpressibleTermException() {}

  /** Refuses the terms that are new in RDF 1.2. */
  static void check(Node node, String format) {
    if (node.isTripleTerm() || (node.isLiteral() && node.getLiteralBaseDirection() != null)) {
      throw in(format, node);
    }
  }

  static UsageException in(String format, Node node) {
    return new UsageException(
        format + " cannot express " + NodeFmtLib.strNT(node) + ": use N-Triples or N-Quads");
  }
}
