package colophon.query.plan;

import java.util.ArrayList;
import java.util.List;
import org.apache.jena.query.ARQ;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.TransformCopy;
import org.apache.jena.sparql.algebra.Transformer;
import org.apache.jena.sparql.algebra.op.OpFilter;
import org.apache.jena.sparql.algebra.op.OpPropFunc;
import org.apache.jena.sparql.algebra.op.OpSequence;
import org.apache.jena.sparql.algebra.op.OpTable;
import org.apache.jena.sparql.algebra.optimize.OptimizerStd;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.util.Context;
import org.apache.jena.sparql.util.Symbol;

/**
 * ARQ's rewrites, less those that would cut a conjunction up before the planner has seen it, and
 * those that take an unbound variable to match anything.
 */
public final class AlgebraOptimizer extends TransformCopy {
  private static final List<Symbol> UNWANTED =
      List.of(
          ARQ.optFilterPlacement,
          ARQ.optFilterExpandOneOf,
          ARQ.optFilterDisjunction,
          ARQ.optFilterEquality,
          ARQ.optFilterImplicitJoin,
          ARQ.optImplicitLeftJoin,
          ARQ.optExprConstantFolding,
          ARQ.optDistinctToReduced);

  private AlgebraOptimizer() {}

  public static Op optimize(Op op, Context context) {
    UNWANTED.forEach(rewrite -> context.set(rewrite, false));
    OptimizerStd standard =
        new OptimizerStd(context) {
          @Override
          protected Op transformJoinStrategy(Op joins) {
            return apply(new JoinStrategy(), joins);
          }
        };
    return Transformer.transform(new AlgebraOptimizer(), standard.rewrite(op));
  }

  @Override
  public Op transform(OpFilter filter, Op target) {
    return FilterPlacement.place(filter.getExprs(), target);
  }

  /** A search for a fixed text goes first, wherever it was written. */
  @Override
  public Op transform(OpPropFunc search, Op before) {
    boolean isFixed =
        TextSearchFunction.itemsOf(search.getObjectArgs()).stream().noneMatch(Var::isVar);
    return isFixed && OpConjunction.of(before).filter(OpConjunction::isClosed).isPresent()
        ? OpSequence.create(search.copy(OpTable.unit()), before)
        : super.transform(search, before);
  }

  /** Gathers neighbouring patterns and paths, so that they are planned together. */
  @Override
  public Op transform(OpSequence sequence, List<Op> elements) {
    List<Op> gathered = new ArrayList<>();
    OpSequence run = null;
    for (Op element : flatten(elements)) {
      if (OpConjunction.of(element).filter(OpConjunction::isClosed).isEmpty()) {
        gathered.add(element);
        run = null;
        continue;
      }
      if (run == null) {
        run = OpSequence.create();
        gathered.add(run);
      }
      run.add(element);
    }
    return sequence.copy(gathered);
  }

  private static List<Op> flatten(List<Op> elements) {
    return elements.stream()
        .flatMap(
            op ->
                (op instanceof OpSequence inner ? flatten(inner.getElements()) : List.of(op))
                    .stream())
        .toList();
  }
}
