package colophon.store.replica;

import colophon.store.file.FrameWriter;
import colophon.store.history.CommitJournal;
import colophon.store.tdb.Database;
import colophon.store.tdb.Ledger;
import colophon.store.tdb.LedgerTable;
import colophon.store.tdb.LedgerWriter;
import java.io.IOException;
import java.io.OutputStream;

/** Writes what brings a replica to the state that this thread's transaction sees. */
public final class TransferWriter {
  private final Database database;
  private final Ledger ledger;
  private final boolean withRecords;
  private final FrameWriter frames;
  private final LedgerWriter rows;

  private TransferWriter(Database database, boolean withRecords, FrameWriter frames) {
    this.database = database;
    this.ledger = database.ledger();
    this.withRecords = withRecords;
    this.frames = frames;
    this.rows = withRecords ? frames : new PublicRows(frames);
  }

  public static void write(Database database, TransferHeader header, OutputStream out)
      throws IOException {
    FrameWriter frames = new FrameWriter(out, header.texts());
    TransferWriter writer = new TransferWriter(database, header.hasRecords(), frames);
    if (header.isWhole()) {
      writer.everything();
    } else {
      writer.changesSince(header.from());
    }
    frames.finish();
  }

  private void everything() {
    for (LedgerTable table : LedgerTable.values()) {
      if (isSent(table)) {
        ledger.all(table).forEach(row -> ledger.copy(table, row, rows));
      }
    }
    database.quads().forEach(quad -> frames.quad(quad, true));
  }

  private void changesSince(String version) {
    new CommitJournal(ledger).replay(version, frames::quad, this::row);
    row(new Ledger.Address(LedgerTable.HEAD, 0, 0));
  }

  /** A row is sent as it is now, so the journal need keep no earlier form of a record. */
  private void row(Ledger.Address at) {
    if (isSent(at.table())) {
      ledger
          .get(at.table(), at.first(), at.second())
          .ifPresentOrElse(
              value ->
                  ledger.copy(at.table(), new Ledger.Row(at.first(), at.second(), value), rows),
              () -> frames.remove(at));
    }
  }

  private boolean isSent(LedgerTable table) {
    return !table.isLocal() && (withRecords || PublicRows.shows(table));
  }
}
