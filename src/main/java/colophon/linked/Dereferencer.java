package colophon.linked;

import static java.util.function.Predicate.not;

import colophon.http.Exchange;
import colophon.http.HttpError;
import colophon.http.Route;
import colophon.http.Routes;
import colophon.model.Iris;
import colophon.store.Retirement;
import colophon.store.Snapshot;
import colophon.store.Store;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;

/** Answers for every stored IRI: a thing redirects to a document, and a document describes it. */
public final class Dereferencer {
  private static final String HTML = "html";
  private static final List<String> HTML_TYPES = List.of("text/html", "application/xhtml+xml");

  /** Turtle is first, for a client that takes anything. A browser asks for HTML by name. */
  private static final List<String> OFFERS =
      Stream.of(
              List.of(DescriptionSyntax.TURTLE.mediaType()),
              HTML_TYPES,
              DescriptionSyntax.allMediaTypes())
          .flatMap(List::stream)
          .distinct()
          .toList();

  private final Store store;
  private final HtmlRenderer pages;
  private final HashIriIndex fragments;

  public Dereferencer(Store store, HtmlRenderer pages) {
    this.store = store;
    this.pages = pages;
    this.fragments = new HashIriIndex(store);
  }

  /** The fall-back for every path that no other route takes, the context and the mappings. */
  public Routes routes() {
    List<Route> routes = new ArrayList<>();
    routes.add(Route.get("*", this::answer));
    routes.add(
        Route.get(
            JsonLdKeys.PATH,
            exchange ->
                exchange.send(
                    DescriptionSyntax.JSON_LD.mediaType(), FramedJsonLdWriter.contextDocument())));
    for (VocabularyProfile profile : VocabularyProfile.values()) {
      profile
          .mapping()
          .map(
              query ->
                  Route.get(
                      "profiles/" + profile.token() + ".rq",
                      exchange -> exchange.send("text/plain", query)))
          .ifPresent(routes::add);
    }
    return Routes.of(routes.toArray(Route[]::new));
  }

  private void answer(Exchange exchange) throws IOException {
    try (Snapshot snapshot = store.snapshot()) {
      ResourceLocator locator = new ResourceLocator(snapshot, fragments);
      RequestedResource target = locator.locate(exchange);
      Optional<Retirement> retirement = snapshot.retirement(target.resource());
      boolean stay = staysPut(exchange) && target.extension().filter(not(HTML::equals)).isPresent();
      List<Node> subjects = subjectsOf(target, retirement.isEmpty() || stay, locator);
      if (subjects.isEmpty()) {
        retired(exchange, target, retirement.map(Retirement::successor));
      } else if (target.extension().isEmpty()) {
        seeOther(exchange, target, locator);
      } else if (target.extension().get().equals(HTML)) {
        pages.describe(exchange, snapshot, subjects.getFirst());
      } else {
        describe(exchange, snapshot, target, subjects);
      }
    }
  }

  private static boolean staysPut(Exchange exchange) {
    return exchange.parameters("redirect").contains("no");
  }

  /** The living resources that the target's documents are about: itself and its hash IRIs. */
  private static List<Node> subjectsOf(
      RequestedResource target, boolean living, ResourceLocator locator) {
    List<Node> subjects = new ArrayList<>();
    if (living && locator.isKnown(target.resource())) {
      subjects.add(target.resource());
    }
    if (target.path().isPresent()) {
      locator.fragmentsOf(target.resource()).stream()
          .filter(locator::isDescribed)
          .forEach(subjects::add);
    }
    return subjects;
  }

  private void retired(Exchange exchange, RequestedResource target, Optional<Node> successor) {
    Iris iris = store.iris();
    Node living =
        successor.orElseThrow(
            () ->
                HttpError.gone(
                    DocumentPaths.iriOf(iris, target.resource()) + " has been deleted."));
    String address =
        target
            .extension()
            .map(extension -> DocumentPaths.document(iris, living, extension))
            .orElseGet(() -> DocumentPaths.of(iris, living));
    // A merge can be undone, and a browser would otherwise remember the redirect for good.
    exchange.setHeader("Cache-Control", "no-cache");
    exchange.redirect(
        301, exchange.link(withLanguage(exchange, ProfileNegotiation.of(exchange).addTo(address))));
  }

  private void seeOther(Exchange exchange, RequestedResource target, ResourceLocator locator) {
    VocabularyProfile profile = ProfileNegotiation.of(exchange);
    Optional<String> rdfFirst =
        profile == VocabularyProfile.LRM
            ? Optional.empty()
            : exchange.prefers(DescriptionSyntax.allMediaTypes());
    String mediaType = rdfFirst.orElseGet(() -> exchange.negotiate(OFFERS));
    Optional<DescriptionSyntax> syntax = DescriptionSyntax.withMediaType(mediaType);
    String suffix = "." + syntax.map(DescriptionSyntax::extension).orElse(HTML);
    String address =
        target
            .path()
            .filter(path -> DocumentPaths.isMinted(path) || !locator.isTaken(path + suffix))
            .map(path -> path + suffix)
            .orElseGet(() -> DocumentPaths.lookup(store.iris(), target.resource(), suffix));
    if (syntax.isPresent()) {
      ProfileNegotiation.announce(exchange, profile, address, syntax.get());
    }
    exchange.redirect(
        303,
        exchange.link(
            syntax.isPresent() ? profile.addTo(address) : withLanguage(exchange, address)));
  }

  /** A link to a thing may choose the language of the page that it ends at. */
  private static String withLanguage(Exchange exchange, String address) {
    return exchange
        .parameter("lang")
        .map(language -> DocumentPaths.with(address, "lang", language))
        .orElse(address);
  }

  private void describe(
      Exchange exchange, Snapshot snapshot, RequestedResource target, List<Node> subjects)
      throws IOException {
    DescriptionSyntax syntax = DescriptionSyntax.withExtension(target.extension().orElseThrow());
    String suffix = "." + syntax.extension();
    VocabularyProfile profile = ProfileNegotiation.of(exchange);
    Optional<PagePosition> cursor = exchange.parameter("from").map(PagePosition::parse);
    List<Triple> triples = new ArrayList<>();
    for (Node subject : subjects) {
      if (profile != VocabularyProfile.LRM) {
        triples.addAll(profile.describe(snapshot, subject));
      } else if (subject.equals(subjects.getFirst())) {
        ResourceDescriber.Page page = new ResourceDescriber(snapshot).page(subject, cursor);
        triples.addAll(page.triples());
        page.next()
            .map(
                next ->
                    DocumentPaths.lookup(store.iris(), subject, suffix) + "&from=" + next.text())
            .map(next -> staysPut(exchange) ? next + DocumentPaths.STAY : next)
            .ifPresent(next -> link(exchange, next, "rel=\"next\""));
      } else {
        triples.addAll(new ResourceDescriber(snapshot).page(subject, Optional.empty()).triples());
      }
    }
    String address =
        target
            .path()
            .map(path -> path + suffix)
            .orElseGet(() -> DocumentPaths.lookup(store.iris(), target.resource(), suffix));
    ProfileNegotiation.announce(exchange, profile, address, syntax);
    exchange.send(syntax.mediaType(), syntax.write(subjects.getFirst(), triples, profile));
  }

  static void link(Exchange exchange, String address, String parameters) {
    exchange.addHeader("Link", "<" + exchange.url(address) + ">; " + parameters);
  }
}
