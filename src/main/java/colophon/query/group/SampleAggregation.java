package colophon.query.group;

import static colophon.query.index.TermIds.ANY;

import colophon.query.batch.Batch;
import colophon.query.batch.BatchBuilder;
import colophon.query.batch.BatchColumn;
import colophon.query.batch.IdColumn;
import colophon.query.index.TermIds;
import colophon.query.limit.QueryBudget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;

/** SAMPLE: each group's first value, which is not decoded. */
final class SampleAggregation implements Aggregation {
  private final int slot;
  private final BitSet onlySlot = new BitSet();
  private final QueryBudget.MemoryAccount memory;
  private final BatchBuilder samples;

  /** For each group, its row among the samples plus one, or 0. */
  private long[] rows = new long[0];

  SampleAggregation(int slot, TermIds terms, QueryBudget.MemoryAccount memory) {
    this.slot = slot;
    this.memory = memory;
    this.samples = new BatchBuilder(terms);
    onlySlot.set(slot);
  }

  @Override
  public void add(Batch batch, int[] groups, int groupCount) {
    rows = Aggregation.grown(rows, groupCount, memory);
    IntArrayList taken = new IntArrayList();
    for (int row = 0; row < batch.size(); row++) {
      if (rows[groups[row]] == 0 && batch.isBound(slot, row)) {
        taken.add(row);
        rows[groups[row]] = (long) samples.size() + taken.size();
      }
    }
    Batch values = batch.only(onlySlot).select(taken.elements(), taken.size());
    memory.add(values.bytes());
    samples.add(values);
  }

  @Override
  public BatchColumn results(int groupCount) {
    int[] inOrder = new int[groupCount];
    Arrays.setAll(inOrder, group -> (int) rows[group] - 1);
    BatchColumn values = samples.build().select(inOrder, groupCount).column(slot);
    return values == null ? IdColumn.repeating(ANY, groupCount) : values;
  }
}
