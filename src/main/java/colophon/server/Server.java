package colophon.server;

import colophon.http.Routes;
import colophon.model.UsageException;
import colophon.query.Sparql;
import colophon.search.SearchIndex;
import colophon.store.Store;
import java.net.URI;
import org.apache.jena.fuseki.FusekiException;
import org.apache.jena.fuseki.main.FusekiServer;
import org.apache.jena.fuseki.main.sys.FusekiModules;
import org.apache.jena.shared.JenaException;

/** A running server. Closing it lets requests finish, and leaves the store open. */
public final class Server implements AutoCloseable {
  private static final int IDLE_THREADS = 8;
  private static final int THREADS_FOR_ROUTES = 200;

  private final FusekiServer fuseki;
  private final ServerSettings settings;

  private Server(FusekiServer fuseki, ServerSettings settings) {
    this.fuseki = fuseki;
    this.settings = settings;
  }

  /**
   * Serves the SPARQL protocols and the given routes.
   *
   * @throws colophon.store.StoreException if the port is busy
   */
  public static Server start(
      Store store, SearchIndex search, ServerSettings settings, Routes routes) {
    return start(store, new Sparql(settings.limits()).withSearch(search), settings, routes);
  }

  /** The same, without {@code col:search} in SPARQL. */
  public static Server start(Store store, ServerSettings settings, Routes routes) {
    return start(store, new Sparql(settings.limits()), settings, routes);
  }

  private static Server start(Store store, Sparql sparql, ServerSettings settings, Routes given) {
    GuardedOperations operations =
        new GuardedOperations(
            store, sparql.withServices(settings.services()), settings, given.workbench());
    ServerMonitor monitor = new ServerMonitor(store, operations.queries(), settings);
    FusekiAdminRoutes admin = new FusekiAdminRoutes(settings.configuration().fuseki(), monitor);
    Routes routes = given.and(monitor.routes()).and(admin.routes());
    EndpointBinder endpoints =
        new EndpointBinder(
            operations, routes, new ErrorResponder(routes.errorPage(), settings.log()), admin);
    try {
      FusekiServer fuseki =
          FusekiServer.create()
              .parseConfig(settings.configuration().fuseki().forFuseki())
              .contextPath("/")
              .port(settings.port())
              .numServerThreads(IDLE_THREADS, operations.threads() + THREADS_FOR_ROUTES)
              .enableCors(false)
              .fusekiModules(FusekiModules.create(endpoints, new JettySetup(settings)))
              .addFilter("/*", new RequestRouter(store, settings, endpoints, routes, monitor))
              .start();
      return new Server(fuseki, settings);
    } catch (JenaException e) {
      throw new UsageException(settings.configuration().name() + ": " + e.getMessage(), e);
    }
  }

  /** Where the server listens, with a final slash. */
  public URI address() {
    String host = settings.host();
    boolean bareIpv6 = host.contains(":") && !host.startsWith("[");
    return URI.create("http://" + (bareIpv6 ? "[" + host + "]" : host) + ":" + port() + "/");
  }

  public int port() {
    return fuseki.getHttpPort();
  }

  /** Waits until the server has stopped. */
  public void join() {
    fuseki.join();
  }

  @Override
  public void close() {
    try {
      fuseki.stop();
    } catch (FusekiException e) {
      settings.log().accept("Stopped without waiting any longer for unfinished requests.");
    }
  }
}
