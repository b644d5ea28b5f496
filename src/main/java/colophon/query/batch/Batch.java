package colophon.query.batch;

import static colophon.query.index.TermIds.ANY;

import colophon.query.index.TermIds;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/**
 * Some solutions, with a column for each slot that any of them binds. Nothing changes a batch or
 * its columns, so batches share them.
 */
public final class Batch {
  /** The one solution that binds nothing, from which a query starts. */
  public static final Batch IDENTITY = ofSize(1);

  private final int size;
  private final @Nullable BatchColumn[] columns;

  Batch(int size, @Nullable BatchColumn[] columns) {
    this.size = size;
    this.columns = columns;
  }

  /** Solutions that bind nothing. */
  public static Batch ofSize(int size) {
    return new Batch(size, new BatchColumn[0]);
  }

  public int size() {
    return size;
  }

  /** No slot from this one on has a column. */
  public int width() {
    return columns.length;
  }

  public boolean isIdentity() {
    return size == 1 && slots().isEmpty();
  }

  /** The slots that have columns. */
  public BitSet slots() {
    BitSet slots = new BitSet(columns.length);
    for (int slot = 0; slot < columns.length; slot++) {
      slots.set(slot, columns[slot] != null);
    }
    return slots;
  }

  public @Nullable BatchColumn column(int slot) {
    return slot < columns.length ? columns[slot] : null;
  }

  public boolean isBound(int slot, int row) {
    BatchColumn column = column(slot);
    return column != null && column.isBound(row);
  }

  /** The id in a cell, or {@link TermIds#ANY} if it is unbound or holds a computed term. */
  public long knownId(int slot, int row) {
    return column(slot) instanceof IdColumn column ? column.ids[row] : ANY;
  }

  public @Nullable Node node(int slot, int row, TermIds terms) {
    BatchColumn column = column(slot);
    return column == null ? null : column.node(row, terms);
  }

  /** A slot's ids, with {@link TermIds#ANY} where it is unbound. There may be more than rows. */
  public long[] ids(int slot, TermIds terms) {
    BatchColumn column = column(slot);
    return column == null ? IdColumn.repeating(ANY, size).ids : column.ids(size, terms);
  }

  public Batch with(int slot, @Nullable BatchColumn column) {
    @Nullable BatchColumn[] changed = Arrays.copyOf(columns, Math.max(columns.length, slot + 1));
    changed[slot] = column;
    return new Batch(size, changed);
  }

  /** With each row's number in a slot, by which an operator's results are traced to their rows. */
  public Batch numbered(int slot) {
    long[] numbers = new long[size];
    Arrays.setAll(numbers, row -> row);
    return with(slot, new IdColumn(numbers));
  }

  public Batch only(BitSet slots) {
    @Nullable BatchColumn[] kept = new BatchColumn[Math.min(columns.length, slots.length())];
    for (int slot = 0; slot < kept.length; slot++) {
      kept[slot] = slots.get(slot) ? columns[slot] : null;
    }
    return new Batch(size, kept);
  }

  /** The first {@code count} of these rows, in their order. Row -1 binds nothing. */
  public Batch select(int[] rows, int count) {
    if (isWhole(rows, count)) {
      return this;
    }
    @Nullable BatchColumn[] selected = new BatchColumn[columns.length];
    for (int slot = 0; slot < columns.length; slot++) {
      BatchColumn column = columns[slot];
      selected[slot] = column == null ? null : column.select(rows, count);
    }
    return new Batch(count, selected);
  }

  public Batch where(IntPredicate keeps) {
    int[] rows = new int[size];
    int count = 0;
    for (int row = 0; row < size; row++) {
      if (keeps.test(row)) {
        rows[count++] = row;
      }
    }
    return select(rows, count);
  }

  public Batch slice(int from, int to) {
    if (from == 0 && to == size) {
      return this;
    }
    int[] rows = new int[to - from];
    Arrays.setAll(rows, row -> from + row);
    return select(rows, rows.length);
  }

  /** Each row with what the same row of another batch binds and it does not. */
  public Batch merge(Batch other, TermIds terms) {
    @Nullable BatchColumn[] merged = Arrays.copyOf(columns, Math.max(width(), other.width()));
    for (int slot = 0; slot < other.width(); slot++) {
      BatchColumn own = merged[slot];
      BatchColumn offered = other.columns[slot];
      if (offered != null) {
        merged[slot] = own == null ? offered : own.filledFrom(offered, size, terms);
      }
    }
    return new Batch(size, merged);
  }

  /** Those of the slots that a row binds. */
  public BitSet boundIn(int row, int[] slots) {
    BitSet bound = new BitSet();
    for (int slot : slots) {
      bound.set(slot, isBound(slot, row));
    }
    return bound;
  }

  /** Where the rows end that bind the same of these slots as a given one. */
  public int endOfRun(int from, int[] slots) {
    int end = size;
    for (int slot : slots) {
      BatchColumn column = column(slot);
      end = column == null ? end : column.endOfRun(from, end);
    }
    return end;
  }

  /** Roughly what it costs to keep the batch. */
  public long bytes() {
    long bytes = 0;
    for (BatchColumn column : columns) {
      bytes += column == null ? 0 : column.bytes(size);
    }
    return bytes;
  }

  private boolean isWhole(int[] rows, int count) {
    int row = 0;
    while (count == size && row < count && rows[row] == row) {
      row++;
    }
    return row == size && count == size;
  }
}
