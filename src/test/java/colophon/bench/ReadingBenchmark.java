package colophon.bench;

import colophon.input.InputOptions;
import colophon.input.Inputs;
import colophon.marc.Dialect;
import colophon.marc.MarcRecord;
import colophon.marc.upgrade.RdaUpgrade;
import colophon.marc.write.MarcFormat;
import colophon.marc.write.MarcWriter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.marc4j.MarcPermissiveStreamReader;
import org.marc4j.MarcReader;

/**
 * Reads the given MARC files' records in each form, and upgrades them, beside marc4j's permissive
 * reader of ISO 2709. Times are the median processor time of the reading thread.
 */
public final class ReadingBenchmark {
  private static final InputOptions OPTIONS = InputOptions.into("main");
  private static final int RECORDS = 10_000;
  private static final int RUNS = 5;

  private ReadingBenchmark() {}

  public static void main(String[] files) {
    List<MarcRecord> found = new ArrayList<>();
    Inputs.of(OPTIONS, Arrays.stream(files).map(Path::of).toArray(Path[]::new))
        .forEachMarcRecord(read -> read.record().ifPresent(found::add));
    List<MarcRecord> records =
        IntStream.range(0, RECORDS).mapToObj(i -> found.get(i % found.size())).toList();

    byte[] iso = write(MarcFormat.ISO_2709, records);
    double peer = seconds(() -> readWithMarc4j(iso));
    print("marc4j, ISO_2709", peer, peer);
    for (MarcFormat format : MarcFormat.values()) {
      byte[] file = write(format, records);
      print(
          format.name(),
          seconds(
              () -> Inputs.of("file", new ByteArrayInputStream(file), OPTIONS).forEach(unit -> {})),
          peer);
    }
    print(
        "RDA upgrade",
        seconds(() -> records.forEach(record -> RdaUpgrade.of(record, Dialect.MARC21))),
        peer);
  }

  private static void readWithMarc4j(byte[] file) {
    MarcReader reader = new MarcPermissiveStreamReader(new ByteArrayInputStream(file), true, true);
    while (reader.hasNext()) {
      reader.next();
    }
  }

  private static byte[] write(MarcFormat format, List<MarcRecord> records) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    MarcWriter writer = MarcWriter.open(format, out);
    records.forEach(writer::write);
    writer.finish();
    return out.toByteArray();
  }

  private static double seconds(Runnable work) {
    long[] times = new long[RUNS];
    for (int run = 0; run < RUNS; run++) {
      long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
      work.run();
      times[run] = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start;
    }
    Arrays.sort(times);
    return times[RUNS / 2] / 1e9;
  }

  private static void print(String what, double seconds, double peer) {
    System.out.printf(
        "%-18s %,8.0f records/s  %.2f of marc4j's time%n", what, RECORDS / seconds, seconds / peer);
  }
}
