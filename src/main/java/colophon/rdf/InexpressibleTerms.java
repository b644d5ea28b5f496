package colophon.rdf;

import colophon.model.UsageException;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.out.NodeFmtLib;

/** Stops a writer at a term that its format would lose. */
final class InexpressibleTerms {
  private InexpressibleTerms() {}

  /** Refuses the terms that are new in RDF 1.2. */
  static void check(Node node, String format) {
    if (needsRdf12(node)) {
      throw in(format, node);
    }
  }

  static boolean needsRdf12(Node node) {
    return node.isTripleTerm() || (node.isLiteral() && node.getLiteralBaseDirection() != null);
  }

  static UsageException in(String format, Node node) {
    return new UsageException(
        format + " cannot express " + NodeFmtLib.strNT(node) + ": use N-Triples or N-Quads");
  }
}
