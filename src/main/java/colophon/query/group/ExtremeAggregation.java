package colophon.query.group;

import static colophon.query.index.TermIds.ANY;

import colophon.query.batch.Batch;
import colophon.query.batch.BatchColumn;
import colophon.query.batch.IdColumn;
import colophon.query.batch.TermColumn;
import colophon.query.expr.SortKey;
import colophon.query.index.TermIds;
import colophon.query.limit.QueryBudget;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/** MIN and MAX, in the order of ORDER BY. As in ARQ, a row with no value leaves its group none. */
final class ExtremeAggregation implements Aggregation {
  private final int slot;
  private final int sign;
  private final TermIds terms;
  private final QueryBudget.MemoryAccount memory;
  private final List<@Nullable SortKey> best = new ArrayList<>();
  private final BitSet failed = new BitSet();

  /** The id of each group's best value, if it came with one. */
  private long[] ids = new long[0];

  ExtremeAggregation(int slot, boolean isMax, TermIds terms, QueryBudget.MemoryAccount memory) {
    this.slot = slot;
    this.sign = isMax ? 1 : -1;
    this.terms = terms;
    this.memory = memory;
  }

  @Override
  public void add(Batch batch, int[] groups, int groupCount) {
    ids = Aggregation.grown(ids, groupCount, memory);
    while (best.size() < groupCount) {
      best.add(null);
    }
    for (int row = 0; row < batch.size(); row++) {
      int group = groups[row];
      SortKey known = best.get(group);
      SortKey value = SortKey.of(batch, slot, row, terms);
      if (value == null) {
        failed.set(group);
      } else if (known == null || sign * Integer.signum(SortKey.compare(value, known)) > 0) {
        memory.add(value.bytes() - (known == null ? 0 : known.bytes()));
        best.set(group, value);
        ids[group] = batch.knownId(slot, row);
      }
    }
  }

  @Override
  public BatchColumn results(int groupCount) {
    if (IntStream.range(0, groupCount).allMatch(group -> failed.get(group) || ids[group] != ANY)) {
      failed.stream().forEach(group -> ids[group] = ANY);
      return new IdColumn(ids);
    }
    @Nullable Node[] results = new Node[groupCount];
    for (int group = 0; group < groupCount; group++) {
      SortKey value = best.get(group);
      results[group] = value == null || failed.get(group) ? null : value.value().asNode();
    }
    return new TermColumn(results);
  }
}
