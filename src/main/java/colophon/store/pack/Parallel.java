package colophon.store.pack;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;

/** Spreads work over the cores. No worker outlives the call, even when one fails. */
public final class Parallel {
  /** Each thread has several batches waiting, which on many cores would fill a small heap. */
  private static final long HEAP_PER_THREAD = 32 << 20;

  private Parallel() {}

  /**
   * Applies a function to batches of the input on worker threads. The input is read, and the
   * results are consumed in its order, on the calling thread.
   */
  public static <T, R> void map(
      Iterator<T> input, int batchSize, Function<T, R> work, Consumer<R> sink) {
    int threads = threads();
    try (ExecutorService workers = Executors.newFixedThreadPool(threads)) {
      Deque<CompletableFuture<List<R>>> pending = new ArrayDeque<>();
      while (input.hasNext() || !pending.isEmpty()) {
        while (input.hasNext() && pending.size() < 4 * threads) {
          List<T> batch = new ArrayList<>();
          while (input.hasNext() && batch.size() < batchSize) {
            batch.add(input.next());
          }
          pending.add(
              CompletableFuture.supplyAsync(() -> batch.stream().map(work).toList(), workers));
        }
        resultOf(pending.remove()).forEach(sink);
      }
    }
  }

  /** Runs the tasks, and now and then tells the calling thread how many have ended. */
  static void run(List<Runnable> tasks, IntConsumer progress) {
    try (ExecutorService workers = Executors.newFixedThreadPool(threads())) {
      List<CompletableFuture<Void>> running =
          tasks.stream().map(task -> CompletableFuture.runAsync(task, workers)).toList();
      for (CompletableFuture<Void> task : running) {
        while (!task.isDone()) {
          progress.accept((int) running.stream().filter(CompletableFuture::isDone).count());
          resultOf(task.copy().completeOnTimeout(null, 1, TimeUnit.SECONDS));
        }
        resultOf(task);
      }
    }
  }

  private static int threads() {
    Runtime runtime = Runtime.getRuntime();
    return Math.clamp(runtime.maxMemory() / HEAP_PER_THREAD, 1, runtime.availableProcessors());
  }

  private static <R> R resultOf(CompletableFuture<R> future) {
    try {
      return future.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }
}
