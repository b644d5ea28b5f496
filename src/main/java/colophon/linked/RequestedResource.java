package colophon.linked;

import java.util.Optional;
import org.apache.jena.graph.Node;

/**
 * What a request asks for.
 *
 * @param extension that of the document; empty if it asks for the thing itself
 * @param path what the thing's documents add their extensions to; empty if they need {@code ?iri=}
 */
record RequestedResource(Node resource, Optional<String> extension, Optional<String> path) {}
