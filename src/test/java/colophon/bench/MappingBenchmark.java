package colophon.bench;

import colophon.input.InputOptions;
import colophon.input.Inputs;
import colophon.marc.Dialect;
import colophon.marc.MarcRecord;
import colophon.marc.bib.BibliographicMapper;
import colophon.marc.upgrade.RdaUpgrade;
import colophon.model.SourceRecord;
import colophon.model.Unit;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** The processor time of mapping bibliographic records, against that of reading their files. */
public final class MappingBenchmark {
  private static final int ROUNDS = 6;
  private static final int PASSES = 10;

  private MappingBenchmark() {}

  /** Arguments: files of MARC 21 bibliographic records. */
  public static void main(String[] arguments) {
    Path[] files = Arrays.stream(arguments).map(Path::of).toArray(Path[]::new);
    Inputs inputs = Inputs.of(InputOptions.into("main"), files);
    Map<SourceRecord, MarcRecord> records = new LinkedHashMap<>();
    inputs.forEach(
        unit -> {
          if (unit instanceof Unit.Put put) {
            SourceRecord source = put.record();
            records.put(
                source,
                RdaUpgrade.of(MarcRecord.of(source), Dialect.named(source.format())).record());
          }
        });
    for (int round = 1; round <= ROUNDS; round++) {
      double reading = microseconds(() -> inputs.forEach(unit -> {})) / records.size();
      double mapping =
          microseconds(() -> records.forEach(BibliographicMapper::map)) / records.size();
      System.out.printf(
          "round %d: mapping %.0f us a record, reading %.0f us, ratio %.1f%n",
          round, mapping, reading, mapping / reading);
    }
  }

  private static double microseconds(Runnable pass) {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    long start = threads.getCurrentThreadCpuTime();
    for (int i = 0; i < PASSES; i++) {
      pass.run();
    }
    return (threads.getCurrentThreadCpuTime() - start) / 1e3 / PASSES;
  }
}
