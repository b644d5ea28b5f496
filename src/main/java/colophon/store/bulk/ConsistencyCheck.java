package colophon.store.bulk;

import colophon.store.CheckReport;
import colophon.store.column.IndexCheck;
import colophon.store.ledger.LedgerHash;
import colophon.store.ledger.StoreCounters;
import colophon.store.pack.GenerationPacker;
import colophon.store.tdb.Database;
import colophon.store.tdb.Ledger;
import colophon.store.tdb.LedgerTable;
import colophon.store.tdb.LedgerWriter;

/** Compares a generation with a rebuild of it: the quads, their indexes, and the bookkeeping. */
public final class ConsistencyCheck {
  private ConsistencyCheck() {}

  public static CheckReport compare(Database stored, Rebuild rebuild, GenerationPacker packer) {
    QuadDifference difference = rebuild.difference();
    IndexCheck.faultsOf(stored).forEach(fault -> difference.note(() -> fault));
    Ledger ledger = stored.ledger();
    StoreCounters counters = StoreCounters.read(ledger);
    if (!counters.statistics().equals(rebuild.counters().statistics())
        || !counters.written.equals(rebuild.counters().written)) {
      difference.note(() -> "the counts are not those of the quads");
    }
    for (LedgerTable table : LedgerTable.values()) {
      if (table.isRecomputed()) {
        Digest digest = new Digest();
        ledger.all(table).forEach(row -> ledger.copy(table, row, digest));
        digest.sum = -digest.sum;
        packer.replay(table, digest);
        if (digest.sum != 0) {
          difference.note(() -> "the ledger's " + table + " table is not what the sources give");
        }
      }
    }
    return difference.toReport(rebuild.counters().statistics().quads());
  }

  /** A sum over rows that does not depend on their order. */
  private static final class Digest implements LedgerWriter {
    private long sum;

    @Override
    public void put(LedgerTable table, long first, long second, long value) {
      sum += LedgerHash.ofTerms(table.code(), first, second, value).first();
    }

    @Override
    public void put(LedgerTable table, long first, long second, byte[] blob) {
      // A node's findings come in no fixed order, so only their size is compared.
      put(
          table,
          first,
          second,
          table == LedgerTable.FINDING ? blob.length : LedgerHash.of(blob).first());
    }
  }
}
