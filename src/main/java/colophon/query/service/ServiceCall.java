package colophon.query.service;

import colophon.model.UsageException;
import colophon.query.limit.QueryBudget;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.algebra.Algebra;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.Rename;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingBuilder;
import org.apache.jena.sparql.engine.binding.BindingFactory;

/**
 * Joins rows with one {@code SERVICE} clause. It sends the values that the rows have for the
 * clause's variables, many to a request, and asks about each combination only once.
 */
final class ServiceCall {
  /** Roughly what a row takes on the heap, besides its values. */
  static final long ROW_BYTES = 64;

  private static final int VALUES_PER_REQUEST = 100;
  private static final int ROWS_AHEAD = 2000;

  /** What is asked of an endpoint: the solutions that agree with these values. */
  private record Question(Node endpoint, Binding values) {}

  private final ServicePattern pattern;
  private final AllowedServices allowed;
  private final ServiceClient client;
  private final QueryBudget budget;
  private final QueryBudget.MemoryAccount held;
  private final Map<Question, List<Binding>> answers = new HashMap<>();

  /** By the name that the author gave it. The optimizer renames a sub-query's hidden variables. */
  private final Map<Var, Var> local = new HashMap<>();

  ServiceCall(
      ServicePattern pattern,
      Collection<Var> renamed,
      AllowedServices allowed,
      ServiceClient client,
      QueryBudget budget) {
    this.pattern = pattern;
    this.allowed = allowed;
    this.client = client;
    this.budget = budget;
    this.held = budget.account();
    renamed.forEach(each -> local.put(Var.alloc(Rename.reverseVarRename(each)), each));
  }

  /** The same rows. Before it gives one, it has asked about that row and the next few. */
  Iterator<Binding> askingAhead(Iterator<Binding> rows) {
    Iterator<List<Binding>> batches =
        new Iterator<>() {
          @Override
          public boolean hasNext() {
            return rows.hasNext();
          }

          @Override
          public List<Binding> next() {
            return nextBatch(rows);
          }
        };
    return Iter.onClose(Iter.flatMap(batches, List::iterator), () -> Iter.close(rows));
  }

  /** The row joined with each solution that agrees with it. It has been asked about. */
  Iterator<Binding> matches(Binding row) {
    return Iter.iter(Objects.requireNonNull(answers.get(questionOf(row))).iterator())
        .filter(
            solution -> {
              budget.tick();
              return Algebra.compatible(row, solution);
            })
        .map(solution -> Algebra.merge(row, solution));
  }

  private List<Binding> nextBatch(Iterator<Binding> rows) {
    List<Binding> batch = new ArrayList<>();
    Set<Question> open = new LinkedHashSet<>();
    QueryBudget.MemoryAccount waiting = budget.account();
    while (open.size() < VALUES_PER_REQUEST && batch.size() < ROWS_AHEAD && rows.hasNext()) {
      Binding row = rows.next();
      row.forEach((variable, value) -> waiting.add(QueryBudget.bytesOf(value)));
      batch.add(row);
      Question question = questionOf(row);
      if (!answers.containsKey(question)) {
        open.add(question);
      }
    }
    // With UNDEF in a request, one could not tell which row a solution is for.
    open.stream()
        .collect(
            Collectors.groupingBy(
                each -> List.of(each.endpoint, each.values.varsMentioned()),
                LinkedHashMap::new,
                Collectors.toList()))
        .values()
        .forEach(this::ask);
    waiting.release();
    return batch;
  }

  private void ask(List<Question> questions) {
    List<Binding> solutions;
    try {
      solutions =
          client.select(
              questions.getFirst().endpoint,
              pattern.queryFor(questions.stream().map(Question::values).toList()));
    } catch (ServiceFailure e) {
      if (!pattern.silent()) {
        throw e;
      }
      solutions = List.of(BindingFactory.empty());
    }
    for (Question question : questions) {
      budget.tick();
      List<Binding> own =
          solutions.stream()
              .filter(each -> Algebra.compatible(question.values, each))
              .map(this::withLocalNames)
              .toList();
      held.add(ROW_BYTES * (own.size() + 1));
      question.values.forEach((variable, value) -> held.add(QueryBudget.bytesOf(value)));
      answers.put(question, own);
    }
  }

  private Question questionOf(Binding row) {
    Node endpoint =
        Var.isVar(pattern.endpoint())
            ? row.get(localOf(Var.alloc(pattern.endpoint())))
            : pattern.endpoint();
    if (endpoint == null) {
      throw new UsageException(
          "SERVICE %s names no endpoint. Give the variable a value before the SERVICE clause, in the same group."
              .formatted(pattern.endpoint()));
    }
    allowed.require(endpoint);
    BindingBuilder values = BindingFactory.builder();
    for (Var variable : pattern.variables()) {
      Node value = row.get(localOf(variable));
      if (value != null && ServicePattern.canSend(value)) {
        values.add(variable, value);
      }
    }
    return new Question(endpoint, values.build());
  }

  /** Leaves out any variable that the endpoint was not asked for. */
  private Binding withLocalNames(Binding solution) {
    BindingBuilder renamed = BindingFactory.builder();
    pattern.variables().stream()
        .filter(solution::contains)
        .forEach(each -> renamed.add(localOf(each), solution.get(each)));
    return renamed.build();
  }

  private Var localOf(Var written) {
    return local.getOrDefault(written, written);
  }
}
