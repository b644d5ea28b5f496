package colophon.bench;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a run of {@code bin/colophon} took, as seen from outside it.
 *
 * @param wall in seconds, as is the processor time
 * @param heap the most bytes that a full collection left
 * @param disk the most bytes that its folder held
 */
record MeasuredCommand(double wall, double processor, long heap, long disk) {
  /** The live heap is what a full collection leaves, so one is asked for after this much work. */
  private static final Duration BETWEEN_COLLECTIONS = Duration.ofSeconds(15);

  private static final String GC_LOG = "gc.log";
  private static final Pattern LEFT = Pattern.compile("Pause Full .*->(\\d+)M");

  /** Runs the launcher to its end. The log of its collections stays in its working directory. */
  static MeasuredCommand run(ProcessBuilder launcher, File folder)
      throws IOException, InterruptedException {
    launcher
        .environment()
        .merge("JAVA_OPTS", " -Xlog:gc:" + GC_LOG + "::filecount=0", String::concat);
    long start = System.nanoTime();
    Process process = launcher.start();
    Duration processor = Duration.ZERO;
    Duration collected = Duration.ZERO;
    long disk = 0;
    while (!process.waitFor(250, TimeUnit.MILLISECONDS)) {
      processor = process.info().totalCpuDuration().orElse(processor);
      disk = Math.max(disk, sizeOf(folder));
      if (processor.minus(collected).compareTo(BETWEEN_COLLECTIONS) > 0) {
        collect(process);
        collected = processor;
      }
    }
    double wall = (System.nanoTime() - start) / 1e9;
    if (process.exitValue() != 0) {
      throw new IllegalStateException("a command failed; see " + launcher.redirectOutput().file());
    }
    long heap =
        LEFT.matcher(Files.readString(launcher.directory().toPath().resolve(GC_LOG)))
            .results()
            .mapToLong(left -> Long.parseLong(left.group(1)) << 20)
            .max()
            .orElse(0);
    return new MeasuredCommand(wall, processor.toMillis() / 1e3, heap, disk);
  }

  /** A file that goes away meanwhile counts as empty. */
  static long sizeOf(File file) {
    File[] children = file.listFiles();
    return children == null
        ? file.length()
        : Stream.of(children).mapToLong(MeasuredCommand::sizeOf).sum();
  }

  private static void collect(Process process) throws IOException {
    String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
    new ProcessBuilder(jcmd, Long.toString(process.pid()), "GC.run")
        .redirectErrorStream(true)
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .start();
  }
}
