package colophon.bench;

import colophon.input.InputOptions;
import colophon.input.Inputs;
import colophon.input.Mappers;
import colophon.model.Iris;
import colophon.search.SearchIndex;
import colophon.server.Server;
import colophon.server.ServerSettings;
import colophon.store.LoadListener;
import colophon.store.LoadOptions;
import colophon.store.Store;
import colophon.web.Website;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.LongStream;

/**
 * How the search page slows down with ten times the records. It serves two generated catalogues,
 * and asks each in turn for the title of one of its records. Arguments: a folder, in which the
 * stores are made or found again, and the smaller number of records.
 */
public final class SearchBenchmark {
  private static final int WARM_UP = 1500;
  private static final int SEARCHES = 1000;
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private SearchBenchmark() {}

  public static void main(String[] arguments) throws Exception {
    Path folder = Files.createDirectories(Path.of(arguments[0]));
    int records = Integer.parseInt(arguments[1]);
    try (Site small = new Site(folder, records);
        Site large = new Site(folder, 10 * records);
        HttpClient client = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build()) {
      Random random = new Random(1);
      for (int i = -WARM_UP; i < SEARCHES; i++) {
        for (Site site : List.of(small, large)) {
          site.search(client, random, i >= 0);
        }
      }
      System.out.printf("%-24s %8d %8d  ratio%n", "records", small.records, large.records);
      compare("elapsed", small, large, site -> site.elapsed);
      compare("processor", small, large, site -> site.processor);
      System.out.printf("%-24s %8d %8d%n", "partial, of " + SEARCHES, small.partial, large.partial);
    }
  }

  private static void compare(String name, Site small, Site large, Function<Site, Samples> times) {
    for (int percent : List.of(50, 95, 99)) {
      double one = times.apply(small).percentile(percent);
      double other = times.apply(large).percentile(percent);
      System.out.printf(
          Locale.ROOT,
          "%-24s %8.2f %8.2f  %.2f%n",
          name + " p" + percent + ", ms",
          one,
          other,
          other / one);
    }
  }

  /** The time of all Java threads, which leaves out the compiler and the collector. */
  private static long processorNanos() {
    return LongStream.of(THREADS.getAllThreadIds())
        .map(THREADS::getThreadCpuTime)
        .filter(nanos -> nanos > 0)
        .sum();
  }

  private static final class Site implements AutoCloseable {
    private final Catalogues catalogues = new Catalogues(1);
    private final Samples elapsed = new Samples();
    private final Samples processor = new Samples();
    private final int records;
    private final Store store;
    private final SearchIndex index;
    private final Server server;
    private int partial;

    Site(Path folder, int records) throws IOException {
      this.records = records;
      Path directory = folder.resolve("store-" + records);
      if (Files.exists(directory)) {
        store = Store.open(directory, Mappers.standard());
      } else {
        store = Store.create(directory, new Iris(Iris.DEFAULT_BASE), Mappers.standard());
        Path file = catalogues.write(folder.resolve("catalogue.mrc"), 0, records, 0);
        store.load(
            Inputs.of(InputOptions.into("main"), file),
            LoadOptions.into("main"),
            LoadListener.SILENT);
        Files.delete(file);
      }
      index = SearchIndex.open(store);
      server =
          Server.start(
              store,
              ServerSettings.standard().withAddress("127.0.0.1", 0),
              new Website(store, index).routes());
    }

    void search(HttpClient client, Random random, boolean counts) throws Exception {
      String title = catalogues.titleOf(random.nextInt(records));
      String path = "search?q=" + URLEncoder.encode(title, StandardCharsets.UTF_8);
      HttpRequest request =
          HttpRequest.newBuilder(server.address().resolve(path))
              .header("Accept", "text/html")
              .build();
      long used = processorNanos();
      long start = System.nanoTime();
      HttpResponse<byte[]> answer = client.send(request, HttpResponse.BodyHandlers.ofByteArray());
      long end = System.nanoTime();
      if (answer.statusCode() != 200) {
        throw new IllegalStateException(answer.toString());
      }
      if (counts) {
        processor.add((processorNanos() - used) / 1e6);
        elapsed.add((end - start) / 1e6);
        partial += index.search(title, Map.of(), 0, 1).complete() ? 0 : 1;
      }
    }

    @Override
    public void close() {
      try (store;
          index) {
        server.close();
      }
    }
  }
}
