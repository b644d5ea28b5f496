package colophon.harvest;

import colophon.http.Exchange;
import colophon.http.HttpError;
import colophon.linked.XmlBuilder;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Lists the newest dump, and sends its files and those of the one before. */
final class DumpPages {
  static final String PATH = "dumps/";

  private static final String CHECKSUMS = "SHA256SUMS";

  private final DumpFolder dumps;
  private final ChangeFeed feed;

  DumpPages(DumpFolder dumps, ChangeFeed feed) {
    this.dumps = dumps;
    this.feed = feed;
  }

  void index(Exchange exchange) throws IOException {
    String mediaType = exchange.negotiate(List.of("application/json", "text/html"));
    Dump dump = newest(exchange);
    exchange.setHeader("Content-Security-Policy", "default-src 'none'");
    exchange.send(
        mediaType, mediaType.equals("text/html") ? html(exchange, dump) : json(exchange, dump));
  }

  /** {@code dumps/FILE} is of the newest dump, and {@code dumps/NAME/FILE} never changes. */
  void file(Exchange exchange) throws IOException {
    String path = exchange.path().substring(PATH.length());
    int slash = path.indexOf('/');
    String name = path.substring(slash + 1);
    if (!name.equals(CHECKSUMS) && DumpFile.named(name).isEmpty()) {
      throw HttpError.notFound("There is no such file. " + exchange.url(PATH) + " lists them.");
    }
    Dump dump =
        slash < 0
            ? newest(exchange)
            : dumps
                .named(path.substring(0, slash))
                .orElseThrow(
                    () -> HttpError.gone("That dump is no longer kept. See " + exchange.url(PATH)));
    exchange.setHeader("Content-Location", exchange.link(address(dump, name)));
    exchange.setHeader("Change-Position", Long.toString(dump.position()));
    exchange.addHeader("Link", "<" + changesSince(exchange, dump) + ">; rel=\"related\"");
    if (name.equals(CHECKSUMS)) {
      exchange.send("text/plain", checksums(dump));
      return;
    }
    DumpFile file = DumpFile.named(name).orElseThrow();
    String sha256 = dump.content(file).sha256();
    String digest = Base64.getEncoder().encodeToString(HexFormat.of().parseHex(sha256));
    exchange.setHeader("Repr-Digest", "sha-256=:" + digest + ":");
    FileDownload.send(exchange, dumps.pathOf(dump, file), "application/gzip", sha256);
  }

  private Dump newest(Exchange exchange) {
    return dumps
        .newest()
        .orElseThrow(
            () -> {
              exchange.setHeader("Retry-After", "60");
              return new HttpError(503, "The first dump is being written. Try again in a minute.");
            });
  }

  private String json(Exchange exchange, Dump dump) {
    ObjectNode index =
        JsonNodeFactory.instance
            .objectNode()
            .put("epoch", dump.epoch())
            .put("position", dump.position())
            .put("modified", dump.modified())
            .put("changes", changesSince(exchange, dump))
            .put("checksums", exchange.url(address(dump, CHECKSUMS)));
    for (DumpFile file : DumpFile.values()) {
      index
          .withArrayProperty("files")
          .addObject()
          .put("name", file.fileName())
          .put("url", exchange.url(address(dump, file.fileName())))
          .put("mediaType", file.mediaType())
          .put("derived", file.hasDerived())
          .put("statements", dump.content(file).statements())
          .put("bytes", dump.content(file).bytes())
          .put("sha256", dump.content(file).sha256());
    }
    return index.toPrettyString() + "\n";
  }

  private String html(Exchange exchange, Dump dump) {
    String title = "Dumps of " + exchange.site().title();
    XmlBuilder page = XmlBuilder.html(title).open("main").element("h1", title);
    page.element(
        "p",
        "The catalogue as it was at %s, at position %s of the change feed."
            .formatted(dump.modified(), dump.position()));
    page.open("table").open("tr");
    for (String heading : List.of("File", "Content", "Statements", "Bytes")) {
      page.element("th", heading, "scope", "col");
    }
    page.close();
    for (DumpFile file : DumpFile.values()) {
      page.open("tr").open("td");
      page.element("a", file.fileName(), "href", exchange.link(address(dump, file.fileName())));
      page.close().element("td", file.title());
      page.element("td", String.format(Locale.ROOT, "%,d", dump.content(file).statements()));
      page.element("td", String.format(Locale.ROOT, "%,d", dump.content(file).bytes())).close();
    }
    page.close().open("ul");
    page.open("li").element("a", "Checksums", "href", exchange.link(address(dump, CHECKSUMS)));
    page.close().open("li").element("a", "Later changes", "href", changesSince(exchange, dump));
    return page.close()
        .open("li")
        .element("a", "The catalogue", "href", exchange.link(""))
        .finish();
  }

  /** In the form that {@code sha256sum --check} reads. */
  private static String checksums(Dump dump) {
    return Arrays.stream(DumpFile.values())
        .map(file -> dump.content(file).sha256() + "  " + file.fileName() + "\n")
        .collect(Collectors.joining());
  }

  private String changesSince(Exchange exchange, Dump dump) {
    return exchange.url(feed.pageAfter(dump.position()));
  }

  private static String address(Dump dump, String file) {
    return PATH + dump.name() + "/" + file;
  }
}
