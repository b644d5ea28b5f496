package colophon.validate;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.shacl.engine.ShaclPaths;
import org.apache.jena.shared.PrefixMapping;
import org.apache.jena.sparql.path.P_Link;
import org.apache.jena.sparql.path.Path;
import org.apache.jena.sparql.path.PathParser;
import org.apache.jena.sparql.path.PathWriter;
import org.apache.jena.sparql.util.NodeFactoryExtra;

/**
 * A finding's path as one IRI. A single property from the finding's focus is itself. Any other path
 * is spelt out in a URN, followed by the node that it starts from if that is not the focus.
 */
final class ResultPaths {
  private static final String SPELT = "urn:colophon:path:";
  private static final String FROM = "#";

  private ResultPaths() {}

  static Node of(Path path) {
    return path instanceof P_Link link ? link.getNode() : spelt(encode(PathWriter.asString(path)));
  }

  /** The path, from a value that a property shape inside another has checked. */
  static Node from(Node start, Node path) {
    return spelt(
        encode(PathWriter.asString(pathOf(path))) + FROM + encode(NodeFmtLib.strNT(start)));
  }

  /** The node that the path starts from, if it is not the finding's focus. */
  static Optional<Node> startOf(Node path) {
    return Optional.of(parts(path))
        .filter(parts -> parts.size() == 2)
        .map(parts -> parse(parts.getLast()));
  }

  /** Adds the path in SHACL's own form to a report, and returns its node. */
  static Node addTo(Graph report, Node path) {
    return ShaclPaths.pathToRDF(pathOf(path), report);
  }

  private static Path pathOf(Node path) {
    List<String> parts = parts(path);
    return parts.isEmpty()
        ? new P_Link(path)
        : PathParser.parse(parts.getFirst(), PrefixMapping.Factory.create());
  }

  private static List<String> parts(Node path) {
    return path.getURI().startsWith(SPELT)
        ? Stream.of(path.getURI().substring(SPELT.length()).split(FROM, -1))
            .map(part -> URLDecoder.decode(part, StandardCharsets.UTF_8))
            .toList()
        : List.of();
  }

  private static Node parse(String term) {
    return term.startsWith("_:")
        ? NodeFactory.createBlankNode(NodeFmtLib.decodeBNodeLabel(term.substring(2)))
        : NodeFactoryExtra.parseNode(term);
  }

  private static Node spelt(String text) {
    return NodeFactory.createURI(SPELT + text);
  }

  private static String encode(String text) {
    return URLEncoder.encode(text, StandardCharsets.UTF_8);
  }
}
