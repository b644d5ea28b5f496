package colophon.query.group;

import colophon.query.batch.Batch;
import colophon.query.batch.BatchColumn;
import colophon.query.batch.KeyEncoder;
import colophon.query.batch.KeyTable;
import colophon.query.index.TermIds;
import colophon.query.limit.QueryBudget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;

/** Passes on to another aggregate only the rows whose values are new to their group. */
final class DistinctAggregation implements Aggregation {
  private final Aggregation target;
  private final List<KeyEncoder> encoders;
  private final KeyTable seen;

  DistinctAggregation(
      Aggregation target, int[] slots, TermIds terms, QueryBudget.MemoryAccount memory) {
    this.target = target;
    this.encoders = KeyEncoder.of(slots, terms, memory);
    this.seen = new KeyTable(slots.length + 1, memory);
  }

  @Override
  public void add(Batch batch, int[] groups, int groupCount) {
    long[][] keys = Arrays.copyOf(KeyEncoder.encode(encoders, batch), encoders.size() + 1);
    keys[encoders.size()] = new long[batch.size()];
    Arrays.setAll(keys[encoders.size()], row -> groups[row]);
    int before = seen.size();
    IntArrayList fresh = KeyTable.newRows(seen.add(keys, batch.size()), before);
    int[] freshGroups = new int[fresh.size()];
    Arrays.setAll(freshGroups, i -> groups[fresh.getInt(i)]);
    target.add(batch.select(fresh.elements(), fresh.size()), freshGroups, groupCount);
  }

  @Override
  public BatchColumn results(int groupCount) {
    return target.results(groupCount);
  }
}
