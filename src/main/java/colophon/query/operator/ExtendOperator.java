package colophon.query.operator;

import colophon.query.batch.Batch;
import colophon.query.batch.BatchColumn;
import colophon.query.batch.BatchContext;
import colophon.query.batch.BatchCursor;
import colophon.query.batch.IdColumn;
import colophon.query.batch.TermColumn;
import colophon.query.expr.ExpressionCompiler;
import colophon.query.expr.RowFunction;
import colophon.query.index.TermIds;
import colophon.query.limit.QueryBudget;
import colophon.store.tdb.QuadIndexes;
import colophon.store.tdb.TermCodec;
import java.util.Objects;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.expr.Expr;
import org.jspecify.annotations.Nullable;

/** BIND: gives a variable the value of an expression. An error leaves it unbound. */
public final class ExtendOperator extends Operator {
  /** A batch ends early when its new values take this much memory. */
  private static final long MOST_BYTES = 1 << 18;

  private final Var variable;
  private final int slot;
  private final Expr expression;
  private final RowFunction<Node> value;
  private final @Nullable Node[] recentIntegers = new Node[64];
  private final long[] recentIds = new long[recentIntegers.length];
  private final QueryBudget.MemoryAccount memory;

  public ExtendOperator(BatchContext context, Var variable, Expr expression) {
    super(context);
    this.variable = variable;
    this.slot = context.slotOf(variable);
    this.expression = expression;
    this.value = new ExpressionCompiler(context).term(expression);
    this.memory = context.budget().account();
  }

  @Override
  public void explain(PlanText plan) {
    plan.step("bind " + plan.expression(expression) + " as " + plan.term(variable), this);
  }

  @Override
  protected BatchCursor run(Batch input) {
    if (expression.isVariable()) {
      return BatchCursor.of(assign(input, input.column(context.slotOf(expression.asVar()))));
    }
    return new BatchCursor() {
      private int row;

      @Override
      public @Nullable Batch next() {
        memory.release();
        int from = row;
        @Nullable Node[] values = new Node[input.size() - from];
        long bytes = 0;
        for (; row < input.size() && bytes < MOST_BYTES; row++) {
          Node term = value.apply(input, row);
          values[row - from] = term;
          bytes += term == null ? 0 : QueryBudget.bytesOf(term);
        }
        memory.add(bytes);
        return from == row ? null : assign(input.slice(from, row), columnOf(values, row - from));
      }
    };
  }

  /** Integers become ids, which cost nothing to keep and are quicker to group, sort and add. */
  private BatchColumn columnOf(@Nullable Node[] values, int count) {
    long[] ids = new long[count];
    for (int row = 0; row < count; row++) {
      Node term = values[row];
      ids[row] = term == null ? TermIds.ANY : integerIdOf(term);
      if (ids[row] == QuadIndexes.ABSENT) {
        return new TermColumn(values);
      }
    }
    return new IdColumn(ids);
  }

  private long integerIdOf(Node term) {
    if (!term.isLiteral() || !XSDDatatype.XSDinteger.equals(term.getLiteralDatatype())) {
      return QuadIndexes.ABSENT;
    }
    int place = term.hashCode() & (recentIntegers.length - 1);
    if (!term.equals(recentIntegers[place])) {
      recentIntegers[place] = term;
      recentIds[place] = TermCodec.inlineBits(term).orElse(QuadIndexes.ABSENT);
    }
    return recentIds[place];
  }

  /** Inside EXISTS the variable may have a value already, which the new one must then equal. */
  private Batch assign(Batch rows, @Nullable BatchColumn values) {
    BatchColumn present = rows.column(slot);
    if (present == null || values == null) {
      return values == null ? rows : rows.with(slot, values);
    }
    TermIds terms = context.terms();
    return rows.merge(Batch.ofSize(rows.size()).with(slot, values), terms)
        .where(
            row ->
                !present.isBound(row)
                    || !values.isBound(row)
                    || Objects.equals(present.node(row, terms), values.node(row, terms)));
  }
}
