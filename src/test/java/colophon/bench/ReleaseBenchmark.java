package colophon.bench;

import java.nio.file.Path;
import java.util.Map;

/**
 * Times the queries on this build and on another release, each with a store that it loaded from the
 * same file. Their mappings differ, so their answers are not compared. Arguments: this build's
 * store, the other release's jar, and its store.
 */
public final class ReleaseBenchmark {
  private ReleaseBenchmark() {}

  public static void main(String[] arguments) throws Exception {
    Path store = Path.of(arguments[0]).toAbsolutePath();
    Path log = store.resolveSibling("queries.log");
    try (BenchmarkServer server = new BenchmarkServer(store, log);
        Peer ours = Peer.at(server.address());
        Peer other = Peer.release(Path.of(arguments[1]), Path.of(arguments[2]), log)) {
      Map<String, String> ownQueries = ResearchQueries.on(ours::ask);
      Map<String, String> otherQueries = ResearchQueries.on(other::ask);
      QueryBenchmark.warmUp(ours, ownQueries);
      QueryBenchmark.warmUp(other, otherQueries);
      SpeedUps table = new SpeedUps("the other");
      for (Map.Entry<String, String> query : ownQueries.entrySet()) {
        double first = QueryBenchmark.once(ours, query.getValue());
        QueryBenchmark.Result own = QueryBenchmark.time(ours, query.getValue());
        QueryBenchmark.Result theirs = QueryBenchmark.time(other, otherQueries.get(query.getKey()));
        table.add(query.getKey(), first, own, theirs, true);
      }
      table.printMeans();
    }
  }
}
