package colophon.query;

import colophon.model.Iris;
import colophon.model.UsageException;
import colophon.query.exec.PatternEvaluation;
import colophon.query.limit.QueryBudget;
import colophon.query.limit.QueryTextScreen;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sparql.modify.UpdateEngineWorker;
import org.apache.jena.sparql.modify.request.Target;
import org.apache.jena.sparql.modify.request.UpdateAdd;
import org.apache.jena.sparql.modify.request.UpdateBinaryOp;
import org.apache.jena.sparql.modify.request.UpdateCopy;
import org.apache.jena.sparql.modify.request.UpdateDropClear;
import org.apache.jena.sparql.modify.request.UpdateLoad;
import org.apache.jena.sparql.modify.request.UpdateModify;
import org.apache.jena.sparql.modify.request.UpdateMove;
import org.apache.jena.sparql.util.Context;
import org.apache.jena.update.Update;
import org.jspecify.annotations.Nullable;

/**
 * ARQ's update operations, with each WHERE evaluated as a query of ours on one shared budget. Where
 * an operation takes a whole graph, DEFAULT is the local graph.
 */
final class UpdateExecutor extends UpdateEngineWorker {
  private final Function<Query, PatternEvaluation> evaluator;
  private final Iris iris;
  private final QueryBudget budget;
  private final QueryBudget.MemoryAccount memory;
  private @Nullable UpdateModify current;

  UpdateExecutor(
      DatasetGraph target,
      Iris iris,
      Function<Query, PatternEvaluation> evaluator,
      QueryBudget budget) {
    super(target, new Context());
    this.evaluator = evaluator;
    this.iris = iris;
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
  public void visit(UpdateAdd add) {
    transfer(add);
  }

  @Override
  public void visit(UpdateCopy copy) {
    transfer(copy);
  }

  @Override
  public void visit(UpdateMove move) {
    transfer(move);
  }

  /**
   * The ontology and what is derived are not the user's to clear, and stay. NAMED also spares the
   * local graph, which has what was written to the default graph.
   */
  @Override
  protected void execDropClearAllNamed(UpdateDropClear update, boolean isClear) {
    if (update.isAll()) {
      datasetGraph.clear();
      return;
    }
    Set<Node> spared =
        Set.of(iris.localGraph(), iris.ontologyGraph(), iris.inferredGraph(), iris.mergedGraph());
    Iter.iter(datasetGraph.listGraphNodes())
        .filter(graph -> !spared.contains(graph))
        .forEach(datasetGraph::removeGraph);
  }

  @Override
  protected Iterator<Binding> evalBindings(Query query, DatasetGraph ignored, Context unused) {
    long statements = 1;
    if (current != null) {
      chooseDataset(current, query);
      statements = (long) current.getInsertQuads().size() + current.getDeleteQuads().size();
    }
    List<Binding> solutions = new ArrayList<>();
    Iterator<Binding> found = evaluator.apply(query).solutions();
    while (found.hasNext()) {
      solutions.add(BindingFactory.copy(found.next()));
      memory.add(QueryBudget.bytesOf(solutions.getLast()) + statements * QueryBudget.ENTRY_BYTES);
    }
    budget.tick();
    return solutions.iterator();
  }

  /** ARQ turns WITH into GRAPH, which matches nothing at all while that graph is empty. */
  private void chooseDataset(UpdateModify modify, Query query) {
    List<Node> merged = modify.getUsing();
    List<Node> named = modify.getUsingNamed();
    if (merged.isEmpty()
        && named.isEmpty()
        && modify.getWithIRI() != null
        && !datasetGraph.containsGraph(modify.getWithIRI())) {
      query.setQueryPattern(modify.getWherePattern());
      merged = List.of(modify.getWithIRI());
      named = Iter.iter(datasetGraph.listGraphNodes()).filter(Node::isURI).toList();
    }
    merged.forEach(graph -> query.addGraphURI(graph.getURI()));
    named.stream().distinct().forEach(graph -> query.addNamedGraphURI(graph.getURI()));
  }

  /** Reads the whole source before it changes anything, since the source may be the union. */
  private void transfer(UpdateBinaryOp operation) {
    Node source = nameOf(operation.getSrc());
    Node target = nameOf(operation.getDest());
    if (!source.equals(iris.localGraph()) && !datasetGraph.containsGraph(source)) {
      if (!operation.isSilent()) {
        throw new UsageException("There is no graph <" + source + ">.");
      }
    } else if (!source.equals(target)) {
      List<Quad> quads = quadsOf(source);
      if (!(operation instanceof UpdateAdd)) {
        datasetGraph.removeGraph(target);
      }
      if (operation instanceof UpdateMove) {
        datasetGraph.removeGraph(source);
      }
      quads.forEach(quad -> datasetGraph.add(Quad.create(target, quad.asTriple())));
    }
  }

  private Node nameOf(Target graph) {
    return graph.isDefault() || Quad.isDefaultGraph(graph.getGraph())
        ? iris.localGraph()
        : graph.getGraph();
  }

  private List<Quad> quadsOf(Node graph) {
    List<Quad> quads = new ArrayList<>();
    datasetGraph
        .find(graph, Node.ANY, Node.ANY, Node.ANY)
        .forEachRemaining(
            quad -> {
              memory.add(QueryBudget.ENTRY_BYTES + QueryBudget.bytesOf(quad.getObject()));
              quads.add(quad);
            });
    return quads;
  }
}
