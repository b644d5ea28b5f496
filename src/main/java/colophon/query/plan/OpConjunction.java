package colophon.query.plan;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.op.OpBGP;
import org.apache.jena.sparql.algebra.op.OpFilter;
import org.apache.jena.sparql.algebra.op.OpJoin;
import org.apache.jena.sparql.algebra.op.OpPath;
import org.apache.jena.sparql.algebra.op.OpSequence;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprVars;

/** Triple patterns, paths and filters that must all hold, and so may be taken in any order. */
public record OpConjunction(List<TriplePath> patterns, List<Expr> filters) {
  /** Present if the operator is nothing more than that. */
  public static Optional<OpConjunction> of(Op op) {
    if (op instanceof OpBGP triples) {
      List<TriplePath> patterns =
          triples.getPattern().getList().stream().map(TriplePath::new).toList();
      return Optional.of(new OpConjunction(patterns, List.of()));
    }
    if (op instanceof OpPath path) {
      return Optional.of(new OpConjunction(List.of(path.getTriplePath()), List.of()));
    }
    if (op instanceof OpFilter filter) {
      OpConjunction own = new OpConjunction(List.of(), filter.getExprs().getList());
      return of(filter.getSubOp()).map(inner -> all(List.of(inner, own)));
    }
    if (op instanceof OpJoin join) {
      return joined(List.of(join.getLeft(), join.getRight()));
    }
    return op instanceof OpSequence sequence ? joined(sequence.getElements()) : Optional.empty();
  }

  /** The variables of the patterns, in order. */
  public List<Var> variables() {
    return patterns.stream()
        .flatMap(each -> Stream.of(each.getSubject(), each.getPredicate(), each.getObject()))
        .filter(Var::isVar)
        .map((Node node) -> Var.alloc(node))
        .distinct()
        .toList();
  }

  /** Whether the filters read only what the patterns bind, so that no neighbour can sway them. */
  public boolean isClosed() {
    Set<Var> own = new HashSet<>(variables());
    return filters.stream().allMatch(filter -> own.containsAll(ExprVars.getVarsMentioned(filter)));
  }

  private static Optional<OpConjunction> joined(List<Op> ops) {
    List<OpConjunction> parts = new ArrayList<>();
    for (Op op : ops) {
      Optional<OpConjunction> part = of(op).filter(OpConjunction::isClosed);
      if (part.isEmpty()) {
        return Optional.empty();
      }
      parts.add(part.get());
    }
    return Optional.of(all(parts));
  }

  private static OpConjunction all(List<OpConjunction> parts) {
    return new OpConjunction(
        parts.stream().flatMap(part -> part.patterns.stream()).toList(),
        parts.stream().flatMap(part -> part.filters.stream()).toList());
  }
}
