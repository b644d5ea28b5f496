package colophon.query.exec;

import colophon.query.index.IdRow;
import colophon.query.index.MemoryReservation;
import colophon.query.limit.QueryBudget;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.query.Query;
import org.apache.jena.query.SortCondition;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingComparator;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprLib;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.function.FunctionEnv;
import org.apache.jena.sparql.util.NodeCmp;
import org.jspecify.annotations.Nullable;

/**
 * ORDER BY, with each key worked out once and not for every comparison. Ties keep the order in
 * which they came, so that pages by LIMIT and OFFSET fit together.
 */
final class OrderByOperator {
  private static final int CACHED = 1 << 9;

  private final List<SortCondition> conditions;
  private final QueryBudget budget;
  private final FunctionEnv environment;
  private final Node[] recentTerms = new Node[CACHED];
  private final NodeValue[] recentValues = new NodeValue[CACHED];

  /** Most rows are placed by their first key, so the others wait until they are needed. */
  private final class Keyed {
    final Binding solution;
    final long position;
    private final List<@Nullable NodeValue> keys = new ArrayList<>(conditions.size());

    Keyed(Binding solution, long position) {
      this.solution = solution;
      this.position = position;
    }

    @Nullable NodeValue key(int index) {
      while (keys.size() <= index) {
        keys.add(valueOf(conditions.get(keys.size()).getExpression(), solution));
      }
      return keys.get(index);
    }

    long bytes() {
      long bytes = 2L * MemoryReservation.ENTRY_BYTES + IdRow.bytesOf(solution);
      for (int i = 0; i < conditions.size(); i++) {
        NodeValue key = key(i);
        bytes += key == null ? Long.BYTES : QueryBudget.bytesOf(key.asNode());
      }
      return bytes;
    }
  }

  OrderByOperator(List<SortCondition> conditions, QueryBudget budget, FunctionEnv environment) {
    this.conditions = conditions;
    this.budget = budget;
    this.environment = environment;
  }

  Iterator<Binding> all(Iterator<Binding> solutions) {
    MemoryReservation held = new MemoryReservation(budget);
    List<Keyed> rows = new ArrayList<>();
    while (solutions.hasNext()) {
      rows.add(new Keyed(solutions.next(), rows.size()));
      held.add(rows.getLast().bytes());
    }
    return held.until(sorted(rows));
  }

  Iterator<Binding> first(int count, Iterator<Binding> solutions) {
    MemoryReservation held = new MemoryReservation(budget);
    PriorityQueue<Keyed> lastFirst = new PriorityQueue<>(Collections.reverseOrder(this::compare));
    for (long position = 0; count > 0 && solutions.hasNext(); position++) {
      Keyed row = new Keyed(solutions.next(), position);
      if (lastFirst.size() < count || compare(row, lastFirst.element()) < 0) {
        lastFirst.add(row);
        held.add(row.bytes() - (lastFirst.size() > count ? lastFirst.remove().bytes() : 0));
      }
    }
    return held.until(sorted(lastFirst));
  }

  private Iterator<Binding> sorted(Collection<Keyed> rows) {
    List<Keyed> sorted = new ArrayList<>(rows);
    sorted.sort(this::compare);
    return Iter.map(sorted.iterator(), row -> row.solution);
  }

  /** Years and counts repeat, and parsing one costs more than finding it did. */
  private @Nullable NodeValue valueOf(Expr key, Binding solution) {
    Node term = key.isVariable() ? solution.get(key.asVar()) : null;
    if (term == null) {
      return ExprLib.evalOrNull(key, solution, environment);
    }
    int slot = term.hashCode() & (CACHED - 1);
    if (!term.equals(recentTerms[slot])) {
      recentTerms[slot] = term;
      recentValues[slot] = NodeValue.makeNode(term);
    }
    return recentValues[slot];
  }

  /** ARQ first tries to compare two IRIs as values, and learns otherwise from an exception. */
  private static int compareKeys(@Nullable NodeValue first, @Nullable NodeValue second) {
    return first != null && second != null && first.isIRI() && second.isIRI()
        ? NodeCmp.compareRDFTerms(first.asNode(), second.asNode())
        : BindingComparator.compareNodesRaw(first, second);
  }

  private int compare(Keyed one, Keyed other) {
    budget.tick();
    for (int i = 0; i < conditions.size(); i++) {
      int order = compareKeys(one.key(i), other.key(i));
      if (order != 0) {
        return conditions.get(i).getDirection() == Query.ORDER_DESCENDING ? -order : order;
      }
    }
    return Long.compare(one.position, other.position);
  }
}
