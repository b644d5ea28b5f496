package colophon.query.join;

import colophon.query.batch.Batch;
import colophon.query.batch.BatchContext;
import colophon.query.batch.BatchCursor;
import colophon.query.batch.IdColumn;
import colophon.query.batch.RowWeights;
import colophon.store.column.ColumnCursor;
import colophon.store.column.PropertyColumns;
import org.jspecify.annotations.Nullable;

/**
 * The matches of a pattern that binds a variable which nothing reads. They are counted and not
 * listed: each row goes on once, with a weight that says how many rows it stands for.
 */
final class CountedMatches {
  private CountedMatches() {}

  /** One end of the pattern is known. */
  static BatchCursor lookUp(
      BatchContext context, Batch input, IndexJoin.Usage usage, PropertyColumns columns) {
    boolean forwards = usage.object().isFree();
    ColumnCursor cursor = forwards ? columns.bySubject() : columns.byObject();
    long[] keys = (forwards ? usage.subject() : usage.object()).idsIn(input, context.terms());
    int[] rows = new int[input.size()];
    long[] counts = new long[input.size()];
    int count = 0;
    for (int row = 0; row < rows.length; row++) {
      cursor.seek(keys[row]);
      rows[count] = row;
      counts[count] = cursor.countValues();
      count += counts[count] > 0 ? 1 : 0;
    }
    return BatchCursor.of(RowWeights.multiply(input.select(rows, count), usage.weight(), counts));
  }

  /** Neither end is known, and the one that is read becomes the key. */
  static BatchCursor scan(
      BatchContext context, Batch row, IndexJoin.Usage usage, PropertyColumns columns) {
    ColumnCursor cursor = usage.scansByObject() ? columns.byObject() : columns.bySubject();
    int slot = (usage.scansByObject() ? usage.object() : usage.subject()).slot();
    return new BatchCursor() {
      private int capacity = context.firstBatch(1);

      @Override
      public @Nullable Batch next() {
        long[] keys = new long[capacity];
        long[] counts = new long[capacity];
        int count = 0;
        while (count < keys.length && cursor.nextKey()) {
          keys[count] = cursor.key();
          counts[count] = cursor.countValues();
          count += counts[count] > 0 ? 1 : 0;
        }
        capacity = context.batchAfter(capacity);
        Batch found = row.select(new int[count], count).with(slot, new IdColumn(keys));
        return count == 0 ? null : RowWeights.multiply(found, usage.weight(), counts);
      }
    };
  }
}
