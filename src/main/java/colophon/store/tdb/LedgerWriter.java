package colophon.store.tdb;

/** Where ledger rows are written: a live transaction, or a generation that is being packed. */
public interface LedgerWriter {
  void put(LedgerTable table, long first, long second, long value);

  void put(LedgerTable table, long first, long second, byte[] blob);
}
