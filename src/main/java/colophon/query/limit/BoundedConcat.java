package colophon.query.limit;

import java.util.List;
import org.apache.jena.sparql.expr.E_StrConcat;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.NodeValue;

/** CONCAT, which looks at the length before it builds the string. */
final class BoundedConcat extends E_StrConcat {
  private final QueryBudget budget;

  BoundedConcat(ExprList parts, QueryBudget budget) {
    super(parts);
    this.budget = budget;
  }

  @Override
  public NodeValue eval(List<NodeValue> parts) {
    budget.check(Limit.VALUE_CHARACTERS, parts.stream().mapToLong(SizeMeasure.LENGTH::of).sum());
    return super.eval(parts);
  }

  @Override
  public Expr copy(ExprList parts) {
    return new BoundedConcat(parts, budget);
  }
}
