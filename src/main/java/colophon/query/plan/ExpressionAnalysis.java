package colophon.query.plan;

import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprException;
import org.apache.jena.sparql.expr.ExprFunction;
import org.apache.jena.sparql.expr.Unstable;
import org.apache.jena.sparql.function.FunctionEnv;

/** What the evaluation of filters needs to know about expressions. */
public final class ExpressionAnalysis {
  private ExpressionAnalysis() {}

  /** Whether its value depends only on its variables: it has no EXISTS, and nothing random. */
  public static boolean isPlain(Expr expression) {
    return !(expression instanceof ExprFunction call)
        || (!call.isGraphPattern()
            && !(call instanceof Unstable)
            && call.getArgs().stream().allMatch(ExpressionAnalysis::isPlain));
  }

  /** Whether it has the same value each time, which RAND and BNODE have not. */
  static boolean isStable(Expr expression) {
    return !(expression instanceof ExprFunction call)
        || (!(call instanceof Unstable)
            && call.getArgs().stream().allMatch(ExpressionAnalysis::isStable));
  }

  /** ARQ's own filter would take a failure of the store for a row that does not pass. */
  public static boolean isTrue(Expr filter, Binding solution, FunctionEnv environment) {
    try {
      return filter.isSatisfied(solution, environment);
    } catch (ExprException e) {
      return false;
    }
  }
}
