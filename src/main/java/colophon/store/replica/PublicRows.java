package colophon.store.replica;

import colophon.model.SourceRecord;
import colophon.store.ledger.RecordTable;
import colophon.store.tdb.BlobDecoder;
import colophon.store.tdb.BlobEncoder;
import colophon.store.tdb.LedgerTable;
import colophon.store.tdb.LedgerWriter;
import java.util.Set;

/** Passes on only the ledger rows that a replica without the token may have. */
record PublicRows(LedgerWriter target) implements LedgerWriter {
  /** What the public pages and feeds read. A table that is not listed is not sent. */
  private static final Set<LedgerTable> SHOWN =
      Set.of(
          LedgerTable.HEAD,
          LedgerTable.EXTENSION,
          LedgerTable.RECORD,
          LedgerTable.STAMP,
          LedgerTable.ORDER,
          LedgerTable.LOG,
          LedgerTable.RETIRED,
          LedgerTable.SUPPORT,
          LedgerTable.OVERRULE,
          LedgerTable.MENTION,
          LedgerTable.GROUP,
          LedgerTable.USE,
          LedgerTable.FINDING,
          LedgerTable.RULES,
          LedgerTable.DOUBT);

  private static final String NO_RULES = "# Only a replica with the token is given the rules.\n";

  static boolean shows(LedgerTable table) {
    return SHOWN.contains(table);
  }

  @Override
  public void put(LedgerTable table, long first, long second, long value) {
    if (shows(table)) {
      target.put(table, first, second, value);
    }
  }

  @Override
  public void put(LedgerTable table, long first, long second, byte[] blob) {
    if (shows(table)) {
      target.put(table, first, second, redacted(table, blob));
    }
  }

  /** Of a record and of a rules file, only the name is left. */
  private static byte[] redacted(LedgerTable table, byte[] blob) {
    return switch (table) {
      case RECORD -> {
        SourceRecord record = RecordTable.decode(new BlobDecoder(blob));
        yield RecordTable.isLiving(record) ? RecordTable.encode(record.withheld()) : blob;
      }
      case RULES -> new BlobEncoder().text(new BlobDecoder(blob).text()).text(NO_RULES).toBytes();
      default -> blob;
    };
  }
}
