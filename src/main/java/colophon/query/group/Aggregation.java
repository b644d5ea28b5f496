package colophon.query.group;

import colophon.query.batch.Batch;
import colophon.query.batch.BatchColumn;
import colophon.query.batch.BatchContext;
import colophon.query.batch.RowWeights;
import colophon.query.limit.QueryBudget;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.List;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.expr.aggregate.AggAvg;
import org.apache.jena.sparql.expr.aggregate.AggCount;
import org.apache.jena.sparql.expr.aggregate.AggCountDistinct;
import org.apache.jena.sparql.expr.aggregate.AggCountVar;
import org.apache.jena.sparql.expr.aggregate.AggCountVarDistinct;
import org.apache.jena.sparql.expr.aggregate.AggMax;
import org.apache.jena.sparql.expr.aggregate.AggMin;
import org.apache.jena.sparql.expr.aggregate.AggSample;
import org.apache.jena.sparql.expr.aggregate.AggSum;
import org.apache.jena.sparql.expr.aggregate.Aggregator;

/** One aggregate's totals for all the groups, which are numbered from 0. */
interface Aggregation {
  /** Takes rows, with the group of each, and how many groups there are by now. */
  void add(Batch batch, int[] groups, int groupCount);

  BatchColumn results(int groupCount);

  /** The aggregate's argument, if it has one, is a variable. Only COUNT heeds the weights. */
  static Aggregation of(
      Aggregator aggregate,
      List<Var> visible,
      int weight,
      BatchContext context,
      QueryBudget.MemoryAccount memory) {
    if (aggregate instanceof AggCount) {
      return new CountAggregation(CountAggregation.EVERY_ROW, weight, memory);
    }
    if (aggregate instanceof AggCountDistinct) {
      Aggregation rows = new CountAggregation(CountAggregation.EVERY_ROW, RowWeights.NONE, memory);
      return new DistinctAggregation(rows, context.slotsOf(visible), context.terms(), memory);
    }
    int slot = context.slotOf(aggregate.getExprList().get(0).asVar());
    if (aggregate instanceof AggCountVar) {
      return new CountAggregation(slot, weight, memory);
    }
    if (aggregate instanceof AggCountVarDistinct) {
      return new DistinctAggregation(
          new CountAggregation(slot, RowWeights.NONE, memory),
          new int[] {slot},
          context.terms(),
          memory);
    }
    if (aggregate instanceof AggSum || aggregate instanceof AggAvg) {
      return new SumAggregation(slot, aggregate instanceof AggAvg, context.terms(), memory);
    }
    if (aggregate instanceof AggSample) {
      return new SampleAggregation(slot, context.terms(), memory);
    }
    return aggregate instanceof AggMin || aggregate instanceof AggMax
        ? new ExtremeAggregation(slot, aggregate instanceof AggMax, context.terms(), memory)
        : new ArqAggregation(aggregate, slot, context, memory);
  }

  /** An array with room for each group. */
  static long[] grown(long[] totals, int groupCount, QueryBudget.MemoryAccount memory) {
    long[] grown = LongArrays.grow(totals, groupCount);
    memory.add((long) Long.BYTES * (grown.length - totals.length));
    return grown;
  }
}
