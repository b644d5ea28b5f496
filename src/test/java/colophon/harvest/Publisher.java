package colophon.harvest;

import colophon.linked.LinkedDataServer;
import colophon.server.ServerSettings;
import colophon.store.Store;
import java.time.Duration;

/** The harvesting routes on a server, with pages small enough for a test to fill. */
record Publisher(HarvestRoutes harvest, LinkedDataServer served) implements AutoCloseable {
  static final int CHANGES = 25;
  static final int RECORDS = 4;
  static final int SITEMAP = 3;

  static Publisher of(Store store, Duration betweenDumps) {
    return of(
        store,
        new HarvestRoutes.Sizes(CHANGES, RECORDS, SITEMAP, betweenDumps),
        ServerSettings.standard());
  }

  static Publisher of(Store store, HarvestRoutes.Sizes sizes, ServerSettings settings) {
    HarvestRoutes harvest = new HarvestRoutes(store, sizes);
    return new Publisher(harvest, new LinkedDataServer(store, settings, harvest.routes()));
  }

  /** Leaves the store open. */
  @Override
  public void close() {
    served.close();
    harvest.close();
  }
}
