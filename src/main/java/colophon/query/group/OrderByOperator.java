package colophon.query.group;

import colophon.query.batch.Batch;
import colophon.query.batch.BatchBuilder;
import colophon.query.batch.BatchContext;
import colophon.query.batch.BatchCursor;
import colophon.query.expr.ExpressionCompiler;
import colophon.query.expr.RowFunction;
import colophon.query.expr.SortKey;
import colophon.query.limit.QueryBudget;
import colophon.query.operator.Operator;
import colophon.query.operator.PlanText;
import colophon.store.tdb.QuadIndexes;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.query.Query;
import org.apache.jena.query.SortCondition;
import org.apache.jena.sparql.expr.Expr;
import org.jspecify.annotations.Nullable;

/**
 * ORDER BY, with each key worked out once. With a limit it keeps only the rows that may be among
 * the first. Ties keep the order in which they came, so that pages by LIMIT and OFFSET fit
 * together.
 */
public final class OrderByOperator extends Operator {
  public static final int NO_LIMIT = Integer.MAX_VALUE;

  private static final int ROW_BYTES = 64;

  /** How many rows past twice the limit may wait before the worst are dropped. */
  private static final int SLACK = 32;

  private final Operator source;
  private final List<SortCondition> conditions;
  private final List<RowFunction<SortKey>> keys;
  private final int[] signs;

  /** That of the first key if it is a variable, and else one that nothing binds. */
  private final int firstSlot;

  private final int limit;
  private final QueryBudget.MemoryAccount memory;

  /** Most rows are placed by their first key, so the others wait until they are needed. */
  private final class Row {
    Batch batch;
    int row;
    private final @Nullable SortKey[] values = new SortKey[signs.length];
    private int known;

    Row(Batch batch, int row) {
      this.batch = batch;
      this.row = row;
    }

    @Nullable SortKey key(int index) {
      for (; known <= index; known++) {
        values[known] = keys.get(known).apply(batch, row);
      }
      return values[index];
    }

    long bytes() {
      long bytes = ROW_BYTES;
      for (int i = 0; i < values.length; i++) {
        SortKey key = key(i);
        bytes += key == null ? 0 : key.bytes();
      }
      return bytes;
    }
  }

  public OrderByOperator(
      BatchContext context, Operator source, List<SortCondition> conditions, int limit) {
    super(context);
    ExpressionCompiler compiler = new ExpressionCompiler(context);
    this.source = source;
    this.conditions = conditions;
    this.keys = conditions.stream().map(each -> compiler.sortKey(each.getExpression())).toList();
    this.signs =
        conditions.stream()
            .mapToInt(each -> each.getDirection() == Query.ORDER_DESCENDING ? -1 : 1)
            .toArray();
    Expr first = conditions.getFirst().getExpression();
    this.firstSlot = context.slotOf(first.isVariable() ? first.asVar() : context.newVariable());
    this.limit = limit;
    this.memory = context.budget().account();
  }

  @Override
  public void explain(PlanText plan) {
    source.explain(plan);
    StringBuilder label = new StringBuilder(limit == NO_LIMIT ? "sort" : "first " + limit);
    for (int i = 0; i < signs.length; i++) {
      label
          .append(i == 0 ? " by " : ", ")
          .append(plan.expression(conditions.get(i).getExpression()));
      label.append(signs[i] < 0 ? " descending" : "");
    }
    plan.step(label.toString(), this);
  }

  @Override
  protected BatchCursor run(Batch input) {
    return limit == 0 ? BatchCursor.empty() : BatchCursor.rowByRow(input).flatMap(this::sorted);
  }

  private BatchCursor sorted(Batch outer) {
    memory.release();
    List<Row> kept = new ArrayList<>();
    Row worst = null;
    BatchCursor batches = source.open(outer);
    for (Batch batch = batches.next(); batch != null; batch = batches.next()) {
      int before = kept.size();
      for (int row = 0; row < batch.size(); row++) {
        if (worst != null && isCountWorse(batch, row, worst)) {
          continue;
        }
        Row candidate = new Row(batch, row);
        if (worst == null || compare(candidate, worst) < 0) {
          kept.add(candidate);
          memory.add(candidate.bytes());
          if (kept.size() > 2L * limit + SLACK) {
            worst = cut(kept);
            before = kept.size();
          }
        }
      }
      memory.add(gather(kept.subList(before, kept.size())).bytes());
    }
    kept.sort(this::compare);
    Iterator<Row> rows = Iter.limit(kept.iterator(), limit);
    return () -> {
      if (rows.hasNext()) {
        return gather(Iter.take(rows, context.largestBatch()));
      }
      memory.release();
      return null;
    };
  }

  /** Most lists of the first few are by a count, and most rows lose on that alone. */
  private boolean isCountWorse(Batch batch, int row, Row worst) {
    long id = batch.knownId(firstSlot, row);
    long worstId = worst.batch.knownId(firstSlot, worst.row);
    return QuadIndexes.isInteger(id)
        && QuadIndexes.isInteger(worstId)
        && signs[0] * (QuadIndexes.integerOf(id) - QuadIndexes.integerOf(worstId)) > 0;
  }

  /** Drops the rows past the limit, and returns the last that stays. */
  private Row cut(List<Row> kept) {
    kept.sort(this::compare);
    kept.subList(limit, kept.size()).clear();
    memory.release();
    memory.add(gather(kept).bytes() + kept.stream().mapToLong(Row::bytes).sum());
    return kept.getLast();
  }

  /** Moves rows into a batch of their own, so that they do not keep those that they came in. */
  private Batch gather(List<Row> rows) {
    if (rows.isEmpty()) {
      return Batch.ofSize(0);
    }
    BatchBuilder builder = new BatchBuilder(context.terms());
    rows.forEach(each -> builder.add(each.batch, each.row, each.row + 1));
    Batch batch = builder.build();
    for (int row = 0; row < rows.size(); row++) {
      rows.get(row).batch = batch;
      rows.get(row).row = row;
    }
    return batch;
  }

  private int compare(Row one, Row other) {
    context.budget().tick();
    for (int i = 0; i < signs.length; i++) {
      int order = SortKey.compare(one.key(i), other.key(i));
      if (order != 0) {
        return signs[i] * Integer.signum(order);
      }
    }
    return 0;
  }
}
