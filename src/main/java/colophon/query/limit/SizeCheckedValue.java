package colophon.query.limit;

import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprFunction1;
import org.apache.jena.sparql.expr.NodeValue;

/** Passes a value on unless it is too large. Each one is charged for the last value it passed. */
final class SizeCheckedValue extends ExprFunction1 {
  private final SizeMeasure measure;
  private final QueryBudget budget;
  private final QueryBudget.Account memory;

  SizeCheckedValue(Expr value, SizeMeasure measure, QueryBudget budget) {
    super(value, measure.name());
    this.measure = measure;
    this.budget = budget;
    this.memory = budget.account();
  }

  @Override
  public NodeValue eval(NodeValue value) {
    long size = measure.of(value);
    budget.check(measure.limit, size);
    memory.release();
    memory.add(2 * size);
    return value;
  }

  @Override
  public Expr copy(Expr value) {
    return new SizeCheckedValue(value, measure, budget);
  }
}
