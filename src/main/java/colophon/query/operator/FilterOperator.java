package colophon.query.operator;

import colophon.query.batch.Batch;
import colophon.query.batch.BatchContext;
import colophon.query.batch.BatchCursor;
import colophon.query.expr.ExpressionCompiler;
import colophon.query.expr.RowFunction;
import colophon.query.expr.Truth;
import org.apache.jena.sparql.expr.Expr;

/** Keeps the rows for which a condition is true. */
public final class FilterOperator extends Operator {
  private final Expr condition;
  private final RowFunction<Truth> test;

  public FilterOperator(BatchContext context, Expr condition) {
    super(context);
    this.condition = condition;
    this.test = new ExpressionCompiler(context).condition(condition);
  }

  @Override
  public void explain(PlanText plan) {
    plan.step("filter " + plan.expression(condition), this);
  }

  @Override
  protected BatchCursor run(Batch input) {
    return BatchCursor.of(input.where(row -> test.apply(input, row) == Truth.TRUE));
  }
}
