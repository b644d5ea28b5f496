package colophon.query.group;

import colophon.query.batch.Batch;
import colophon.query.batch.BatchColumn;
import colophon.query.batch.BatchContext;
import colophon.query.batch.BatchRow;
import colophon.query.batch.TermColumn;
import colophon.query.limit.QueryBudget;
import java.util.ArrayList;
import java.util.List;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.expr.aggregate.Accumulator;
import org.apache.jena.sparql.expr.aggregate.AggGroupConcat;
import org.apache.jena.sparql.expr.aggregate.AggGroupConcatDistinct;
import org.apache.jena.sparql.expr.aggregate.Aggregator;
import org.jspecify.annotations.Nullable;

/** Any other aggregate, such as GROUP_CONCAT, by ARQ's accumulators. They are charged for. */
final class ArqAggregation implements Aggregation {
  private static final int ACCUMULATOR_BYTES = 96;

  private final Aggregator aggregate;
  private final int slot;
  private final BatchContext context;
  private final QueryBudget.MemoryAccount memory;
  private final boolean keepsEveryValue;
  private final long separatorBytes;
  private final List<Accumulator> accumulators = new ArrayList<>();

  /** An accumulator that keeps a single value is charged for the largest that it has met. */
  private long[] largest = new long[0];

  ArqAggregation(
      Aggregator aggregate, int slot, BatchContext context, QueryBudget.MemoryAccount memory) {
    this.aggregate = aggregate;
    this.slot = slot;
    this.context = context;
    this.memory = memory;
    this.keepsEveryValue =
        aggregate instanceof AggGroupConcat
            || aggregate.getClass().getSimpleName().endsWith("Distinct");
    this.separatorBytes = 2L * separatorOf(aggregate).length();
  }

  @Override
  public void add(Batch batch, int[] groups, int groupCount) {
    largest = Aggregation.grown(largest, groupCount, memory);
    while (accumulators.size() < groupCount) {
      memory.add(ACCUMULATOR_BYTES);
      accumulators.add(aggregate.createAccumulator());
    }
    for (int row = 0; row < batch.size(); row++) {
      int group = groups[row];
      Node value = batch.node(slot, row, context.terms());
      long bytes = value == null ? 0 : separatorBytes + QueryBudget.bytesOf(value);
      memory.add(keepsEveryValue ? bytes : Math.max(0, bytes - largest[group]));
      largest[group] = Math.max(largest[group], bytes);
      accumulators.get(group).accumulate(new BatchRow(batch, row, context), context.environment());
    }
  }

  @Override
  public BatchColumn results(int groupCount) {
    @Nullable Node[] results = new Node[groupCount];
    for (int group = 0; group < groupCount; group++) {
      NodeValue total = accumulators.get(group).getValue();
      results[group] = total == null ? null : total.asNode();
    }
    return new TermColumn(results);
  }

  private static String separatorOf(Aggregator aggregate) {
    String separator = null;
    if (aggregate instanceof AggGroupConcat all) {
      separator = all.getSeparator();
    } else if (aggregate instanceof AggGroupConcatDistinct distinct) {
      separator = distinct.getSeparator();
    }
    return separator == null ? "" : separator;
  }
}
