package colophon.query.join;

import colophon.query.batch.Batch;
import colophon.query.batch.BatchContext;
import colophon.query.batch.BatchCursor;
import colophon.query.batch.IdColumn;
import colophon.store.column.ColumnCursor;
import colophon.store.column.PropertyColumns;
import org.jspecify.annotations.Nullable;

/** The matches of a pattern for a batch of rows, read from a property's columns. */
final class ColumnMatches implements BatchCursor {
  private final BatchContext context;
  private final Batch input;
  private final ColumnCursor cursor;
  private final long[] keys;
  private final int valueSlot;
  private final boolean stopsAtFirst;
  private int capacity;
  private int row = -1;
  private boolean rowHasMore;

  private ColumnMatches(
      BatchContext context, Batch input, IndexJoin.Usage usage, PropertyColumns columns) {
    boolean forwards = usage.object().isFree();
    this.context = context;
    this.input = input;
    this.cursor = forwards ? columns.bySubject() : columns.byObject();
    this.keys = (forwards ? usage.subject() : usage.object()).idsIn(input, context.terms());
    this.valueSlot = (forwards ? usage.object() : usage.subject()).slot();
    this.stopsAtFirst = usage.stopsAtFirst();
    this.capacity = context.firstBatch(input.size());
  }

  static BatchCursor of(
      BatchContext context, Batch input, IndexJoin.Usage usage, PropertyColumns columns) {
    if (usage.subject().isFree() && usage.object().isFree()) {
      return BatchCursor.rowByRow(input).flatMap(row -> new Scan(context, row, usage, columns));
    }
    if (usage.subject().isFree() || usage.object().isFree()) {
      return new ColumnMatches(context, input, usage, columns);
    }
    long[] subjects = usage.subject().idsIn(input, context.terms());
    long[] objects = usage.object().idsIn(input, context.terms());
    ColumnCursor cursor = columns.bySubject();
    int[] rows = new int[input.size()];
    int count = 0;
    for (int row = 0; row < rows.length; row++) {
      rows[count] = row;
      count += cursor.contains(subjects[row], objects[row]) ? 1 : 0;
    }
    return BatchCursor.of(input.select(rows, count));
  }

  @Override
  public @Nullable Batch next() {
    if (!rowHasMore && row + 1 == input.size()) {
      return null;
    }
    int[] rows = new int[capacity];
    long[] values = new long[capacity];
    int count = 0;
    while (count < rows.length) {
      if (rowHasMore && cursor.nextValue()) {
        rows[count] = row;
        values[count++] = cursor.value();
        rowHasMore = !stopsAtFirst && cursor.remaining() > 0;
      } else {
        rowHasMore = row + 1 < input.size();
        if (!rowHasMore) {
          break;
        }
        cursor.seek(keys[++row]);
      }
    }
    capacity = context.batchAfter(capacity);
    return input.select(rows, count).with(valueSlot, new IdColumn(values));
  }

  /** One row with each of the property's pairs. */
  private static final class Scan implements BatchCursor {
    private final BatchContext context;
    private final Batch row;
    private final ColumnCursor cursor;
    private final int keySlot;
    private final int valueSlot;
    private int capacity;

    Scan(BatchContext context, Batch row, IndexJoin.Usage usage, PropertyColumns columns) {
      boolean backwards = usage.scansByObject();
      this.context = context;
      this.row = row;
      this.cursor = backwards ? columns.byObject() : columns.bySubject();
      this.keySlot = (backwards ? usage.object() : usage.subject()).slot();
      this.valueSlot = (backwards ? usage.subject() : usage.object()).slot();
      this.capacity = context.firstBatch(1);
    }

    @Override
    public @Nullable Batch next() {
      long[] keys = new long[capacity];
      long[] values = new long[capacity];
      int count = 0;
      while (count < keys.length) {
        if (cursor.nextValue()) {
          keys[count] = cursor.key();
          values[count++] = cursor.value();
        } else if (!cursor.nextKey()) {
          break;
        }
      }
      capacity = context.batchAfter(capacity);
      return count == 0
          ? null
          : row.select(new int[count], count)
              .with(keySlot, new IdColumn(keys))
              .with(valueSlot, new IdColumn(values));
    }
  }
}
