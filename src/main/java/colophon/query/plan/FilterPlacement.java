package colophon.query.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.op.Op1;
import org.apache.jena.sparql.algebra.op.Op2;
import org.apache.jena.sparql.algebra.op.OpExtend;
import org.apache.jena.sparql.algebra.op.OpFilter;
import org.apache.jena.sparql.algebra.op.OpGraph;
import org.apache.jena.sparql.algebra.op.OpJoin;
import org.apache.jena.sparql.algebra.op.OpSequence;
import org.apache.jena.sparql.algebra.op.OpUnion;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.ExprVars;

/**
 * Moves a filter down to the patterns that bind all of its variables. ARQ's placement also moves
 * one into a sub-query that may leave a variable unbound, and so loses rows.
 */
final class FilterPlacement {
  private final Expr filter;
  private final Set<Var> variables;

  private FilterPlacement(Expr filter) {
    this.filter = filter;
    this.variables = ExprVars.getVarsMentioned(filter);
  }

  static Op place(ExprList filters, Op target) {
    Op op = target;
    ExprList kept = new ExprList();
    for (Expr filter : filters) {
      Optional<Op> placed =
          ExpressionAnalysis.isPlain(filter)
              ? new FilterPlacement(filter).in(op)
              : Optional.empty();
      if (placed.isPresent()) {
        op = placed.get();
      } else {
        kept.add(filter);
      }
    }
    return kept.isEmpty() ? op : OpFilter.filterDirect(kept, op);
  }

  private Optional<Op> in(Op op) {
    Optional<OpConjunction> patterns = OpConjunction.of(op);
    if (patterns.isPresent()) {
      return patterns.filter(it -> it.variables().containsAll(variables)).map(it -> over(op));
    }
    if (op instanceof OpSequence sequence) {
      return inSequence(sequence);
    }
    if (op instanceof OpUnion union) {
      return in(union.getLeft())
          .flatMap(left -> in(union.getRight()).map(right -> union.copy(left, right)));
    }
    if (op instanceof Op2 pair) {
      // Of OPTIONAL and MINUS, only the left side is sure to be in every solution.
      Optional<Op> onLeft = in(pair.getLeft()).map(left -> pair.copy(left, pair.getRight()));
      return op instanceof OpJoin
          ? onLeft.or(() -> in(pair.getRight()).map(right -> pair.copy(pair.getLeft(), right)))
          : onLeft;
    }
    boolean keepsSolutions =
        op instanceof OpFilter || op instanceof OpExtend || op instanceof OpGraph;
    return keepsSolutions ? in(((Op1) op).getSubOp()).map(((Op1) op)::copy) : Optional.empty();
  }

  /** Beside any filters that are there, so that many of them do not nest. */
  private Op over(Op patterns) {
    if (patterns instanceof OpFilter filtered) {
      ExprList all = ExprList.copy(filtered.getExprs());
      all.add(filter);
      return OpFilter.filterDirect(all, filtered.getSubOp());
    }
    return OpFilter.filterDirect(new ExprList(filter), patterns);
  }

  private Optional<Op> inSequence(OpSequence sequence) {
    List<Op> elements = new ArrayList<>(sequence.getElements());
    for (int i = 0; i < elements.size(); i++) {
      Optional<Op> placed = in(elements.get(i));
      if (placed.isPresent()) {
        elements.set(i, placed.get());
        return Optional.of(sequence.copy(elements));
      }
    }
    return Optional.empty();
  }
}
