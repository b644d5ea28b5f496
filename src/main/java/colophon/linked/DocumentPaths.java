package colophon.linked;

import colophon.http.Exchange;
import colophon.model.Iris;
import colophon.model.Kind;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.riot.out.NodeFmtLib;

/** Where the server describes a resource. Each address is for {@link Exchange#link(String)}. */
public final class DocumentPaths {
  static final String LOOKUP = "resource";
  static final String STAY = "&redirect=no";

  private static final String SKOLEM = ".well-known/genid/";
  private static final Pattern BLANK_LABEL =
      Pattern.compile("B(?:[0-9A-WYZa-z]|XX|X[0-9A-F]{2})++");
  private static final Pattern MINTED =
      Pattern.compile(
          Arrays.stream(Kind.values())
              .map(Kind::path)
              .collect(
                  Collectors.joining("|", "(?:item|record|", ")/[0-9a-z]{16}(?:/nomen/\\w+)?")));

  /** Paths that a route takes, and those that clients and proxies rewrite or refuse. */
  private static final Pattern UNREACHABLE =
      Pattern.compile(
          "^(?:sparql|update|data|import|validate|resource|search|oai|changes|dumps|reconcile"
              + "|profiles|browse|quality|assets|health|metrics|)(?:$|[/.])|[?#;%]|//|/\\.\\.?(?:/|$)");

  private DocumentPaths() {}

  /** The address that redirects to the form which a client asks for. */
  public static String of(Iris iris, Node resource) {
    return directPath(iris, resource).orElseGet(() -> lookup(iris, resource, ""));
  }

  /** The address of one form: html, ttl, jsonld, rdf or nt. */
  public static String document(Iris iris, Node resource, String extension) {
    return directPath(iris, resource)
        .map(path -> path + "." + extension)
        .orElseGet(() -> lookup(iris, resource, "." + extension));
  }

  /**
   * N-Triples for a replica. A retired IRI does not redirect here, since it may still be the
   * subject of the {@code owl:sameAs} that merged it.
   */
  public static String forReplica(Iris iris, Node resource) {
    return lookup(iris, resource, ".nt") + STAY;
  }

  /** A blank node's IRI ends in the label that it has in N-Triples. */
  public static String iriOf(Iris iris, Node resource) {
    return resource.isBlank()
        ? iris.base() + SKOLEM + NodeFmtLib.encodeBNodeLabel(resource.getBlankNodeLabel())
        : resource.getURI();
  }

  /** The reverse of {@link #iriOf}. */
  static Node resourceOf(Iris iris, String iri) {
    String start = iris.base() + SKOLEM;
    if (iri.startsWith(start) && BLANK_LABEL.matcher(iri.substring(start.length())).matches()) {
      return NodeFactory.createBlankNode(
          NodeFmtLib.decodeBNodeLabel(iri.substring(start.length())));
    }
    return NodeFactory.createURI(iri);
  }

  static String lookup(Iris iris, Node resource, String suffix) {
    return LOOKUP + suffix + "?iri=" + Exchange.encode(iriOf(iris, resource));
  }

  static String with(String address, String parameter, String value) {
    return address + (address.contains("?") ? "&" : "?") + parameter + "=" + Exchange.encode(value);
  }

  /** Whether a path has the form of those that Colophon gives to entities and records. */
  static boolean isMinted(String path) {
    return MINTED.matcher(path).matches();
  }

  private static Optional<String> directPath(Iris iris, Node resource) {
    return iris.pathOf(resource).filter(path -> !UNREACHABLE.matcher(path).find());
  }
}
