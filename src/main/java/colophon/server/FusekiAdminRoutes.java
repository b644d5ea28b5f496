package colophon.server;

import colophon.http.Exchange;
import colophon.http.HttpError;
import colophon.http.Route;
import colophon.http.Routes;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.apache.jena.atlas.json.JsonObject;
import org.apache.jena.fuseki.ctl.ActionStats;
import org.apache.jena.fuseki.metrics.FusekiRequestsMetrics;
import org.apache.jena.fuseki.server.DataAccessPoint;
import org.apache.jena.fuseki.server.DataAccessPointRegistry;

/**
 * Fuseki's {@code /$/ping}, {@code /$/stats} and {@code /$/metrics}. As routes of ours they are
 * logged, and are found under the base's path too. None of them changes anything.
 */
final class FusekiAdminRoutes {
  private static final String STATS = "$/stats";

  private final FusekiSettings settings;
  private final ServerMonitor monitor;
  private final DataAccessPointRegistry services = new DataAccessPointRegistry();

  FusekiAdminRoutes(FusekiSettings settings, ServerMonitor monitor) {
    this.settings = settings;
    this.monitor = monitor;
  }

  /** Reports this service's counters from now on. */
  void watch(DataAccessPoint service) {
    services.register(service);
    if (settings.hasMetrics()) {
      monitor.include(new FusekiRequestsMetrics(service));
    }
  }

  Routes routes() {
    List<Route> routes = new ArrayList<>();
    if (settings.hasPing()) {
      routes.add(Route.getOrPost("$/ping", FusekiAdminRoutes::ping));
    }
    if (settings.hasStats()) {
      routes.add(Route.getOrPost(STATS, this::stats));
      routes.add(Route.getOrPost(STATS + "/*", this::stats));
    }
    if (settings.hasMetrics()) {
      routes.add(Route.get("$/metrics", monitor::metrics));
    }
    return Routes.of(routes.toArray(Route[]::new));
  }

  private static void ping(Exchange exchange) throws IOException {
    exchange.setHeader("Cache-Control", "no-store");
    exchange.send("text/plain", Instant.now().truncatedTo(ChronoUnit.MILLIS) + "\n");
  }

  private void stats(Exchange exchange) throws IOException {
    String name = exchange.path().substring(STATS.length());
    if (name.length() > 1 && !services.isRegistered(name)) {
      throw HttpError.notFound("There is no service called " + name + ".");
    }
    JsonObject stats = ActionStats.generateStats(services);
    exchange.setHeader("Cache-Control", "no-store");
    exchange.send("application/json", stats + "\n");
  }
}
