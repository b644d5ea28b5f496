package colophon.bench;

import colophon.cli.Main;
import com.sun.management.OperatingSystemMXBean;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/**
 * Runs a command, and then writes its processor time in nanoseconds, its peak live heap and the
 * peak size of a folder. Arguments: the file to write, the folder, and the command's own.
 */
public final class MeasuredCommand {
  /** The live heap is what a full collection leaves, so one is asked for after this much work. */
  private static final Duration BETWEEN_COLLECTIONS = Duration.ofSeconds(15);

  private final OperatingSystemMXBean system =
      ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
  private final AtomicLong peakHeap = new AtomicLong();
  private final AtomicLong peakDisk = new AtomicLong();

  private MeasuredCommand() {}

  public static void main(String[] arguments) {
    MeasuredCommand measured = new MeasuredCommand();
    Thread.ofPlatform().daemon().start(() -> measured.watch(new File(arguments[1])));
    Runtime.getRuntime().addShutdownHook(new Thread(() -> measured.write(Path.of(arguments[0]))));
    Main.main(Arrays.copyOfRange(arguments, 2, arguments.length));
  }

  /** A file that goes away meanwhile counts as empty. */
  static long sizeOf(File file) {
    File[] children = file.listFiles();
    return children == null
        ? file.length()
        : Stream.of(children).mapToLong(MeasuredCommand::sizeOf).sum();
  }

  private void watch(File folder) {
    long collected = 0;
    while (true) {
      LockSupport.parkNanos(Duration.ofSeconds(1).toNanos());
      peakDisk.accumulateAndGet(sizeOf(folder), Math::max);
      if (system.getProcessCpuTime() - collected > BETWEEN_COLLECTIONS.toNanos()) {
        peakHeap.accumulateAndGet(liveHeap(), Math::max);
        collected = system.getProcessCpuTime();
      }
    }
  }

  public static long liveHeap() {
    System.gc();
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getType() == MemoryType.HEAP)
        .mapToLong(pool -> pool.getCollectionUsage().getUsed())
        .sum();
  }

  private void write(Path file) {
    try {
      Files.writeString(file, system.getProcessCpuTime() + " " + peakHeap + " " + peakDisk);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
