package colophon.bench;

import colophon.input.Mappers;
import colophon.store.Store;
import colophon.store.tdb.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Loads generated catalogues of several sizes in the same small heap, each in a new process, and
 * compares their times with the first. Arguments: a working folder, the heap such as 512m, and the
 * numbers of records.
 */
public final class BoundedLoadBenchmark {
  private record Result(
      double wall, double processor, long heap, long peakDisk, long size, long quads) {}

  private BoundedLoadBenchmark() {}

  public static void main(String[] arguments) throws Exception {
    Path folder = Files.createDirectories(Path.of(arguments[0]));
    System.out.println(
        "| records | quads | wall, s | ratio | processor, s | ratio | peak live heap, MB | peak disk, MB | store, MB |");
    Result first = null;
    for (int i = 2; i < arguments.length; i++) {
      int records = Integer.parseInt(arguments[i]);
      Result result = load(folder, arguments[1], records);
      first = first == null ? result : first;
      System.out.printf(
          Locale.ROOT,
          "| %,d | %,d | %.0f | %.1f | %.0f | %.1f | %.0f | %,.0f | %,.0f |%n",
          records,
          result.quads(),
          result.wall(),
          result.wall() / first.wall(),
          result.processor(),
          result.processor() / first.processor(),
          result.heap() / 1e6,
          result.peakDisk() / 1e6,
          result.size() / 1e6);
    }
  }

  private static Result load(Path folder, String heap, int records)
      throws IOException, InterruptedException {
    Path file = new Catalogues(1).write(folder.resolve("catalogue.mrc"), 0, records, 0);
    Path store = Files.createTempDirectory(folder, "store-");
    Path figures = folder.resolve("figures.txt");
    ProcessBuilder load =
        Jvm.of(MeasuredCommand.class.getName(), figures, store, "load", "--store", store, file);
    load.command().replaceAll(option -> option.startsWith("-Xmx") ? "-Xmx" + heap : option);
    load.command().addAll(1, Jvm.INLINING);
    try {
      double wall = Jvm.time(load, folder.resolve("load-" + records + ".log"));
      long[] measured =
          Stream.of(Files.readString(figures).split(" ")).mapToLong(Long::parseLong).toArray();
      long size = MeasuredCommand.sizeOf(store.toFile());
      try (Store loaded = Store.open(store, Mappers.standard())) {
        long quads = loaded.read(snapshot -> snapshot.statistics().quads());
        return new Result(wall, measured[0] / 1e9, measured[1], measured[2], size, quads);
      }
    } finally {
      Disk.delete(store);
      Files.delete(file);
    }
  }
}
