package colophon.query;

import colophon.model.UsageException;
import colophon.query.exec.PatternEvaluation;
import colophon.query.index.IdRow;
import colophon.query.index.MemoryReservation;
import colophon.query.limit.QueryBudget;
import colophon.query.limit.QueryTextScreen;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.engine.QueryIterator;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sparql.modify.UpdateEngineWorker;
import org.apache.jena.sparql.modify.request.UpdateLoad;
import org.apache.jena.sparql.modify.request.UpdateModify;
import org.apache.jena.sparql.util.Context;
import org.apache.jena.update.Update;
import org.jspecify.annotations.Nullable;

/** ARQ's update operations, with each WHERE evaluated as a query of ours on one shared budget. */
final class UpdateExecutor extends UpdateEngineWorker {
  private final Function<Query, PatternEvaluation> evaluator;
  private final QueryBudget budget;
  private final QueryBudget.MemoryAccount memory;
  private @Nullable UpdateModify current;

  UpdateExecutor(
      DatasetGraph target, Function<Query, PatternEvaluation> evaluator, QueryBudget budget) {
    super(target, new Context());
    this.evaluator = evaluator;
    this.budget = budget;
    this.memory = budget.account();
  }

  void apply(Update operation) {
    current = operation instanceof UpdateModify modify ? modify : null;
    operation.visit(this);
    memory.release();
  }

  @Override
  public void visit(UpdateLoad load) {
    throw new UsageException(QueryTextScreen.NO_LOAD);
  }

  @Override
  protected Iterator<Binding> evalBindings(Query query, DatasetGraph ignored, Context unused) {
    long statements = 1;
    if (current != null) {
      current.getUsing().forEach(graph -> query.addGraphURI(graph.getURI()));
      current.getUsingNamed().forEach(graph -> query.addNamedGraphURI(graph.getURI()));
      statements = (long) current.getInsertQuads().size() + current.getDeleteQuads().size();
    }
    List<Binding> solutions = new ArrayList<>();
    QueryIterator found = evaluator.apply(query).solutions();
    while (found.hasNext()) {
      solutions.add(BindingFactory.copy(found.next()));
      memory.add(IdRow.bytesOf(solutions.getLast()) + statements * MemoryReservation.ENTRY_BYTES);
    }
    budget.tick();
    return solutions.iterator();
  }
}
