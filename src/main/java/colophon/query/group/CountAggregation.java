package colophon.query.group;

import colophon.query.batch.Batch;
import colophon.query.batch.BatchColumn;
import colophon.query.batch.IdColumn;
import colophon.query.limit.QueryBudget;
import colophon.store.tdb.QuadIndexes;

/** COUNT, which decodes no term and makes none. */
final class CountAggregation implements Aggregation {
  static final int EVERY_ROW = -1;

  private final int slot;
  private final QueryBudget.MemoryAccount memory;
  private long[] counts = new long[0];

  /** Counts the rows that bind a slot, or {@link #EVERY_ROW}. */
  CountAggregation(int slot, QueryBudget.MemoryAccount memory) {
    this.slot = slot;
    this.memory = memory;
  }

  @Override
  public void add(Batch batch, int[] groups, int groupCount) {
    counts = Aggregation.grown(counts, groupCount, memory);
    for (int row = 0; row < batch.size(); row++) {
      counts[groups[row]] += slot == EVERY_ROW || batch.isBound(slot, row) ? 1 : 0;
    }
  }

  @Override
  public BatchColumn results(int groupCount) {
    for (int group = 0; group < groupCount; group++) {
      counts[group] = QuadIndexes.numberOf(counts[group]);
    }
    return new IdColumn(counts);
  }
}
