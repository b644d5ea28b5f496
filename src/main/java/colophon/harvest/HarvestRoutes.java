package colophon.harvest;

import colophon.http.Route;
import colophon.http.Routes;
import colophon.model.Bundled;
import colophon.store.Store;
import java.time.Duration;

/** The routes for harvesters. Close it before the store, since a dump may be under way. */
public final class HarvestRoutes implements AutoCloseable {
  private final Store store;
  private final Sizes sizes;
  private final DumpFolder dumps;

  /**
   * How much goes on a page, and how often dumps may be made. Changing the first would move the
   * feed's pages under those who follow it.
   */
  record Sizes(int changes, int records, int sitemap, Duration betweenDumps) {
    /** A sitemap may have 50,000 URLs, but so many of the longest would pass its 50 MB. */
    static final Sizes STANDARD = new Sizes(1000, 100, 20_000, Duration.ofMinutes(10));
  }

  public HarvestRoutes(Store store) {
    this(store, Sizes.STANDARD);
  }

  HarvestRoutes(Store store, Sizes sizes) {
    this.store = store;
    this.sizes = sizes;
    this.dumps = new DumpFolder(store, sizes.betweenDumps());
  }

  public Routes routes() {
    ChangeFeed feed = new ChangeFeed(store, sizes.changes());
    DumpPages dumpPages = new DumpPages(dumps, feed);
    Sitemaps sitemaps = new Sitemaps(store, sizes.sitemap());
    return Routes.of(
        Route.get("dumps", exchange -> exchange.redirect(301, exchange.link(DumpPages.PATH))),
        Route.get(DumpPages.PATH, dumpPages::index),
        Route.get(DumpPages.PATH + "*", dumpPages::file),
        Route.get(ChangeFeed.PATH, feed::answer),
        Route.getOrPost(OaiProvider.PATH, new OaiProvider(store, sizes.records())::answer),
        Route.get(
            MetadataFormat.RDF_SCHEMA,
            exchange -> exchange.send("application/xml", Bundled.text("harvest/rdf.xsd"))),
        Route.get(DatasetDescription.PATH, exchange -> DatasetDescription.answer(exchange, store)),
        Route.get(Sitemaps.PATH, sitemaps::answer),
        Route.get("robots.txt", Sitemaps::robots));
  }

  @Override
  public void close() {
    dumps.close();
  }
}
