package colophon.query.exec;

import colophon.query.index.IdRow;
import colophon.query.index.MemoryReservation;
import colophon.query.index.TermIds;
import colophon.query.limit.QueryBudget;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToLongBiFunction;
import java.util.stream.IntStream;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.expr.ExprLib;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.expr.aggregate.Accumulator;
import org.apache.jena.sparql.expr.aggregate.AggCount;
import org.apache.jena.sparql.expr.aggregate.AggCountDistinct;
import org.apache.jena.sparql.expr.aggregate.AggCountVar;
import org.apache.jena.sparql.expr.aggregate.AggCountVarDistinct;
import org.apache.jena.sparql.expr.aggregate.AggGroupConcat;
import org.apache.jena.sparql.expr.aggregate.AggGroupConcatDistinct;
import org.apache.jena.sparql.expr.aggregate.Aggregator;
import org.apache.jena.sparql.function.FunctionEnv;
import org.apache.jena.sparql.util.NodeFactoryExtra;
import org.jspecify.annotations.Nullable;

/** Counts without decoding a term, and charges ARQ's other aggregates for what they keep. */
final class AggregateAccumulators {
  private static final int ID_BYTES = 24;

  /** Making a literal costs more than counting a small group did. */
  private static final List<NodeValue> SMALL_COUNTS =
      IntStream.range(0, 100)
          .mapToObj(count -> NodeValue.makeNode(NodeFactoryExtra.intToNode(count)))
          .toList();

  private AggregateAccumulators() {}

  static Accumulator of(Aggregator aggregate, TermIds terms, MemoryReservation held) {
    if (aggregate instanceof AggCount) {
      return new Count(solution -> true);
    }
    if (aggregate instanceof AggCountDistinct) {
      return new Charged(aggregate, true, held, (solution, environment) -> IdRow.bytesOf(solution));
    }
    ExprList arguments = aggregate.getExprList();
    Var variable = arguments.get(0).asVar();
    if (variable != null && aggregate instanceof AggCountVar) {
      return new Count(solution -> solution.contains(variable));
    }
    if (variable != null && aggregate instanceof AggCountVarDistinct) {
      return countDistinct(variable, terms, held);
    }
    long separator = 2L * separatorOf(aggregate).length();
    return new Charged(
        aggregate,
        keepsEveryValue(aggregate),
        held,
        (solution, environment) -> {
          NodeValue value = ExprLib.evalOrNull(arguments.get(0), solution, environment);
          return value == null ? 0 : separator + QueryBudget.bytesOf(value.asNode());
        });
  }

  private static Accumulator countDistinct(Var variable, TermIds terms, MemoryReservation held) {
    LongSet seen = new LongOpenHashSet(2);
    return new Count(
        solution -> {
          long id = IdRow.idOf(solution, variable, terms);
          boolean isNew = id != TermIds.ANY && seen.add(id);
          held.add(isNew ? ID_BYTES : 0);
          return isNew;
        });
  }

  private static boolean keepsEveryValue(Aggregator aggregate) {
    return aggregate instanceof AggGroupConcat
        || aggregate.getClass().getSimpleName().endsWith("Distinct");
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

  private static final class Count implements Accumulator {
    private final Predicate<Binding> counts;
    private long count;

    Count(Predicate<Binding> counts) {
      this.counts = counts;
    }

    @Override
    public void accumulate(Binding solution, FunctionEnv environment) {
      if (counts.test(solution)) {
        count++;
      }
    }

    @Override
    public NodeValue getValue() {
      return count < SMALL_COUNTS.size()
          ? SMALL_COUNTS.get((int) count)
          : NodeValue.makeInteger(count);
    }
  }

  /** One that keeps a single value is charged for the largest that it has met. */
  private static final class Charged implements Accumulator {
    private final Accumulator accumulator;
    private final boolean keepsAll;
    private final MemoryReservation held;
    private final ToLongBiFunction<Binding, FunctionEnv> size;
    private long largest;

    Charged(
        Aggregator aggregate,
        boolean keepsAll,
        MemoryReservation held,
        ToLongBiFunction<Binding, FunctionEnv> size) {
      this.accumulator = aggregate.createAccumulator();
      this.keepsAll = keepsAll;
      this.held = held;
      this.size = size;
    }

    @Override
    public void accumulate(Binding solution, FunctionEnv environment) {
      long bytes = size.applyAsLong(solution, environment);
      held.add(keepsAll ? bytes : Math.max(0, bytes - largest));
      largest = Math.max(largest, bytes);
      accumulator.accumulate(solution, environment);
    }

    @Override
    public @Nullable NodeValue getValue() {
      return accumulator.getValue();
    }
  }
}
