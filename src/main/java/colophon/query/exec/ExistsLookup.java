package colophon.query.exec;

import colophon.query.index.IdRelation;
import colophon.query.index.IdRow;
import colophon.query.index.TermIds;
import colophon.query.plan.OpConjunction;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;

/** Answers the commonest EXISTS, that of one triple pattern, by one look in an index. */
final class ExistsLookup implements Predicate<Binding> {
  private final IdRelation graph;
  private final ToLongFunction<Binding> subject;
  private final ToLongFunction<Binding> property;
  private final ToLongFunction<Binding> object;

  private ExistsLookup(TriplePath pattern, IdRelation graph, TermIds terms) {
    this.graph = graph;
    this.subject = idOf(pattern.getSubject(), terms);
    this.property = idOf(pattern.getPredicate(), terms);
    this.object = idOf(pattern.getObject(), terms);
  }

  /** Present if the operator is one triple pattern that repeats no variable. */
  static Optional<Predicate<Binding>> of(Op op, IdRelation graph, TermIds terms) {
    return OpConjunction.of(op)
        .filter(
            conjunction -> conjunction.filters().isEmpty() && conjunction.patterns().size() == 1)
        .map(conjunction -> conjunction.patterns().getFirst())
        .filter(pattern -> pattern.isTriple() && !repeatsVariable(pattern))
        .map(pattern -> new ExistsLookup(pattern, graph, terms));
  }

  @Override
  public boolean test(Binding solution) {
    return graph
        .find(
            subject.applyAsLong(solution),
            property.applyAsLong(solution),
            object.applyAsLong(solution))
        .next();
  }

  private static boolean repeatsVariable(TriplePath pattern) {
    List<Node> variables =
        Stream.of(pattern.getSubject(), pattern.getPredicate(), pattern.getObject())
            .filter(Var::isVar)
            .toList();
    return Set.copyOf(variables).size() < variables.size();
  }

  private static ToLongFunction<Binding> idOf(Node node, TermIds terms) {
    if (Var.isVar(node)) {
      Var variable = Var.alloc(node);
      return solution -> IdRow.idOf(solution, variable, terms);
    }
    long id = terms.id(node);
    return solution -> id;
  }
}
