package colophon.bench;

import colophon.store.tdb.Disk;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.exec.RowSet;

/**
 * Times research queries over HTTP on Colophon and its peers, and compares the answers. The servers
 * take turns at each query, so that a change in the machine's speed falls on all alike.
 *
 * <p>Arguments: a store, and optionally a MARC file that it was loaded from. With that, the queries
 * are timed again after {@link LiveWrites}, which change the store. {@code -Dmilliseconds} sets how
 * long each query is repeated.
 */
public final class QueryBenchmark {
  private static final long NANOSECONDS = Long.getLong("milliseconds", 500) * 1_000_000;
  private static final int LEAST_REPEATS = 3;
  private static final int WARM_UP_ROUNDS = 2;
  private static final int CLIENTS = 8;
  private static final int WRITES = Integer.getInteger("writes", 1000);

  /** The median time, and the last answer. */
  record Result(double milliseconds, List<String> rows) {}

  private final Path store;
  private final Path log;
  private Map<String, String> queries = Map.of();

  QueryBenchmark(Path store) {
    this.store = store.toAbsolutePath();
    this.log = this.store.resolveSibling("queries.log");
  }

  public static void main(String[] arguments) throws Exception {
    new QueryBenchmark(Path.of(arguments[0]))
        .run(Optional.empty(), Stream.of(arguments).skip(1).findFirst().map(Path::of));
  }

  void run(Optional<Path> stock, Optional<Path> records) throws Exception {
    try (BenchmarkServer server = new BenchmarkServer(store, log);
        Peer ours = Peer.at(server.address())) {
      queries = ResearchQueries.on(ours::ask);
      warmUp(ours, queries);
      if (stock.isPresent()) {
        try (Peer fuseki = Peer.fuseki(stock.get(), log)) {
          warmUp(fuseki, queries);
          compare("Fuseki", ours, fuseki);
        }
      }
      if (!Peer.hasVirtuoso()) {
        System.out.println("Virtuoso is left out: install virtuoso-opensource-7-bin.");
        return;
      }
      againstVirtuoso(ours, true);
      if (records.isPresent()) {
        LiveWrites.make(server, records.get(), WRITES, store.resolveSibling("one.mrc"));
        print("%nAfter %,d live writes", WRITES);
        againstVirtuoso(ours, false);
      }
    }
  }

  /**
   * Virtuoso gets the store's quads as they are now. Colophon is asked nothing until it has them.
   */
  private void againstVirtuoso(Peer ours, boolean withClients) throws Exception {
    Path scratch = Files.createTempDirectory(store.getParent(), "virtuoso");
    try {
      Path quads = scratch.resolve("quads.nq");
      Jvm.time(Jvm.colophon("export", "--store", store).redirectOutput(quads.toFile()), log);
      try (Peer virtuoso = Peer.virtuoso(scratch, log)) {
        virtuoso.load(quads, log);
        for (String query : queries.values()) {
          virtuoso.ask(query);
        }
        compare("Virtuoso", ours, virtuoso);
        if (withClients) {
          double own = throughput(ours);
          double other = throughput(virtuoso);
          print(
              "queries a second for %d clients: Colophon %.1f, Virtuoso %.1f, ratio %.2f",
              CLIENTS, own, other, own / other);
        }
      }
    } finally {
      Disk.delete(scratch);
    }
  }

  static void warmUp(Peer peer, Map<String, String> queries) throws Exception {
    for (int round = 0; round < WARM_UP_ROUNDS; round++) {
      for (String query : queries.values()) {
        long start = System.nanoTime();
        do {
          peer.ask(query);
        } while (System.nanoTime() - start < NANOSECONDS);
      }
    }
  }

  private void compare(String name, Peer ours, Peer peer) throws Exception {
    SpeedUps table = new SpeedUps(name);
    for (Map.Entry<String, String> query : queries.entrySet()) {
      double first = once(ours, query.getValue());
      Result own = time(ours, query.getValue());
      Result other = time(peer, query.getValue());
      table.add(query.getKey(), first, own, other, own.rows.equals(other.rows));
    }
    table.printMeans();
  }

  /** Each client asks every query once, in an order of its own, but not those of stored counts. */
  private double throughput(Peer peer) throws Exception {
    List<Callable<Integer>> clients = new ArrayList<>();
    for (int seed = 0; seed < CLIENTS; seed++) {
      List<String> names = new ArrayList<>(queries.keySet());
      names.removeIf(name -> ResearchQueries.SETS.get(name).equals("stored counts"));
      Collections.shuffle(names, new Random(seed));
      clients.add(
          () -> {
            for (String name : names) {
              peer.ask(queries.get(name));
            }
            return names.size();
          });
    }
    try (ExecutorService threads = Executors.newFixedThreadPool(CLIENTS)) {
      long start = System.nanoTime();
      int answered = 0;
      for (Future<Integer> client : threads.invokeAll(clients)) {
        answered += client.get();
      }
      return answered * 1e9 / (System.nanoTime() - start);
    }
  }

  /** In milliseconds. */
  static double once(Peer peer, String query) throws Exception {
    Samples samples = new Samples();
    samples.time(() -> peer.ask(query));
    return 1000 * samples.median();
  }

  static Result time(Peer peer, String query) throws Exception {
    Samples samples = new Samples();
    byte[][] answer = new byte[1][];
    long start = System.nanoTime();
    for (int i = 0; i < LEAST_REPEATS || System.nanoTime() - start < NANOSECONDS; i++) {
      samples.time(() -> answer[0] = peer.ask(query));
    }
    RowSet rows = ResearchQueries.rows(answer[0]);
    return new Result(
        1000 * samples.median(),
        rows.stream()
            .map(
                row ->
                    rows.getResultVars().stream()
                        .map(row::get)
                        .map(QueryBenchmark::text)
                        .toList()
                        .toString())
            .sorted()
            .toList());
  }

  /** Without the datatype, since the peers rewrite those of numbers. */
  private static String text(Node node) {
    return node != null && node.isLiteral() ? node.getLiteralLexicalForm() : String.valueOf(node);
  }

  static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
