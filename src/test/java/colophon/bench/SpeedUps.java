package colophon.bench;

import static colophon.bench.QueryBenchmark.print;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Prints how each query's time compares with a peer's, and the means for each set of queries. */
final class SpeedUps {
  private final String peer;
  private final Map<String, List<Double>> medians = new LinkedHashMap<>();
  private final Map<String, List<Double>> firstRuns = new LinkedHashMap<>();

  SpeedUps(String peer) {
    this.peer = peer;
    print(
        "%n%-28s %7s %10s %10s %10s %8s", "ms", "rows", "first run", "Colophon", peer, "speed-up");
  }

  void add(
      String query,
      double firstRun,
      QueryBenchmark.Result own,
      QueryBenchmark.Result other,
      boolean agrees) {
    String set = ResearchQueries.SETS.get(query);
    double ratio = other.milliseconds() / own.milliseconds();
    medians.computeIfAbsent(set, any -> new ArrayList<>()).add(ratio);
    firstRuns.computeIfAbsent(set, any -> new ArrayList<>()).add(other.milliseconds() / firstRun);
    print(
        "%-28s %7d %10.2f %10.2f %10.2f %8.2f%s",
        query,
        own.rows().size(),
        firstRun,
        own.milliseconds(),
        other.milliseconds(),
        ratio,
        agrees ? "" : "  ANSWERS DIFFER: " + other.rows().size() + " rows");
  }

  void printMeans() {
    medians.forEach(
        (set, ratios) ->
            print(
                "speed-up over %s, %d %s: geometric mean %.2f, least %.2f; first runs %.2f",
                peer,
                ratios.size(),
                set,
                mean(ratios),
                Collections.min(ratios),
                mean(firstRuns.get(set))));
  }

  private static double mean(List<Double> ratios) {
    return Math.exp(ratios.stream().mapToDouble(Math::log).average().orElseThrow());
  }
}
