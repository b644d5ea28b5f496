package colophon.model;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;

/**
 * The IRIs under one base.
 *
 * @param base an http or https IRI that ends in a slash
 */
public record Iris(String base) {
  public static final String DEFAULT_BASE = "http://localhost:3030/";
  public static final String DEFAULT_SOURCE = "main";

  /** What stands between a thing's IRI and the id of one of its minted nomens. */
  public static final String NOMEN_STEP = "/nomen/";

  private static final Pattern SOURCE_NAME =
      Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N}._-]{0,63}");

  /** Checks a base that a user typed, and adds the final slash if it lacks one. */
  public static Iris parse(String base) {
    try {
      URI uri = new URI(base);
      boolean web = "http".equals(uri.getScheme()) || "https".equals(uri.getScheme());
      if (web
          && uri.getAuthority() != null
          && uri.getQuery() == null
          && uri.getFragment() == null) {
        return new Iris(base.endsWith("/") ? base : base + "/");
      }
    } catch (URISyntaxException e) {
      throw new UsageException("the base " + base + " is not an IRI: " + e.getReason(), e);
    }
    throw new UsageException(
        "the base " + base + " must be an http or https IRI with no query or fragment");
  }

  /** Returns the name if a source may have it. */
  public static String checkSourceName(String name) {
    if (!SOURCE_NAME.matcher(name).matches()) {
      throw new UsageException(
          "the source name '" + name + "' must be 1 to 64 letters, digits, '.', '_' or '-'");
    }
    if (name.equals("inferred") || name.equals("ontology")) {
      throw new UsageException("the source name '" + name + "' is reserved for Colophon's graph");
    }
    return name;
  }

  public Node resolve(String path) {
    return NodeFactory.createURI(base + path);
  }

  /** What follows the base, if the node is an IRI under it. */
  public Optional<String> pathOf(Node node) {
    return node.isURI() && node.getURI().startsWith(base)
        ? Optional.of(node.getURI().substring(base.length()))
        : Optional.empty();
  }

  public Node graph(String source) {
    return resolve("graph/" + source);
  }

  public Node inferredGraph() {
    return graph("inferred");
  }

  /** Holds the copies of what users have said of things that were since merged. */
  public Node mergedGraph() {
    return resolve("graph/inferred/merged");
  }

  /** The graphs that the store makes itself, from other statements. */
  public Set<Node> derivedGraphs() {
    return Set.of(inferredGraph(), mergedGraph());
  }

  public Node ontologyGraph() {
    return graph("ontology");
  }

  public Node localGraph() {
    return graph("local");
  }

  /** The IRI of the record with this {@link SourceRecord#id()}. */
  public Node record(String id) {
    return resolve("record/" + id);
  }

  /** The thing that a minted nomen names. Any other node is its own owner. */
  public Node ownerOf(Node node) {
    if (node.isURI() && node.getURI().startsWith(base)) {
      int step = node.getURI().indexOf(NOMEN_STEP, base.length());
      if (step > 0) {
        return NodeFactory.createURI(node.getURI().substring(0, step));
      }
    }
    return node;
  }
}
