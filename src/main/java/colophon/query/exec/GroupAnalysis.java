package colophon.query.exec;

import colophon.query.plan.ExpressionAnalysis;
import colophon.query.plan.OpConjunction;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.sparql.algebra.op.OpGroup;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprAggregator;
import org.apache.jena.sparql.expr.ExprVars;
import org.apache.jena.sparql.expr.aggregate.AggCount;
import org.apache.jena.sparql.expr.aggregate.AggCountVar;
import org.apache.jena.sparql.expr.aggregate.AggCountVarDistinct;
import org.apache.jena.sparql.expr.aggregate.AggMax;
import org.apache.jena.sparql.expr.aggregate.AggMin;
import org.apache.jena.sparql.expr.aggregate.AggSample;
import org.apache.jena.sparql.expr.aggregate.Aggregator;

/** What a GROUP BY needs of the rows of a conjunction. */
final class GroupAnalysis {
  private GroupAnalysis() {}

  /**
   * The variables that the keys and aggregates read. Empty unless the rows that agree on these can
   * be given as one row with a weight.
   */
  static Optional<Set<Var>> readBy(OpGroup group, OpConjunction rows) {
    Set<Var> read = new HashSet<>(group.getGroupVars().getVars());
    List<Expr> values = new ArrayList<>(group.getGroupVars().getExprs().values());
    for (ExprAggregator each : group.getAggregators()) {
      Aggregator aggregate = each.getAggregator();
      if (countsRows(aggregate, rows)) {
        continue;
      }
      if (!(aggregate instanceof AggCountVarDistinct
          || aggregate instanceof AggMin
          || aggregate instanceof AggMax
          || aggregate instanceof AggSample)) {
        return Optional.empty();
      }
      values.add(aggregate.getExprList().get(0));
    }
    values.forEach(value -> read.addAll(ExprVars.getVarsMentioned(value)));
    return Optional.of(read).filter(any -> values.stream().allMatch(ExpressionAnalysis::isPlain));
  }

  /** Whether it is {@code COUNT(*)}, or the count of a variable that each row binds. */
  static boolean countsRows(Aggregator aggregate, OpConjunction rows) {
    return aggregate instanceof AggCount
        || (aggregate instanceof AggCountVar
            && rows.variables().contains(aggregate.getExprList().get(0).asVar()));
  }
}
