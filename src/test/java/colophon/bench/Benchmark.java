package colophon.bench;

import colophon.store.tdb.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Loads and queries a catalogue with Colophon and its peers, and prints medians and ratios.
 * Arguments: a working folder, a MARC file or else how many records to generate, the repeats, and
 * optionally the records of a larger generated catalogue, for {@link BoundedLoadBenchmark}.
 */
public final class Benchmark {
  private final Path folder;
  private final Path log;

  private Benchmark(Path folder) throws IOException {
    this.folder = Files.createDirectories(folder.toAbsolutePath());
    this.log = this.folder.resolve("benchmark.log");
  }

  public static void main(String[] arguments) throws Exception {
    Benchmark benchmark = new Benchmark(Path.of(arguments[0]));
    int repeats = Integer.parseInt(arguments[2]);
    if (!arguments[1].matches("[0-9]+")) {
      benchmark.againstPeers(Path.of(arguments[1]).toAbsolutePath(), repeats);
      return;
    }
    if (arguments.length > 3) {
      BoundedLoadBenchmark.main(new String[] {arguments[0], "512m", arguments[1], arguments[3]});
      return;
    }
    Path marc = benchmark.folder.resolve("catalogue.mrc");
    benchmark.againstPeers(
        new Catalogues(1).write(marc, 0, Integer.parseInt(arguments[1]), 0), repeats);
  }

  private void againstPeers(Path marc, int repeats) throws Exception {
    Path store = folder.resolve("colophon");
    Path stock = folder.resolve("stock");
    Path quads = folder.resolve("quads.nq");
    Samples ours = new Samples();
    Samples theirs = new Samples();
    Samples virtuoso = new Samples();
    for (int i = 0; i < repeats; i++) {
      ours.add(load(store, marc));
      if (i == 0) {
        Jvm.time(Jvm.colophon("export", "--store", store).redirectOutput(quads.toFile()), log);
      }
      Disk.delete(stock);
      theirs.add(Jvm.time(Jvm.of("tdb2.tdbloader", "--loc", stock, quads), log));
      if (Peer.hasVirtuoso()) {
        virtuoso.add(loadVirtuoso(quads));
      }
    }
    long count;
    try (Stream<String> lines = Files.lines(quads)) {
      count = lines.count();
    }

    print("%s gives %,d quads", marc.getFileName(), count);
    compare(
        "load, s: Colophon from MARC, tdb2.tdbloader from quads", ours.median(), theirs.median());
    if (Peer.hasVirtuoso()) {
      compare("load, s: Colophon from MARC, Virtuoso from quads", ours.median(), virtuoso.median());
    }
    compare(
        "bytes a quad in TDB2's files: Colophon, stock",
        (double) bytes(store, false) / count,
        (double) bytes(stock, false) / count);
    compare(
        "the same with records, log, columns and search index",
        (double) bytes(store, true) / count,
        (double) bytes(stock, true) / count);
    Files.delete(quads);
    new QueryBenchmark(store)
        .run(Optional.of(stock).filter(any -> Boolean.getBoolean("fuseki")), Optional.of(marc));
  }

  private double loadVirtuoso(Path quads) throws Exception {
    try (Peer virtuoso = Peer.virtuoso(folder.resolve("virtuoso"), log)) {
      return virtuoso.load(quads, log);
    } finally {
      Disk.delete(folder.resolve("virtuoso"));
    }
  }

  private double load(Path store, Path marc) throws Exception {
    Disk.delete(store);
    return Jvm.time(Jvm.colophon("load", "--store", store, marc), log);
  }

  private static long bytes(Path store, boolean all) throws IOException {
    try (Stream<Path> files = Files.walk(store)) {
      return files
          .filter(Files::isRegularFile)
          .filter(
              file ->
                  all
                      || store
                          .relativize(file)
                          .toString()
                          .matches("Data-\\d+/(?!ledger|columns).*"))
          .mapToLong(file -> file.toFile().length())
          .sum();
    }
  }

  private static void compare(String what, double one, double other) {
    print("%-58s %10.1f %10.1f   ratio %.2f", what, one, other, one / other);
  }

  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
