package colophon.store.tdb;

import java.nio.ByteBuffer;
import java.util.Iterator;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.atlas.iterator.IteratorSlotted;
import org.apache.jena.dboe.base.record.Record;
import org.apache.jena.dboe.trans.bplustree.BPlusTree;
import org.jspecify.annotations.Nullable;

/**
 * The store's private tables, such as its source records, which SPARQL cannot see. It is one more
 * B+tree in TDB2's transaction, so it commits and rolls back with the quads.
 */
public final class Ledger implements LedgerWriter {
  static final int KEY_BYTES = 1 + 2 * Long.BYTES;

  /** A row of one table. */
  public record Row(long first, long second, long value) {}

  /** Where a row is, or was. */
  public record Address(LedgerTable table, long first, long second) {}

  private final BPlusTree tree;
  private final AppendFile blobs;

  /** Counts changes to the tree. A reader that sees a stale count loses nothing by it. */
  private long changes;

  private @Nullable Consumer<Address> watcher;

  Ledger(BPlusTree tree, AppendFile blobs) {
    this.tree = tree;
    this.blobs = blobs;
  }

  /** A row as the B+tree holds it. */
  public static Record entry(int table, long first, long second, long value) {
    return new Record(
        key(table, first, second), ByteBuffer.allocate(Long.BYTES).putLong(value).array());
  }

  public OptionalLong get(LedgerTable table, long first, long second) {
    Record found = tree.find(new Record(key(table.code(), first, second), null));
    return found == null
        ? OptionalLong.empty()
        : OptionalLong.of(ByteBuffer.wrap(found.getValue()).getLong());
  }

  public Optional<BlobDecoder> read(LedgerTable table, long first, long second) {
    OptionalLong offset = get(table, first, second);
    return offset.isPresent()
        ? Optional.of(new BlobDecoder(blobs.blob(offset.getAsLong())))
        : Optional.empty();
  }

  public byte[] blob(Row row) {
    return blobs.blob(row.value());
  }

  public BlobDecoder read(Row row) {
    return new BlobDecoder(blob(row));
  }

  /** The rows with this first part. */
  public Stream<Row> rows(LedgerTable table, long first) {
    return first == -1
        ? from(table, first)
        : range(key(table.code(), first, 0), key(table.code(), first + 1, 0));
  }

  /** The rows from this first part on, in unsigned order. */
  public Stream<Row> from(LedgerTable table, long first) {
    return range(key(table.code(), first, 0), key(table.code() + 1, 0, 0));
  }

  public Stream<Row> all(LedgerTable table) {
    return from(table, 0);
  }

  /** Copies one row, blob and all. */
  public void copy(LedgerTable table, Row row, LedgerWriter target) {
    if (table.hasBlobs()) {
      target.put(table, row.first(), row.second(), blob(row));
    } else {
      target.put(table, row.first(), row.second(), row.value());
    }
  }

  @Override
  public void put(LedgerTable table, long first, long second, long value) {
    noteChange(table, first, second);
    tree.insert(entry(table.code(), first, second, value));
  }

  @Override
  public void put(LedgerTable table, long first, long second, byte[] blob) {
    put(table, first, second, blobs.appendBlob(blob));
  }

  public void remove(LedgerTable table, long first, long second) {
    // Deleting copies the pages on the way down even if there is nothing to delete.
    if (get(table, first, second).isPresent()) {
      noteChange(table, first, second);
      tree.delete(new Record(key(table.code(), first, second), null));
    }
  }

  /** Tells of each row that the open write puts or removes, until it is given null. */
  public void watch(@Nullable Consumer<Address> watcher) {
    this.watcher = watcher;
  }

  private void noteChange(LedgerTable table, long first, long second) {
    changes++;
    if (watcher != null) {
      watcher.accept(new Address(table, first, second));
    }
  }

  void sync() {
    blobs.sync();
  }

  void close() {
    tree.close();
    blobs.close();
  }

  private Stream<Row> range(byte[] from, byte[] to) {
    return Iter.asStream(new Range(from, to))
        .map(
            found -> {
              ByteBuffer key = ByteBuffer.wrap(found.getKey());
              return new Row(
                  key.getLong(1),
                  key.getLong(1 + Long.BYTES),
                  ByteBuffer.wrap(found.getValue()).getLong());
            });
  }

  /** A write changes its own pages in place, so after one this finds its place again. */
  private final class Range extends IteratorSlotted<Record> {
    private final Record end;
    private Record position;
    private boolean started;
    private Iterator<Record> rest;
    private long version = changes;

    Range(byte[] from, byte[] to) {
      position = new Record(from, null);
      end = new Record(to, null);
      rest = tree.iterator(position, end);
    }

    @Override
    protected boolean hasMore() {
      return true;
    }

    @Override
    protected @Nullable Record moveToNext() {
      if (version != changes) {
        version = changes;
        rest = tree.iterator(position, end);
      }
      while (rest.hasNext()) {
        Record next = rest.next();
        if (!started || Record.keyGT(next, position)) {
          started = true;
          position = next;
          return next;
        }
      }
      return null;
    }
  }

  private static byte[] key(int table, long first, long second) {
    return ByteBuffer.allocate(KEY_BYTES).put((byte) table).putLong(first).putLong(second).array();
  }
}
