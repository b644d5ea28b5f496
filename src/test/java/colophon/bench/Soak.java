package colophon.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import colophon.model.SourceRecord;
import java.io.IOException;
import java.net.URLEncoder;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.regex.Pattern;

/**
 * Sixteen readers and one writer on one server. It counts the statuses, and prints the server's
 * heap after a full collection as it goes. Arguments: a store of a made-up catalogue, which it
 * changes, and the seconds to run.
 */
public final class Soak {
  private static final int READERS = 16;
  private static final int HEAP_SAMPLES = 10;
  private static final int RECORDS_TOUCHED = 1000;
  private static final Pattern TOTAL_BYTES = Pattern.compile("Total +\\d+ +(\\d+)");

  private final Map<String, Long> statuses = new ConcurrentSkipListMap<>();
  private final Catalogues catalogues = new Catalogues(1);
  private final BenchmarkServer server;
  private final List<String> queries;
  private final Instant end;

  private Soak(BenchmarkServer server, Duration length) throws IOException, InterruptedException {
    this.server = server;
    this.queries =
        List.copyOf(
            ResearchQueries.on(
                    query -> server.get(sparql(query), "application/json").getBytes(UTF_8))
                .values());
    this.end = Instant.now().plus(length);
  }

  public static void main(String[] arguments) throws Exception {
    Path store = Path.of(arguments[0]).toAbsolutePath();
    Duration length = Duration.ofSeconds(Long.parseLong(arguments[1]));
    try (BenchmarkServer server = new BenchmarkServer(store, store.resolveSibling("soak.log"));
        ExecutorService clients = Executors.newCachedThreadPool()) {
      Soak soak = new Soak(server, length);
      List<Future<?>> running = new ArrayList<>();
      running.add(clients.submit(() -> soak.write(store.resolveSibling("one.mrc"))));
      for (int reader = 0; reader < READERS; reader++) {
        Random random = new Random(reader);
        running.add(clients.submit(() -> soak.read(random)));
      }
      for (int sample = 0; sample < HEAP_SAMPLES; sample++) {
        Thread.sleep(length.dividedBy(HEAP_SAMPLES + 1));
        System.out.println("live heap, MB: " + (soak.liveHeap() >> 20));
      }
      for (Future<?> client : running) {
        client.get();
      }
      soak.statuses.forEach((status, count) -> System.out.println(count + " x " + status));
    }
  }

  private Void read(Random random) throws IOException, InterruptedException {
    while (Instant.now().isBefore(end)) {
      int number = random.nextInt(RECORDS_TOUCHED);
      String path = "manifestation/" + SourceRecord.idOf("main", "001 (BENCH)b" + number);
      get("page", path, "text/html");
      get("RDF", path, "text/turtle");
      get(
          "search",
          "search?q=" + URLEncoder.encode(catalogues.titleOf(number), UTF_8),
          "application/json");
      get("query", sparql(queries.get(random.nextInt(queries.size()))), "text/csv");
    }
    return null;
  }

  private Void write(Path file) throws IOException, InterruptedException {
    Random random = new Random(0);
    while (Instant.now().isBefore(end)) {
      catalogues.write(file, random.nextInt(RECORDS_TOUCHED), 1, 1 + random.nextInt(300));
      count("write", server.exchange(server.loading(file)));
    }
    return null;
  }

  private void get(String kind, String path, String accept)
      throws IOException, InterruptedException {
    count(kind, server.exchange(server.getting(path, accept)));
  }

  /** A 503 is counted with its message, which names the limit. */
  private void count(String kind, HttpResponse<String> response) {
    String reason = response.statusCode() == 503 ? " " + response.body().strip() : "";
    statuses.merge(kind + " " + response.statusCode() + reason, 1L, Long::sum);
  }

  /** Asking for a histogram makes the JVM collect everything first. */
  private long liveHeap() throws IOException {
    Path jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd");
    Process histogram =
        new ProcessBuilder(jcmd.toString(), Long.toString(server.pid()), "GC.class_histogram")
            .start();
    String text = new String(histogram.getInputStream().readAllBytes(), UTF_8);
    return Long.parseLong(TOTAL_BYTES.matcher(text).results().findFirst().orElseThrow().group(1));
  }

  private static String sparql(String query) {
    return "sparql?query=" + URLEncoder.encode(query, UTF_8);
  }
}
