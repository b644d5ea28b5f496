package colophon.harvest;

import colophon.http.Exchange;
import colophon.http.HttpError;
import colophon.linked.DocumentPaths;
import colophon.linked.NumberParameters;
import colophon.linked.SeekableQuadIndex;
import colophon.linked.XmlBuilder;
import colophon.search.EntityType;
import colophon.store.Snapshot;
import colophon.store.Store;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.apache.jena.vocabulary.RDF;

/**
 * Tells crawlers what to read and what to leave alone. Each sitemap has the index's path, since it
 * may list only what is below its own folder.
 */
final class Sitemaps {
  static final String PATH = "sitemap.xml";

  private static final String NAMESPACE = "http://www.sitemaps.org/schemas/sitemap/0.9";
  private static final String HOME = "home";
  private static final int LONGEST_URL = 2047;

  /** A query or a search has no end of pages, and the rest are protocols for other clients. */
  private static final List<String> NOT_FOR_CRAWLERS =
      List.of(
          "sparql?",
          "search?",
          "oai?",
          "changes?",
          "reconcile",
          "dumps/",
          "metrics",
          "quality?format");

  private final Store store;
  private final int size;

  Sitemaps(Store store, int size) {
    this.store = store;
    this.size = size;
  }

  static void robots(Exchange exchange) throws IOException {
    StringBuilder text = new StringBuilder("User-agent: *\n");
    for (String path : NOT_FOR_CRAWLERS) {
      text.append("Disallow: ").append(exchange.link(path)).append('\n');
    }
    exchange.send("text/plain", text + "\nSitemap: " + exchange.url(PATH) + "\n");
  }

  void answer(Exchange exchange) throws IOException {
    Optional<String> part = exchange.parameter("of");
    long page = NumberParameters.parameter(exchange, "page", 1).orElse(1L);
    exchange.send(
        "application/xml",
        store.<String>read(
            snapshot ->
                part.map(name -> sitemap(exchange, addresses(snapshot, name, page)))
                    .orElseGet(() -> index(exchange, snapshot))));
  }

  private String index(Exchange exchange, Snapshot snapshot) {
    XmlBuilder index = XmlBuilder.xml().open("sitemapindex", "xmlns", NAMESPACE);
    index.open("sitemap").element("loc", exchange.url(PATH + "?of=" + HOME)).close();
    for (EntityType type : EntityType.minted()) {
      for (long page = 1; page <= pages(snapshot, type); page++) {
        String address = PATH + "?of=" + type.key() + "&page=" + page;
        index.open("sitemap").element("loc", exchange.url(address)).close();
      }
    }
    return index.finish();
  }

  private static String sitemap(Exchange exchange, List<String> addresses) {
    XmlBuilder sitemap = XmlBuilder.xml().open("urlset", "xmlns", NAMESPACE);
    addresses.stream()
        .map(exchange::url)
        .filter(url -> url.length() <= LONGEST_URL)
        .forEach(url -> sitemap.open("url").element("loc", url).close());
    return sitemap.finish();
  }

  private List<String> addresses(Snapshot snapshot, String part, long page) {
    if (part.equals(HOME)) {
      return List.of("");
    }
    EntityType type =
        EntityType.minted().stream()
            .filter(each -> each.key().equals(part) && page <= pages(snapshot, each))
            .findFirst()
            .orElseThrow(() -> HttpError.notFound("The index lists no such sitemap."));
    SeekableQuadIndex index = new SeekableQuadIndex(snapshot, SeekableQuadIndex.Order.POSG);
    Set<Long> terms =
        inOntology(snapshot, type).stream()
            .flatMap(term -> index.number(term).stream())
            .collect(Collectors.toSet());
    return index
        .startingWith(RDF.Nodes.type, type.rdfClass())
        .filter(row -> !terms.contains(row.third()))
        .skip((page - 1) * size)
        .limit(size)
        .map(row -> index.triple(row).getSubject())
        .filter(Node::isURI)
        .map(entity -> DocumentPaths.document(snapshot.iris(), entity, "html"))
        .toList();
  }

  private long pages(Snapshot snapshot, EntityType type) {
    long count = snapshot.statistics().classes().getOrDefault(type.rdfClass(), 0L);
    return Math.ceilDiv(count - inOntology(snapshot, type).size(), size);
  }

  /** The value vocabularies are concepts too, but no part of the catalogue. */
  private static List<Node> inOntology(Snapshot snapshot, EntityType type) {
    return snapshot.ontology().subjects(RDF.Nodes.type, type.rdfClass());
  }
}
