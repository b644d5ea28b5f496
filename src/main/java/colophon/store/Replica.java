package colophon.store;

import colophon.model.Iris;
import colophon.model.RecordMapper;
import colophon.model.UsageException;
import colophon.store.history.CommitJournal;
import colophon.store.replica.TransferFile;
import colophon.store.tdb.Disk;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Changes a store that is a copy of another, which nothing else may do. Each step takes it from one
 * state that the primary had to another, in one transaction or as a new generation. One thread at a
 * time may use it.
 */
public final class Replica {
  /** Asks the primary what a {@link ReplicaFeed} has for a version. */
  @FunctionalInterface
  public interface Source {
    /**
     * Saves the answer in the file, which it does not make if nothing is needed.
     *
     * @return the feed's {@link ReplicaFeed#settled()}
     */
    Instant fetch(String version, Path file);
  }

  private static final Logger LOG = LoggerFactory.getLogger(Replica.class);

  private final Store store;
  private final Primary primary;
  private boolean differs;

  private Replica(Store store, Primary primary) {
    this.store = store;
    this.primary = primary;
  }

  /** Copies the primary into a folder that is missing or empty. */
  public static Replica create(
      Path directory, Primary primary, Source source, RecordMapper mapper) {
    Store store =
        Store.make(
            directory,
            new Iris(Iris.DEFAULT_BASE),
            folder -> {
              Path file = folder.workPath();
              try {
                source.fetch("", file);
                try (TransferFile transfer = open(file, primary)) {
                  transfer.copyTo(folder, primary.address(), Optional.empty());
                }
              } finally {
                Disk.delete(file);
              }
              return new Generations(folder, mapper, null);
            });
    return new Replica(store, primary);
  }

  /**
   * Takes up an open replica, whose primary may have moved.
   *
   * @throws UsageException if the store is no replica, since following would replace what it holds
   */
  public static Replica of(Store store, Primary primary) {
    Primary former =
        store
            .primary()
            .orElseThrow(
                () ->
                    new UsageException(
                        "the store in %s is not a replica, and following would replace its data; give an empty or missing folder"
                            .formatted(store.directory())));
    if (!former.address().equals(primary.address())) {
      store.run(() -> store.generations().current().moveOrigin(primary.address()));
    }
    return new Replica(store, primary);
  }

  public Store store() {
    return store;
  }

  /** Takes one step, and says whether the store now has the state that the primary offered. */
  public boolean update(Source source) {
    Path file = store.generations().folder().workPath();
    try {
      Instant settled = source.fetch(version(), file);
      if (Files.exists(file)) {
        store.run(() -> take(file));
      }
      if (!differs) {
        store.settleAt(settled);
      }
      return !differs;
    } finally {
      Disk.delete(file);
    }
  }

  /** Empty if only a whole copy will do, as when the token has come or gone. */
  private String version() {
    return differs || !store.primary().equals(Optional.of(primary))
        ? ""
        : store.readGeneration(
            generation -> new CommitJournal(generation.database().ledger()).version());
  }

  private void take(Path file) {
    try (TransferFile transfer = open(file, primary)) {
      if (transfer.header().isWhole()) {
        transfer.copyTo(
            store.generations().folder(),
            primary.address(),
            Optional.of(store.generations().current()));
        store.generations().followFolder();
        differs = false;
      } else if (!transfer.applyTo(store.generations().current())) {
        LOG.warn("{} differs from its primary, and is being copied afresh", store.directory());
        differs = true;
      }
    }
  }

  private static TransferFile open(Path file, Primary primary) {
    TransferFile transfer = new TransferFile(file);
    if (transfer.header().hasRecords() != primary.sendsRecords()) {
      transfer.close();
      throw new StoreException("the primary answered another request than the one it was sent");
    }
    return transfer;
  }
}
