package colophon.store;

import colophon.store.file.Generation;
import colophon.store.file.StoreFailures;
import colophon.store.ledger.StoreCounters;
import colophon.store.tdb.Disk;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;

/** Starts a compaction in the background when the store has grown well past its content. */
final class AutoCompactor implements AutoCloseable {
  /** The waste must pass both this and the content's own size. */
  private static final long TOLERATED_WASTE = 700L << 20;

  private final Generations generations;
  private final Consumer<Runnable> asWrite;
  private final ExecutorService background =
      Executors.newSingleThreadExecutor(Thread.ofPlatform().name("compaction").daemon().factory());
  private long retryAt;

  /**
   * Watches a store's generations.
   *
   * @param asWrite runs a task in its turn among the writes
   */
  AutoCompactor(Generations generations, Consumer<Runnable> asWrite) {
    this.generations = generations;
    this.asWrite = asWrite;
  }

  /** Called at the end of each write, while it is still that write's turn. */
  void consider() {
    if (isDue() && !background.isShutdown()) {
      background.execute(
          () -> StoreFailures.log("Compaction", () -> asWrite.accept(this::compact)));
    }
  }

  /** Waits for a compaction that is under way. */
  @Override
  public void close() {
    background.close();
  }

  private void compact() {
    if (isDue()) {
      // If it fails, as for lack of room, it waits for the store to grow by a quarter.
      retryAt = Disk.size(generations.current().folder()) * 5 / 4;
      generations.compact();
      retryAt = 0;
    }
  }

  private boolean isDue() {
    Generation generation = generations.current();
    StoreCounters counters = generation.read(generation::counters);
    double content =
        Math.min(1, (double) counters.statistics().quads() / counters.packedQuads)
            * counters.packedBytes;
    long size = Disk.size(generation.folder());
    return size >= retryAt && size - content > Math.max(TOLERATED_WASTE, content);
  }
}
