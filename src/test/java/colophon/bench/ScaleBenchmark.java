package colophon.bench;

import colophon.model.SourceRecord;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;

/** What a store of some size takes to dereference, to search, and to replace one record. */
record ScaleBenchmark(Samples dereference, Samples hubs, Samples search, Samples replace) {
  private static final int PICKS = 150;
  private static final int REPLACEMENTS = 40;
  private static final Pattern ID = Pattern.compile("(?:work|agent|place|concept)/[0-9a-z]{16}");

  static ScaleBenchmark measure(Path store, int records, Path folder, Path log) throws Exception {
    try (BenchmarkServer server = new BenchmarkServer(store, log)) {
      // The first round warms the server up, on other records than those that count.
      round(server, records, new Random(1), folder);
      return round(server, records, new Random(2), folder);
    }
  }

  void print(ScaleBenchmark smallest) {
    print("replacing one record, median", replace.median(), smallest.replace.median());
    print("dereferencing, p95", dereference.percentile(95), smallest.dereference.percentile(95));
    print("dereferencing London, p95", hubs.percentile(95), smallest.hubs.percentile(95));
    print("search, p95", search.percentile(95), smallest.search.percentile(95));
  }

  private static void print(String what, double seconds, double smallest) {
    QueryBenchmark.print("  %s: %.1f ms, ratio %.2f", what, 1000 * seconds, seconds / smallest);
  }

  private static ScaleBenchmark round(
      BenchmarkServer server, int records, Random random, Path folder) throws Exception {
    ScaleBenchmark result =
        new ScaleBenchmark(new Samples(), new Samples(), new Samples(), new Samples());
    Catalogues catalogues = new Catalogues(1);
    for (int i = 0; i < PICKS; i++) {
      int number = random.nextInt(records);
      String query =
          "search?q=" + URLEncoder.encode(catalogues.titleOf(number), StandardCharsets.UTF_8);
      result.search.time(() -> server.get(query, "text/html"));
      String manifestation = "manifestation/" + SourceRecord.idOf("main", "001 (BENCH)b" + number);
      fetch(server, manifestation, result.dereference);
      for (String linked : pathsIn(server.get(manifestation, "application/n-triples"))) {
        fetch(server, linked, result.dereference);
      }
    }
    String london =
        pathsIn(server.get("search?q=London", "application/json")).stream()
            .filter(path -> path.startsWith("place/"))
            .findFirst()
            .orElseThrow();
    for (int i = 0; i < PICKS / 3; i++) {
      fetch(server, london, result.hubs);
    }
    for (int i = 0; i < REPLACEMENTS; i++) {
      Path file =
          catalogues.write(
              folder.resolve("one.mrc"), random.nextInt(records), 1, 1 + random.nextInt(300));
      result.replace.time(() -> server.load(file));
    }
    return result;
  }

  private static void fetch(BenchmarkServer server, String path, Samples samples) throws Exception {
    for (String type : List.of("text/html", "text/turtle")) {
      samples.time(() -> server.get(path, type));
    }
  }

  private static List<String> pathsIn(String body) {
    return ID.matcher(body).results().map(found -> found.group()).distinct().toList();
  }
}
