package colophon.bench;

import colophon.cli.InstalledRelease;
import colophon.input.Mappers;
import colophon.store.Store;
import colophon.store.tdb.Disk;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/**
 * Loads generated catalogues of several sizes in the same small heap, each through {@code
 * bin/colophon}, and compares their times with the first. Each store is then served and added to in
 * the usual heap. Arguments: a working folder, the heap such as 512m, and the numbers of records.
 */
public final class BoundedLoadBenchmark {
  private record Result(
      MeasuredCommand took, long size, long quads, ScaleBenchmark served, double adding) {}

  private BoundedLoadBenchmark() {}

  public static void main(String[] arguments) throws Exception {
    Path folder = Files.createDirectories(Path.of(arguments[0]).toAbsolutePath());
    Path home = Files.createTempDirectory(folder, "release-");
    InstalledRelease release = new InstalledRelease(home);
    System.out.println(
        "| records | quads | wall, s | ratio | processor, s | ratio | peak live heap, MB | peak disk, MB | store, MB |");
    Result first = null;
    for (int i = 2; i < arguments.length; i++) {
      int records = Integer.parseInt(arguments[i]);
      Result result = load(release, folder, arguments[1], records);
      first = first == null ? result : first;
      System.out.printf(
          Locale.ROOT,
          "| %,d | %,d | %.0f | %.1f | %.0f | %.1f | %.0f | %,.0f | %,.0f |%n",
          records,
          result.quads(),
          result.took().wall(),
          result.took().wall() / first.took().wall(),
          result.took().processor(),
          result.took().processor() / first.took().processor(),
          result.took().heap() / 1e6,
          result.took().disk() / 1e6,
          result.size() / 1e6);
      result.served().print(first.served());
      System.out.printf(
          Locale.ROOT,
          "  adding a hundredth more: %.0f s, %.3f of the load%n",
          result.adding(),
          result.adding() / result.took().wall());
    }
    Disk.delete(home);
  }

  private static Result load(InstalledRelease release, Path folder, String heap, int records)
      throws Exception {
    Path file = new Catalogues(1).write(folder.resolve("catalogue.mrc"), 0, records, 0);
    Path store = Files.createTempDirectory(folder, "store-");
    Path log = folder.resolve("load-" + records + ".log");
    ProcessBuilder load =
        release
            .command("-Xmx" + heap, log, "load", "--store", store.toString(), file.toString())
            .directory(folder.toFile());
    try {
      MeasuredCommand took = MeasuredCommand.run(load, store.toFile());
      long size = MeasuredCommand.sizeOf(store.toFile());
      long quads;
      try (Store loaded = Store.open(store, Mappers.standard())) {
        quads = loaded.read(snapshot -> snapshot.statistics().quads());
      }
      ScaleBenchmark served = ScaleBenchmark.measure(store, records, folder, log);
      new Catalogues(1).write(file, records, records / 100, 0);
      double adding = Jvm.time(Jvm.colophon("load", "--store", store, file), log);
      return new Result(took, size, quads, served, adding);
    } finally {
      Disk.delete(store);
      Files.delete(file);
    }
  }
}
