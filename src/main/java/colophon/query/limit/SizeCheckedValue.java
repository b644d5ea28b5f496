package colophon.query.limit;

import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprFunction1;
import org.apache.jena.sparql.expr.NodeValue;

/**
 * Wraps an expression, and stops the query if its value is too large. The latest value counts
 * against the query's memory.
 */
final class SizeCheckedValue extends ExprFunction1 {
  private final SizeMeasure measure;
  private final QueryBudget budget;
  private final QueryBudget.MemoryAccount memory;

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
