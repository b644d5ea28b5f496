package colophon.store.replica;

import colophon.store.file.Generation;
import colophon.store.history.CommitJournal;
import colophon.store.ledger.StoreCounters;
import colophon.store.tdb.Database;
import colophon.store.tdb.Disk;
import colophon.store.tdb.Ledger;
import colophon.store.tdb.LedgerTable;
import colophon.store.tdb.LedgerWriter;
import org.apache.jena.sparql.core.Quad;

/**
 * One transaction that repeats a primary's changes, with nothing derived or validated. Closing it
 * rolls back what was not committed.
 */
final class ReplicaWrite implements LedgerWriter, AutoCloseable {
  private static final int WRITES_BETWEEN_CHECKS = 256;

  /** More than the pages that one write can copy. */
  private static final long BYTES_FOR_A_WRITE = 1 << 16;

  private final Generation generation;
  private final Database database;
  private final Ledger ledger;
  private final StoreCounters own;
  private long writes;
  private boolean fits = true;

  ReplicaWrite(Generation generation) {
    this.generation = generation;
    this.database = generation.database();
    this.ledger = database.ledger();
    this.own = generation.read(generation::counters);
    database.beginWrite();
  }

  String version() {
    return new CommitJournal(ledger).version();
  }

  /** The primary notes only real changes, so one that changes nothing shows that the two differ. */
  void change(Quad quad, boolean present) {
    fits = fits && database.dataset().contains(quad) != present;
    if (fits) {
      requireSpace();
      database.change(quad, present);
    }
  }

  @Override
  public void put(LedgerTable table, long first, long second, long value) {
    requireSpace();
    ledger.put(table, first, second, value);
  }

  @Override
  public void put(LedgerTable table, long first, long second, byte[] blob) {
    requireSpace();
    ledger.put(table, first, second, blob);
  }

  void remove(Ledger.Address row) {
    requireSpace();
    ledger.remove(row.table(), row.first(), row.second());
  }

  /** Commits only if every change fitted, and says whether it did. */
  boolean commit(String version) {
    if (fits) {
      StoreCounters counters = StoreCounters.read(ledger);
      counters.epoch = own.epoch;
      counters.packedBytes = own.packedBytes;
      counters.packedQuads = own.packedQuads;
      counters.save(this);
      CommitJournal.adopt(this, version);
      database.commit();
    }
    return fits;
  }

  @Override
  public void close() {
    database.endWrite();
  }

  private void requireSpace() {
    if (writes++ % WRITES_BETWEEN_CHECKS == 0) {
      Disk.requireSpace(generation.folder(), WRITES_BETWEEN_CHECKS * BYTES_FOR_A_WRITE);
    }
  }
}
