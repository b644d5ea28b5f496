package colophon.bench;

import colophon.input.InputOptions;
import colophon.input.Inputs;
import colophon.input.Mappers;
import colophon.model.Iris;
import colophon.store.LoadListener;
import colophon.store.LoadOptions;
import colophon.store.Primary;
import colophon.store.Replica;
import colophon.store.ReplicaFeed;
import colophon.store.Snapshot;
import colophon.store.Store;
import colophon.store.tdb.Disk;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Locale;

/**
 * Compares what it costs a replica to catch up on ten corrected records in a small store and in a
 * large one. Both sides run on this thread, with no network and no search index. Arguments: the two
 * sizes, in records.
 */
public final class ReplicaBenchmark {
  private static final int WARM_UP = 10;
  private static final int ROUNDS = 30;
  private static final int CHANGED = 10;

  private final Path folder;
  private final int records;
  private final Store primary;
  private final Replica replica;
  private final Samples seconds = new Samples();
  private final Samples bytes = new Samples();
  private long sent;

  private ReplicaBenchmark(Path folder, int records) throws IOException {
    this.folder = Files.createDirectories(folder);
    this.records = records;
    primary = Store.create(folder.resolve("a"), new Iris(Iris.DEFAULT_BASE), Mappers.standard());
    long start = System.nanoTime();
    load(0, records, 0);
    long loaded = System.nanoTime();
    replica =
        Replica.create(
            folder.resolve("b"), new Primary("unused", true), this::fetch, Mappers.standard());
    System.out.printf(
        Locale.ROOT,
        "%d records: a whole copy is %d MB, of a store of %d MB, and takes %.2f of the load's time%n",
        records,
        sent >> 20,
        primary.size() >> 20,
        (double) (System.nanoTime() - loaded) / (loaded - start));
  }

  public static void main(String[] arguments) throws IOException {
    Path folder = Files.createTempDirectory("replica-");
    try {
      ReplicaBenchmark small =
          new ReplicaBenchmark(folder.resolve("small"), Integer.parseInt(arguments[0]));
      ReplicaBenchmark large =
          new ReplicaBenchmark(folder.resolve("large"), Integer.parseInt(arguments[1]));
      for (int round = 0; round < WARM_UP + ROUNDS; round++) {
        small.catchUp(round);
        large.catchUp(round);
      }
      System.out.printf(
          Locale.ROOT,
          "a step takes %.1f ms of processor time and %.0f KB in the small store, and %.2f times the time and %.2f times the bytes in the large one%n",
          1000 * small.seconds.median(),
          small.bytes.median() / 1024,
          large.seconds.median() / small.seconds.median(),
          large.bytes.median() / small.bytes.median());
    } finally {
      Disk.delete(folder);
    }
  }

  private void catchUp(int round) throws IOException {
    load(round * CHANGED % (records - CHANGED), CHANGED, 1 + round);
    long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    replica.update(this::fetch);
    long taken = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start;
    if (!replica.store().read(Snapshot::statistics).equals(primary.read(Snapshot::statistics))) {
      throw new IllegalStateException("the replica has other counts than its primary");
    }
    if (round >= WARM_UP) {
      seconds.add(taken / 1e9);
      bytes.add((double) sent);
    }
  }

  private Instant fetch(String version, Path file) {
    try (ReplicaFeed feed = new ReplicaFeed(primary, version)) {
      Disk.run(() -> feed.write(true, Files.newOutputStream(file)));
      sent = file.toFile().length();
      return feed.settled();
    }
  }

  private void load(int from, int count, int revision) throws IOException {
    Path file = new Catalogues(1).write(folder.resolve("records.mrc"), from, count, revision);
    primary.load(
        Inputs.of(InputOptions.into("main"), file), LoadOptions.into("main"), LoadListener.SILENT);
  }
}
