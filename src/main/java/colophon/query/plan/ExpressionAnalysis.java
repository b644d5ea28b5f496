package colophon.query.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprFunction;
import org.apache.jena.sparql.expr.ExprFunction1;
import org.apache.jena.sparql.expr.ExprFunction2;
import org.apache.jena.sparql.expr.ExprFunction3;
import org.apache.jena.sparql.expr.ExprFunctionN;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.Unstable;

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

  /**
   * Changes an expression from the outside in. Unlike ARQ's transforms it stays out of the patterns
   * of EXISTS, and it copies only what changes.
   */
  public static Expr rewrite(Expr expression, UnaryOperator<Expr> change) {
    Expr changed = change.apply(expression);
    if (!(changed instanceof ExprFunction call) || call.isGraphPattern()) {
      return changed;
    }
    List<Expr> arguments = new ArrayList<>();
    call.getArgs().forEach(argument -> arguments.add(rewrite(argument, change)));
    if (arguments.equals(call.getArgs())) {
      return call;
    }
    if (call instanceof ExprFunction1 unary) {
      return unary.copy(arguments.get(0));
    }
    if (call instanceof ExprFunction2 binary) {
      return binary.copy(arguments.get(0), arguments.get(1));
    }
    return call instanceof ExprFunction3 ternary
        ? ternary.copy(arguments.get(0), arguments.get(1), arguments.get(2))
        : ((ExprFunctionN) call).copy(new ExprList(arguments));
  }
}
