package colophon.store;

import colophon.store.history.CommitJournal;
import colophon.store.replica.TransferHeader;
import colophon.store.replica.TransferWriter;
import colophon.store.tdb.Database;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;

/**
 * A primary's present state, as it is offered to one replica. Like a {@link Snapshot}, it belongs
 * to the thread that opened it.
 */
public final class ReplicaFeed implements AutoCloseable {
  /** What the replica must be sent. */
  public enum Need {
    NOTHING,
    CHANGES,
    COPY
  }

  private final Instant settled;
  private final StoreSnapshot snapshot;
  private final Database database;
  private final CommitJournal journal;
  private final String from;

  /**
   * Opens the state.
   *
   * @param from the version that the replica has, or any other text if it has none
   */
  public ReplicaFeed(Store store, String from) {
    this.settled = store.settled();
    this.snapshot = store.openSnapshot();
    this.database = snapshot.generation().database();
    this.journal = new CommitJournal(database.ledger());
    this.from = from;
  }

  /** Names this build of Colophon. A replica can follow only a primary that has the same. */
  public static String build() {
    return TransferHeader.BUILD;
  }

  public Need need() {
    if (journal.version().equals(from)) {
      return Need.NOTHING;
    }
    return journal.leadsFrom(from) ? Need.CHANGES : Need.COPY;
  }

  /** That of the newest entry in the change log. */
  public long position() {
    return snapshot.position();
  }

  /** Every commit that is dated before this is in the state. */
  public Instant settled() {
    return settled;
  }

  /** Writes what {@link Replica#update} reads. */
  public void write(boolean withRecords, OutputStream out) throws IOException {
    String start = need() == Need.COPY ? "" : from;
    TransferWriter.write(
        database, new TransferHeader(snapshot.iris(), withRecords, start, journal.version()), out);
  }

  @Override
  public void close() {
    snapshot.close();
  }
}
