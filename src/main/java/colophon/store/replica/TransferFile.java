package colophon.store.replica;

import colophon.store.Change;
import colophon.store.Primary;
import colophon.store.StoreException;
import colophon.store.file.FrameReader;
import colophon.store.file.Generation;
import colophon.store.file.GenerationBuilder;
import colophon.store.file.StoreFolder;
import colophon.store.history.ChangeLog;
import colophon.store.history.CommitJournal;
import colophon.store.ledger.ReplicaOrigin;
import colophon.store.tdb.Disk;
import colophon.store.tdb.Ledger;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;

/** What a primary sent, read from the file that it was saved in. */
public final class TransferFile implements AutoCloseable {
  private final InputStream raw;
  private final FrameReader frames;
  private final TransferHeader header;

  public TransferFile(Path file) {
    raw = Disk.get(() -> Files.newInputStream(file));
    try {
      frames = new FrameReader(raw);
      header = TransferHeader.read(frames);
    } catch (IOException e) {
      close();
      throw damaged(e);
    }
  }

  public TransferHeader header() {
    return header;
  }

  /** Packs a whole store as the folder's newest generation. */
  public void copyTo(StoreFolder folder, String address, Optional<Generation> former) {
    if (!header.isWhole()) {
      throw damaged(new IOException("it has only changes"));
    }
    try (GenerationBuilder builder = new GenerationBuilder(folder)) {
      builder.copy((rows, quads) -> read(() -> frames.readAll(rows, quads)));
      builder.publish(
          (ledger, counters) -> {
            Primary primary = new Primary(address, header.hasRecords());
            new ReplicaOrigin(primary, header.iris(), counters.epoch).save(ledger);
            CommitJournal.adopt(ledger, header.to());
            former.ifPresent(
                old -> counters.epoch = old.read(() -> epochAfter(old, ledger, counters.epoch)));
          });
    }
    folder.rebase(header.iris());
  }

  /**
   * Makes the changes in one transaction.
   *
   * @return false, with nothing changed, if they do not fit what the generation holds
   */
  public boolean applyTo(Generation generation) {
    try (ReplicaWrite write = new ReplicaWrite(generation)) {
      if (!write.version().equals(header.from())) {
        return false;
      }
      read(
          () ->
              frames.readChanges(
                  write,
                  quad -> write.change(quad, true),
                  write::remove,
                  quad -> write.change(quad, false)));
      return write.commit(header.to());
    }
  }

  @Override
  public void close() {
    Disk.run(raw::close);
  }

  /**
   * The search index and the dumps trust an epoch to mean one change log. If the primary's folder
   * was put back from a copy of its files, it has the old epoch with another log, and the replica
   * needs an epoch of its own.
   */
  private static String epochAfter(Generation former, Ledger copied, String primarys) {
    if (!former.origin().orElseThrow().epoch().equals(primarys)) {
      return primarys;
    }
    long before = former.counters().position - 1;
    Optional<Change> last = ChangeLog.after(former.database().ledger(), before).findFirst();
    return last.isEmpty() || last.equals(ChangeLog.after(copied, before).findFirst())
        ? former.counters().epoch
        : UUID.randomUUID().toString();
  }

  private static void read(Disk.Action reading) {
    try {
      reading.run();
    } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException e) {
      throw damaged(e);
    }
  }

  private static StoreException damaged(Exception cause) {
    String reason = Objects.requireNonNullElse(cause.getMessage(), "it is cut off");
    return new StoreException("what the primary sent cannot be read: " + reason, cause);
  }
}
