package colophon.query.plan;

import colophon.query.index.IdCursor;
import colophon.query.index.IdRelation;
import colophon.query.index.TermIds;
import it.unimi.dsi.fastutil.longs.LongIterators;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.expr.E_Equals;
import org.apache.jena.sparql.expr.E_SameTerm;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprFunction2;

/**
 * A filter that holds only if two variables have the same term, so that a join can treat them as
 * one. The patterns bind the first. The second may come from outside, and may be unbound.
 */
public record SameTermFilter(Var own, Var other) {
  public static Optional<SameTermFilter> of(Expr filter, OpConjunction conjunction) {
    if (!(filter instanceof E_Equals || filter instanceof E_SameTerm)) {
      return Optional.empty();
    }
    List<Expr> sides = ((ExprFunction2) filter).getArgs();
    if (!sides.stream().allMatch(Expr::isVariable)) {
      return Optional.empty();
    }
    return Stream.of(sides, sides.reversed())
        .map(pair -> new SameTermFilter(pair.getFirst().asVar(), pair.getLast().asVar()))
        .filter(
            pair ->
                filter instanceof E_SameTerm
                    ? conjunction.variables().contains(pair.own)
                    : isResource(pair.own, conjunction))
        .findFirst();
  }

  /** Each term with itself. It cannot be listed, so it looks too large for a plan to start from. */
  public static IdRelation relation() {
    return new IdRelation() {
      @Override
      public IdCursor find(long one, long property, long another) {
        long term = one == TermIds.ANY ? another : one;
        return term != TermIds.ANY && (another == TermIds.ANY || another == term)
            ? IdCursor.of(term, TermIds.ANY, LongIterators.singleton(term))
            : IdCursor.empty();
      }

      @Override
      public long estimate(long one, long property, long another) {
        return one == TermIds.ANY && another == TermIds.ANY
            ? Long.MAX_VALUE
            : IdRelation.super.estimate(one, property, another);
      }
    };
  }

  /** Two literals can be equal and still be different terms. */
  private static boolean isResource(Var variable, OpConjunction conjunction) {
    return conjunction.patterns().stream()
        .filter(TriplePath::isTriple)
        .anyMatch(
            pattern ->
                variable.equals(pattern.getSubject()) || variable.equals(pattern.getPredicate()));
  }
}
