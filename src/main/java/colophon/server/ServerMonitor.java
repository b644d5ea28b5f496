package colophon.server;

import colophon.http.Exchange;
import colophon.http.HttpError;
import colophon.http.Route;
import colophon.http.Routes;
import colophon.server.endpoint.ConcurrencyGate;
import colophon.store.Snapshot;
import colophon.store.Store;
import colophon.store.StoreException;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.MeterBinder;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.LongStream;

/** What an operator watches: the request log, {@code /metrics} and {@code /health}. */
final class ServerMonitor {
  private final Store store;
  private final Consumer<String> log;
  private final Optional<Supplier<ReplicaStatus>> replica;
  private final PrometheusMeterRegistry meters =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final Duration[] buckets =
      LongStream.of(10, 100, 1000, 10_000).mapToObj(Duration::ofMillis).toArray(Duration[]::new);

  ServerMonitor(Store store, ConcurrencyGate queries, ServerSettings settings) {
    this.store = store;
    this.log = settings.log();
    this.replica = settings.replica();
    new JvmMemoryMetrics().bindTo(meters);
    new UptimeMetrics().bindTo(meters);
    gauge("queries.running", "Queries at work", queries::working);
    gauge("store.bytes", "Size of the store's files", store::size);
    gauge("store.free.bytes", "Room left on its disk", store.directory().toFile()::getUsableSpace);
    storeGauge("quads", "Public quads", snapshot -> snapshot.statistics().quads());
    storeGauge("records", "Living source records", snapshot -> snapshot.statistics().records());
    storeGauge("changes", "Position of the newest change", Snapshot::position);
    storeGauge(
        "last.commit.seconds",
        "Time of the newest commit",
        snapshot -> snapshot.modified().getEpochSecond());
    replica.ifPresent(this::watch);
  }

  private void watch(Supplier<ReplicaStatus> status) {
    gauge("replica.lag.seconds", "Time since it had everything", () -> status.get().lagSeconds());
    gauge("replica.lag.changes", "Changes that it lacks", () -> status.get().changesBehind());
    gauge("replica.connected", "Whether it is following", () -> status.get().isConnected() ? 1 : 0);
    gauge("replica.copies", "Whole copies fetched since the start", () -> status.get().copies());
  }

  void include(MeterBinder more) {
    more.bindTo(meters);
  }

  Routes routes() {
    return Routes.of(Route.get("health", this::health), Route.get("metrics", this::metrics));
  }

  /** Logs no header and no parameter, since those are where secrets and readers' searches are. */
  void record(Exchange exchange, String route, Duration taken) {
    String status = Integer.toString(exchange.response().getStatus());
    Timer.builder("colophon.requests")
        .description("Requests answered")
        .tags("route", "/" + route, "status", status)
        .serviceLevelObjectives(buckets)
        .register(meters)
        .record(taken);
    // Each replica asks several times a second whether there is anything new.
    if (route.startsWith("changes/") && status.equals("204")) {
      return;
    }
    log.accept(
        String.join(
            " ",
            Instant.now().truncatedTo(ChronoUnit.SECONDS).toString(),
            exchange.request().getRemoteAddr(),
            exchange.method(),
            exchange.request().getRequestURI(),
            status,
            taken.toMillis() + "ms"));
  }

  private void health(Exchange exchange) throws IOException {
    exchange.setHeader("Cache-Control", "no-store");
    try {
      long quads = store.read(snapshot -> snapshot.statistics().quads());
      String lag = replica.map(status -> ", \"replica\": " + status.get().toJson()).orElse("");
      exchange.send("application/json", "{\"status\": \"ok\", \"quads\": " + quads + lag + "}\n");
    } catch (StoreException e) {
      log.accept("error: " + e.getMessage());
      throw new HttpError(503, "The store cannot be read. The server's log has the cause.");
    }
  }

  void metrics(Exchange exchange) throws IOException {
    exchange.setHeader("Cache-Control", "no-store");
    exchange.send("text/plain; version=0.0.4; charset=utf-8", meters.scrape());
  }

  private void storeGauge(String name, String description, Function<Snapshot, Number> value) {
    gauge(name, description, () -> store.read(value));
  }

  private void gauge(String name, String description, Supplier<Number> value) {
    Gauge.builder("colophon." + name, value).description(description).register(meters);
  }
}
