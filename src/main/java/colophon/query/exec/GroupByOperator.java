package colophon.query.exec;

import static colophon.query.index.TermIds.ANY;

import colophon.query.index.IdRow;
import colophon.query.index.MemoryReservation;
import colophon.query.index.TermIds;
import colophon.query.limit.QueryBudget;
import it.unimi.dsi.fastutil.longs.LongArrays;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2ObjectLinkedOpenCustomHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.algebra.op.OpGroup;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.core.VarExprList;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingBuilder;
import org.apache.jena.sparql.expr.ExprAggregator;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.expr.aggregate.Accumulator;
import org.apache.jena.sparql.function.FunctionEnv;

/** Evaluates GROUP BY, comparing the ids of terms and not the terms themselves. */
final class GroupByOperator {
  private static final int ACCUMULATOR_BYTES = 64;

  private final VarExprList keys;
  private final List<ExprAggregator> aggregates;
  private final TermIds terms;
  private final FunctionEnv environment;
  private final MemoryReservation held;
  private final Map<long[], Accumulator[]> groups =
      new Object2ObjectLinkedOpenCustomHashMap<>(LongArrays.HASH_STRATEGY);

  GroupByOperator(OpGroup group, TermIds terms, QueryBudget budget, FunctionEnv environment) {
    this.keys = group.getGroupVars();
    this.aggregates = group.getAggregators();
    this.terms = terms;
    this.environment = environment;
    this.held = new MemoryReservation(budget);
  }

  /** The solutions all extend the outer one. */
  Iterator<Binding> of(Iterator<Binding> solutions, Binding outer) {
    while (solutions.hasNext()) {
      Binding solution = solutions.next();
      for (Accumulator accumulator : groups.computeIfAbsent(keyOf(solution), this::newGroup)) {
        accumulator.accumulate(solution, environment);
      }
    }
    if (groups.isEmpty() && keys.isEmpty()) {
      return Iter.singletonIterator(ofNothing(outer));
    }
    Object2IntMap<Var> slots = IdRow.slotsOf(keys.getVars(), outer);
    return held.until(
        Iter.map(
            groups.entrySet().iterator(),
            group -> totals(new IdRow(outer, slots, group.getKey(), terms), group.getValue())));
  }

  private long[] keyOf(Binding solution) {
    long[] ids = new long[keys.size()];
    for (int slot = 0; slot < ids.length; slot++) {
      Var variable = keys.getVars().get(slot);
      if (keys.hasExpr(variable)) {
        Node value = keys.get(variable, solution, environment);
        ids[slot] = value == null ? ANY : terms.id(value);
      } else {
        ids[slot] = IdRow.idOf(solution, variable, terms);
      }
    }
    return ids;
  }

  private Accumulator[] newGroup(long[] key) {
    held.add(
        MemoryReservation.ENTRY_BYTES
            + (long) Long.BYTES * key.length
            + (long) ACCUMULATOR_BYTES * aggregates.size());
    Accumulator[] accumulators = new Accumulator[aggregates.size()];
    for (int i = 0; i < accumulators.length; i++) {
      accumulators[i] = AggregateAccumulators.of(aggregates.get(i).getAggregator(), terms, held);
    }
    return accumulators;
  }

  private Binding totals(Binding key, Accumulator[] accumulators) {
    BindingBuilder row = Binding.builder(key);
    for (int i = 0; i < accumulators.length; i++) {
      NodeValue total = accumulators[i].getValue();
      if (total != null) {
        row.add(aggregates.get(i).getVar(), total.asNode());
      }
    }
    return row.build();
  }

  private Binding ofNothing(Binding outer) {
    BindingBuilder row = Binding.builder(outer);
    for (ExprAggregator aggregate : aggregates) {
      Node value = aggregate.getAggregator().getValueEmpty();
      if (value != null) {
        row.add(aggregate.getVar(), value);
      }
    }
    return row.build();
  }
}
