package colophon.query.plan;

import java.util.Collections;
import java.util.Set;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.OpVars;
import org.apache.jena.sparql.algebra.TransformCopy;
import org.apache.jena.sparql.algebra.op.OpConditional;
import org.apache.jena.sparql.algebra.op.OpFilter;
import org.apache.jena.sparql.algebra.op.OpJoin;
import org.apache.jena.sparql.algebra.op.OpLeftJoin;
import org.apache.jena.sparql.algebra.op.OpModifier;
import org.apache.jena.sparql.algebra.op.OpSequence;
import org.apache.jena.sparql.algebra.op.OpTable;
import org.apache.jena.sparql.core.Var;

/**
 * Chooses the joins whose right side is run once for each solution on the left, with that solution
 * put in. That is far cheaper than evaluating the right side whole, but it is the same only if
 * {@link InputSensitivity} says so. ARQ's own test misses cases, such as a LIMIT deep in an
 * OPTIONAL.
 */
final class JoinStrategy extends TransformCopy {
  @Override
  public Op transform(OpJoin join, Op left, Op right) {
    // Values narrow the search, wherever they were written.
    if (right instanceof OpTable && canFeed(right, left)) {
      return OpSequence.create(right, left);
    }
    return canFeed(left, right)
        ? OpSequence.create(left, right)
        : super.transform(join, left, right);
  }

  @Override
  public Op transform(OpLeftJoin join, Op left, Op right) {
    if (!canFeed(left, right)) {
      return super.transform(join, left, right);
    }
    return new OpConditional(
        left, join.getExprs() == null ? right : OpFilter.filterBy(join.getExprs(), right));
  }

  private static boolean canFeed(Op source, Op target) {
    Set<Var> given = OpVars.visibleVars(source);
    // A sub-query that takes nothing from outside is better run once.
    boolean isApart =
        target instanceof OpModifier && Collections.disjoint(given, OpVars.visibleVars(target));
    return !isApart && InputSensitivity.allows(target, given);
  }
}
