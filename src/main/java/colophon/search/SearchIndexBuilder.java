package colophon.search;

import colophon.store.Snapshot;
import colophon.store.Store;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.lucene.index.IndexWriter;

/** Fills an empty index from a snapshot, on two threads. */
final class SearchIndexBuilder {
  private SearchIndexBuilder() {}

  static void run(Store store, Snapshot snapshot, IndexWriter writer) {
    long position = snapshot.position();
    boolean helped;
    try (ExecutorService helper = Executors.newSingleThreadExecutor()) {
      CompletableFuture<Boolean> secondHalf =
          CompletableFuture.supplyAsync(
              () -> store.read(own -> addSecondHalf(own, position, writer)), helper);
      new Indexer(snapshot).addAll(0, 2, writer);
      helped = secondHalf.join();
    }
    if (!helped) {
      new Indexer(snapshot).addAll(1, 2, writer);
    }
  }

  /**
   * A snapshot belongs to one thread, and a write may have come before the helper opened its own.
   */
  private static boolean addSecondHalf(Snapshot own, long position, IndexWriter writer) {
    if (own.position() != position) {
      return false;
    }
    new Indexer(own).addAll(1, 2, writer);
    return true;
  }
}
