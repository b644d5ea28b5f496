package colophon.query.exec;

import colophon.store.Statistics;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.algebra.op.OpBGP;
import org.apache.jena.sparql.algebra.op.OpGroup;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingBuilder;
import org.apache.jena.sparql.expr.ExprAggregator;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.expr.aggregate.AggCount;
import org.apache.jena.sparql.expr.aggregate.AggCountVar;
import org.apache.jena.sparql.expr.aggregate.Aggregator;
import org.apache.jena.vocabulary.RDF;

/**
 * Answers from the store's statistics the common COUNT queries that would otherwise read a whole
 * index: how many triples there are, in all, by property or by class.
 */
final class CountFromStatistics {
  private final OpGroup group;
  private final Triple pattern;

  private CountFromStatistics(OpGroup group, Triple pattern) {
    this.group = group;
    this.pattern = pattern;
  }

  /** Present if the group only counts the matches of one such pattern in the union graph. */
  static Optional<List<Binding>> of(OpGroup group, Statistics statistics) {
    if (!(group.getSubOp() instanceof OpBGP triples) || triples.getPattern().size() != 1) {
      return Optional.empty();
    }
    CountFromStatistics census = new CountFromStatistics(group, triples.getPattern().get(0));
    return census.isSimple() ? census.answer(statistics) : Optional.empty();
  }

  private boolean isSimple() {
    return Var.isVar(pattern.getSubject())
        && places().distinct().count() == 3
        && group.getGroupVars().getExprs().isEmpty()
        && group.getAggregators().stream()
            .map(ExprAggregator::getAggregator)
            .allMatch(this::countsEveryMatch);
  }

  private boolean countsEveryMatch(Aggregator aggregate) {
    return aggregate instanceof AggCount
        || (aggregate instanceof AggCountVar
            && places().anyMatch(place -> place.equals(aggregate.getExprList().get(0).asVar())));
  }

  private Optional<List<Binding>> answer(Statistics statistics) {
    if (pattern.getPredicate().equals(RDF.Nodes.type)) {
      return by(pattern.getObject(), statistics.classes());
    }
    return Var.isVar(pattern.getObject())
        ? by(pattern.getPredicate(), statistics.properties())
        : Optional.empty();
  }

  private Optional<List<Binding>> by(Node place, Map<Node, Long> counts) {
    List<Var> keys = group.getGroupVars().getVars();
    if (keys.isEmpty()) {
      long total =
          Var.isVar(place)
              ? counts.values().stream().mapToLong(Long::longValue).sum()
              : counts.getOrDefault(place, 0L);
      return Optional.of(List.of(row(Binding.builder(), total)));
    }
    if (!keys.equals(List.of(place))) {
      return Optional.empty();
    }
    return Optional.of(
        counts.entrySet().stream()
            .sorted(Comparator.comparing(each -> each.getKey().toString()))
            .map(
                each -> row(Binding.builder().add(keys.getFirst(), each.getKey()), each.getValue()))
            .toList());
  }

  private Binding row(BindingBuilder row, long count) {
    group
        .getAggregators()
        .forEach(each -> row.add(each.getVar(), NodeValue.makeInteger(count).asNode()));
    return row.build();
  }

  private Stream<Node> places() {
    return Stream.of(pattern.getSubject(), pattern.getPredicate(), pattern.getObject());
  }
}
