package colophon.linked;

import colophon.http.Exchange;
import colophon.store.Snapshot;
import java.io.IOException;
import org.apache.jena.graph.Node;

/** Draws the HTML form of a resource. */
@FunctionalInterface
public interface HtmlRenderer {
  /**
   * Sends the whole answer. The resource is an IRI that the snapshot has, though perhaps only as
   * the object or the property of statements, or as the name of a graph.
   */
  void describe(Exchange exchange, Snapshot snapshot, Node resource) throws IOException;
}
