package colophon.query.group;

import colophon.model.UsageException;
import colophon.query.batch.Batch;
import colophon.query.batch.BatchColumn;
import colophon.query.batch.IdColumn;
import colophon.query.batch.RowWeights;
import colophon.query.limit.QueryBudget;
import colophon.store.tdb.QuadIndexes;

/** COUNT, which decodes no term and makes none. */
final class CountAggregation implements Aggregation {
  static final int EVERY_ROW = -1;

  private final int slot;
  private final int weight;
  private final QueryBudget.MemoryAccount memory;
  private long[] counts = new long[0];

  /** Counts the rows that bind a slot, or {@link #EVERY_ROW}, each with its weight. */
  CountAggregation(int slot, int weight, QueryBudget.MemoryAccount memory) {
    this.slot = slot;
    this.weight = weight;
    this.memory = memory;
  }

  @Override
  public void add(Batch batch, int[] groups, int groupCount) {
    counts = Aggregation.grown(counts, groupCount, memory);
    long[] weights = batch.column(weight) instanceof IdColumn column ? column.ids : null;
    for (int row = 0; row < batch.size(); row++) {
      if (slot == EVERY_ROW || batch.isBound(slot, row)) {
        counts[groups[row]] =
            RowWeights.add(counts[groups[row]], weights == null ? 1 : weights[row]);
      }
    }
  }

  @Override
  public BatchColumn results(int groupCount) {
    for (int group = 0; group < groupCount; group++) {
      counts[group] = QuadIndexes.numberOf(counts[group]);
      if (counts[group] == QuadIndexes.ABSENT) {
        throw new UsageException("The query counts more than 2^55 rows, which is too many.");
      }
    }
    return new IdColumn(counts);
  }
}
