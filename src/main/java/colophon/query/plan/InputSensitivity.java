package colophon.query.plan;

import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.OpVars;
import org.apache.jena.sparql.algebra.OpVisitorBase;
import org.apache.jena.sparql.algebra.op.Op1;
import org.apache.jena.sparql.algebra.op.OpBGP;
import org.apache.jena.sparql.algebra.op.OpConditional;
import org.apache.jena.sparql.algebra.op.OpDistinct;
import org.apache.jena.sparql.algebra.op.OpExtend;
import org.apache.jena.sparql.algebra.op.OpFilter;
import org.apache.jena.sparql.algebra.op.OpGraph;
import org.apache.jena.sparql.algebra.op.OpPath;
import org.apache.jena.sparql.algebra.op.OpProject;
import org.apache.jena.sparql.algebra.op.OpPropFunc;
import org.apache.jena.sparql.algebra.op.OpSequence;
import org.apache.jena.sparql.algebra.op.OpService;
import org.apache.jena.sparql.algebra.op.OpTable;
import org.apache.jena.sparql.algebra.op.OpUnion;
import org.apache.jena.sparql.algebra.walker.Walker;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprFunctionOp;
import org.apache.jena.sparql.expr.ExprVar;
import org.apache.jena.sparql.expr.ExprVisitorBase;

/**
 * Tells whether an operator can start from a solution that is handed to it. SPARQL evaluates each
 * part by itself and joins the parts afterwards. A part gives other answers if it is handed a
 * variable that it tests, assigns or may leave unbound, or if it counts, sorts or slices its rows.
 */
final class InputSensitivity {
  private InputSensitivity() {}

  /**
   * Whether running it from a solution with these variables equals joining it with that solution.
   */
  static boolean allows(Op op, Set<Var> given) {
    if (op instanceof OpBGP
        || op instanceof OpPath
        || op instanceof OpTable
        || op instanceof OpService) {
      return true;
    }
    if (op instanceof OpSequence sequence) {
      return sequence.getElements().stream().allMatch(element -> allows(element, given));
    }
    if (op instanceof OpUnion union) {
      return allows(union.getLeft(), given) && allows(union.getRight(), given);
    }
    if (op instanceof OpConditional optional) {
      return allowsReading(mentionedIn(optional.getRight()), optional.getLeft(), given);
    }
    if (op instanceof OpFilter filter) {
      return allowsReading(mentionedIn(filter.getExprs().getList()), filter.getSubOp(), given);
    }
    if (op instanceof OpExtend extend) {
      Collection<Expr> values = extend.getVarExprList().getExprs().values();
      return values.stream().allMatch(ExpressionAnalysis::isStable)
          && Collections.disjoint(extend.getVarExprList().getVars(), given)
          && allowsReading(mentionedIn(values), extend.getSubOp(), given);
    }
    if (op instanceof OpDistinct distinct) {
      return allowsReading(OpVars.visibleVars(distinct), distinct.getSubOp(), given);
    }
    // The variables that a projection hides have been renamed, so nothing outside can bind them.
    boolean passesRowsOn =
        op instanceof OpProject || op instanceof OpGraph || op instanceof OpPropFunc;
    return passesRowsOn && allows(((Op1) op).getSubOp(), given);
  }

  /** What is read may come from outside only if the operator would have bound it anyway. */
  private static boolean allowsReading(Set<Var> read, Op op, Set<Var> given) {
    return read.stream()
            .allMatch(variable -> !given.contains(variable) || alwaysBinds(op, variable))
        && allows(op, given);
  }

  private static boolean alwaysBinds(Op op, Var variable) {
    if (op instanceof OpBGP || op instanceof OpPath) {
      return OpVars.visibleVars(op).contains(variable);
    }
    if (op instanceof OpTable table) {
      return Iter.allMatch(table.getTable().rows(), row -> row.contains(variable));
    }
    if (op instanceof OpSequence sequence) {
      return sequence.getElements().stream().anyMatch(element -> alwaysBinds(element, variable));
    }
    if (op instanceof OpUnion union) {
      return alwaysBinds(union.getLeft(), variable) && alwaysBinds(union.getRight(), variable);
    }
    if (op instanceof OpConditional optional) {
      return alwaysBinds(optional.getLeft(), variable);
    }
    if (op instanceof OpGraph graph && graph.getNode().equals(variable)) {
      return true;
    }
    if (op instanceof OpProject project && !project.getVars().contains(variable)) {
      return false;
    }
    return op instanceof Op1 single
        && !(op instanceof OpService)
        && alwaysBinds(single.getSubOp(), variable);
  }

  private static Set<Var> mentionedIn(Op op) {
    Mentions mentions = new Mentions();
    mentions.variables.addAll(OpVars.mentionedVars(op));
    Walker.walk(op, new OpVisitorBase(), mentions);
    return mentions.variables;
  }

  private static Set<Var> mentionedIn(Collection<Expr> expressions) {
    Mentions mentions = new Mentions();
    expressions.forEach(expression -> Walker.walk(expression, new OpVisitorBase(), mentions));
    return mentions.variables;
  }

  /** Gathers the variables of expressions, and of the patterns of their EXISTS. */
  private static final class Mentions extends ExprVisitorBase {
    private final Set<Var> variables = new HashSet<>();

    @Override
    public void visit(ExprVar variable) {
      variables.add(variable.asVar());
    }

    @Override
    public void visit(ExprFunctionOp exists) {
      variables.addAll(OpVars.mentionedVars(exists.getGraphPattern()));
    }
  }
}
