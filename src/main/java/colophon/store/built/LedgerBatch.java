package colophon.store.built;

import colophon.store.tdb.BlobDecoder;
import colophon.store.tdb.BlobEncoder;
import colophon.store.tdb.LedgerTable;
import colophon.store.tdb.LedgerWriter;
import java.util.function.Consumer;

/** Rows on their way to a ledger that is somewhere else. It passes them on in batches of bytes. */
public final class LedgerBatch implements LedgerWriter, AutoCloseable {
  private static final int MOST_ROWS = 1000;
  private static final LedgerTable[] TABLES = LedgerTable.values();

  private final Consumer<byte[]> sink;
  private BlobEncoder out = new BlobEncoder();
  private int rows;

  public LedgerBatch(Consumer<byte[]> sink) {
    this.sink = sink;
  }

  public static void replay(byte[] batch, LedgerWriter target) {
    for (BlobDecoder in = new BlobDecoder(batch); in.hasMore(); ) {
      LedgerTable table = TABLES[in.count()];
      if (table.hasBlobs()) {
        target.put(table, in.number(), in.number(), in.bytes());
      } else {
        target.put(table, in.number(), in.number(), in.number());
      }
    }
  }

  @Override
  public void put(LedgerTable table, long first, long second, long value) {
    row(table, first, second).number(value);
  }

  @Override
  public void put(LedgerTable table, long first, long second, byte[] blob) {
    row(table, first, second).bytes(blob);
  }

  @Override
  public void close() {
    flush();
  }

  private BlobEncoder row(LedgerTable table, long first, long second) {
    if (rows == MOST_ROWS) {
      flush();
    }
    rows++;
    return out.number(table.code()).number(first).number(second);
  }

  private void flush() {
    if (rows > 0) {
      sink.accept(out.toBytes());
      out = new BlobEncoder();
      rows = 0;
    }
  }
}
