package colophon.query.group;

import colophon.query.batch.Batch;
import colophon.query.batch.BatchColumn;
import colophon.query.batch.TermColumn;
import colophon.query.index.TermIds;
import colophon.query.limit.QueryBudget;
import colophon.store.tdb.QuadIndexes;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.BitSet;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.expr.nodevalue.XSDFuncOp;
import org.jspecify.annotations.Nullable;

/** SUM and AVG. Integers are added as they stand in their ids, and ARQ adds the other numbers. */
final class SumAggregation implements Aggregation {
  /** Far enough below the greatest long that no id's integer can carry a sum past it. */
  private static final long LARGEST_SUM = Long.MAX_VALUE / 2;

  private static final int OTHER_BYTES = 160;

  private final int slot;
  private final boolean averages;
  private final TermIds terms;
  private final QueryBudget.MemoryAccount memory;
  private final Int2ObjectMap<NodeValue> otherSums = new Int2ObjectOpenHashMap<>();
  private final BitSet hasInteger = new BitSet();
  private final BitSet failed = new BitSet();
  private long[] sums = new long[0];
  private long[] counts = new long[0];

  SumAggregation(int slot, boolean averages, TermIds terms, QueryBudget.MemoryAccount memory) {
    this.slot = slot;
    this.averages = averages;
    this.terms = terms;
    this.memory = memory;
  }

  @Override
  public void add(Batch batch, int[] groups, int groupCount) {
    sums = Aggregation.grown(sums, groupCount, memory);
    counts = Aggregation.grown(counts, groupCount, memory);
    for (int row = 0; row < batch.size(); row++) {
      int group = groups[row];
      long id = batch.knownId(slot, row);
      counts[group]++;
      if (QuadIndexes.isInteger(id) && Math.abs(sums[group]) < LARGEST_SUM) {
        sums[group] += QuadIndexes.integerOf(id);
        hasInteger.set(group);
      } else if (!failed.get(group)) {
        addOther(group, batch.node(slot, row, terms));
      }
    }
  }

  @Override
  public BatchColumn results(int groupCount) {
    @Nullable Node[] results = new Node[groupCount];
    for (int group = 0; group < groupCount; group++) {
      if (!failed.get(group)) {
        NodeValue sum = sumOf(group);
        results[group] =
            (averages ? XSDFuncOp.numDivide(sum, NodeValue.makeInteger(counts[group])) : sum)
                .asNode();
        memory.add(OTHER_BYTES);
      }
    }
    return new TermColumn(results);
  }

  private NodeValue sumOf(int group) {
    NodeValue others = otherSums.get(group);
    if (others == null) {
      return NodeValue.makeInteger(sums[group]);
    }
    return hasInteger.get(group)
        ? XSDFuncOp.numAdd(others, NodeValue.makeInteger(sums[group]))
        : others;
  }

  private void addOther(int group, @Nullable Node term) {
    NodeValue value = term == null ? null : NodeValue.makeNode(term);
    if (value == null || !value.isNumber()) {
      failed.set(group);
      return;
    }
    NodeValue before = otherSums.get(group);
    memory.add(before == null ? OTHER_BYTES : 0);
    otherSums.put(group, before == null ? value : XSDFuncOp.numAdd(value, before));
  }
}
