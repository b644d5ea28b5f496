package colophon.linked;

import colophon.http.Exchange;
import colophon.http.HttpError;
import colophon.store.Snapshot;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;

/** Finds the stored resource that a request's address stands for. */
final class ResourceLocator {
  private static final Pattern DOCUMENT = Pattern.compile("(.*)\\.(html|ttl|jsonld|rdf|nt)");
  private static final Pattern ESCAPE = Pattern.compile("%\\p{XDigit}{2}");

  private final Snapshot snapshot;
  private final Graph graph;
  private final HashIriIndex fragments;

  ResourceLocator(Snapshot snapshot, HashIriIndex fragments) {
    this.snapshot = snapshot;
    this.graph = snapshot.graph();
    this.fragments = fragments;
  }

  RequestedResource locate(Exchange exchange) {
    String raw = exchange.rawPath();
    String path = exchange.path();
    Optional<String> extension =
        Optional.of(DOCUMENT.matcher(raw)).filter(Matcher::matches).map(parts -> parts.group(2));
    int cut = extension.map(found -> found.length() + 1).orElse(0);
    String rawStem = raw.substring(0, raw.length() - cut);
    String stem = path.substring(0, path.length() - cut);
    if (stem.equals(DocumentPaths.LOOKUP)) {
      return new RequestedResource(byParameter(exchange), extension, Optional.empty());
    }
    if (DocumentPaths.isMinted(stem)) {
      return find(rawStem, stem, this::isKnown)
          .map(resource -> new RequestedResource(resource, extension, Optional.of(stem)))
          .orElseThrow(() -> unknown(snapshot.iris().base() + stem));
    }
    boolean allFragmentsKnown = fragments.catchUp(snapshot);
    // An IRI that ends in .html is a thing if it is described, and otherwise a link to a document.
    return withQuery(exchange)
        .or(() -> find(raw, path, this::isPublished).map(found -> thing(found, raw)))
        .or(
            () ->
                find(rawStem, stem, found -> isKnown(found) || !fragmentsOf(found).isEmpty())
                    .map(found -> new RequestedResource(found, extension, Optional.of(rawStem))))
        .or(() -> find(raw, path, this::isKnown).map(found -> thing(found, raw)))
        .orElseThrow(
            () -> allFragmentsKnown ? unknown(snapshot.iris().base() + path) : tooEarly(exchange));
  }

  /** Whether a request for the path would be taken for a thing, and not for another's document. */
  boolean isTaken(String rawPath) {
    return find(rawPath, rawPath, this::isPublished).isPresent();
  }

  /** The hash IRIs that the resource's documents describe too. */
  List<Node> fragmentsOf(Node resource) {
    return snapshot
            .iris()
            .pathOf(resource)
            .filter(path -> !DocumentPaths.isMinted(path))
            .isPresent()
        ? fragments.of(resource)
        : List.of();
  }

  boolean isDescribed(Node resource) {
    return graph.contains(resource, Node.ANY, Node.ANY);
  }

  boolean isKnown(Node resource) {
    return isPublished(resource)
        || graph.contains(Node.ANY, Node.ANY, resource)
        || graph.contains(Node.ANY, resource, Node.ANY)
        || snapshot.statistics().graphs().containsKey(resource);
  }

  private boolean isPublished(Node resource) {
    return isDescribed(resource) || snapshot.retirement(resource).isPresent();
  }

  private Node byParameter(Exchange exchange) {
    String iri =
        exchange
            .parameter("iri")
            .filter(value -> !value.isBlank())
            .orElseThrow(() -> HttpError.badRequest("Give the IRI to describe as ?iri=."));
    return Stream.of(iri, composed(iri.strip()))
        .map(spelling -> DocumentPaths.resourceOf(snapshot.iris(), spelling))
        .filter(this::isKnown)
        .findFirst()
        .orElseThrow(() -> unknown(iri));
  }

  /** For a stored IRI such as {@code book?id=7}. */
  private Optional<RequestedResource> withQuery(Exchange exchange) {
    String query = "?" + exchange.queryString();
    return exchange.queryString().isEmpty()
        ? Optional.empty()
        : find(exchange.rawPath() + query, exchange.path() + query, this::isPublished)
            .map(resource -> new RequestedResource(resource, Optional.empty(), Optional.empty()));
  }

  /** Data may hold {@code könyv} or {@code k%C3%B6nyv}, and a client sends the second for both. */
  private Optional<Node> find(String raw, String unescaped, Predicate<Node> wanted) {
    return Stream.of(
            raw,
            unescaped,
            composed(unescaped),
            withEscapes(raw, escape -> escape.toUpperCase(Locale.ROOT)),
            withEscapes(raw, escape -> escape.toLowerCase(Locale.ROOT)))
        .distinct()
        .map(path -> DocumentPaths.resourceOf(snapshot.iris(), snapshot.iris().base() + path))
        .filter(wanted)
        .findFirst();
  }

  private static RequestedResource thing(Node resource, String path) {
    return new RequestedResource(resource, Optional.empty(), Optional.of(path));
  }

  private static String withEscapes(String path, UnaryOperator<String> change) {
    return ESCAPE.matcher(path).replaceAll(escape -> change.apply(escape.group()));
  }

  private static String composed(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC);
  }

  /** The path may be the document of a hash IRI, and a published IRI must not answer 404. */
  private static HttpError tooEarly(Exchange exchange) {
    exchange.setHeader("Retry-After", "10");
    return new HttpError(503, "The addresses of a large load are being read. Try again shortly.");
  }

  private static HttpError unknown(String iri) {
    return HttpError.notFound("The catalogue says nothing about " + iri + ".");
  }
}
