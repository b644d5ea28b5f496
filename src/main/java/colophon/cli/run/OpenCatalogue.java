package colophon.cli.run;

import colophon.cli.terminal.ProgressDisplay;
import colophon.cli.terminal.StandardError;
import colophon.desk.Desk;
import colophon.harvest.HarvestRoutes;
import colophon.http.Routes;
import colophon.input.Mappers;
import colophon.model.Iris;
import colophon.model.UsageException;
import colophon.reconcile.ReconciliationService;
import colophon.replica.Follower;
import colophon.replica.TransferEndpoint;
import colophon.search.SearchIndex;
import colophon.server.Server;
import colophon.server.ServerSettings;
import colophon.store.Primary;
import colophon.store.Store;
import colophon.web.Website;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An open store with its search index. This is the one class that wires the packages together. */
public final class OpenCatalogue implements AutoCloseable {
  private final Store store;
  private @Nullable SearchIndex search;
  private @Nullable HarvestRoutes harvest;
  private @Nullable Follower follower;
  private boolean closed;

  private OpenCatalogue(Store store) {
    this.store = store;
  }

  public static OpenCatalogue open(Path directory) {
    return new OpenCatalogue(Store.open(directory, Mappers.standard()));
  }

  public static OpenCatalogue create(Path directory, Iris iris) {
    return new OpenCatalogue(Store.create(directory, iris, Mappers.standard()));
  }

  public static OpenCatalogue temporary(Iris iris) {
    return new OpenCatalogue(Store.temporary(iris, Mappers.standard()));
  }

  public static OpenCatalogue restore(Path backup, Path directory) {
    return new OpenCatalogue(Store.restore(backup, directory, Mappers.standard()));
  }

  /** A replica of the server at the URL. It keeps in step once it is served. */
  public static OpenCatalogue follow(
      Path directory, String url, @Nullable String token, Consumer<String> log) {
    Follower follower = Follower.open(directory, url, token, Mappers.standard(), log);
    OpenCatalogue catalogue = new OpenCatalogue(follower.store());
    catalogue.follower = follower;
    return catalogue;
  }

  public Store store() {
    return store;
  }

  /** Opened when it is first needed, which brings it up to date. It then follows each commit. */
  public synchronized SearchIndex search() {
    if (search == null) {
      search = SearchIndex.open(store);
    }
    return search;
  }

  /** Pays for the indexing now, so that the next server starts at once. */
  public void updateSearch() {
    search();
  }

  /** The same after so many records were stored. If they are many, the user is told of the wait. */
  public void updateSearch(long records, StandardError messages) {
    if (records >= ProgressDisplay.MANY_RECORDS) {
      messages.status("updating the search index");
    }
    updateSearch();
  }

  public synchronized Server serve(ServerSettings given) {
    Optional<Primary> primary = store.primary();
    if (primary.isPresent() && follower == null) {
      throw new UsageException(
          "the store in %s is a replica; serve it with --follow %s"
              .formatted(store.directory(), primary.get().address()));
    }
    ServerSettings settings = follower == null ? given : given.asReplica(follower::status);
    harvest = new HarvestRoutes(store);
    Website site = new Website(store, search(), settings.isWritable());
    Routes routes =
        site.routes()
            .and(
                primary
                    .map(Desk::refusing)
                    .orElseGet(() -> new Desk(store, search(), site, settings).routes()))
            .and(new TransferEndpoint(store, settings.token()).routes())
            .and(harvest.routes().and(new ReconciliationService(store, search()).routes()));
    Server server = Server.start(store, search(), settings, routes);
    if (follower != null) {
      follower.start();
    }
    return server;
  }

  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      try (store) {
        if (follower != null) {
          follower.close();
        }
        if (harvest != null) {
          harvest.close();
        }
        if (search != null) {
          search.close();
        }
      }
    }
  }
}
