package colophon.query.exec;

import colophon.query.batch.Batch;
import colophon.query.batch.BatchContext;
import colophon.query.batch.BatchCursor;
import colophon.query.operator.ExtendOperator;
import colophon.query.operator.Operator;
import colophon.query.operator.Pipeline;
import colophon.query.operator.PlanText;
import colophon.query.operator.UnionOperator;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.expr.NodeValue;
import org.jspecify.annotations.Nullable;

/** GRAPH: runs its pattern on the graph that a row names, or on each named graph in turn. */
final class GraphOperator extends Operator {
  private final Node name;
  private final QueryDataset dataset;
  private final Function<ActiveGraph, Operator> pattern;
  private final Map<Node, Operator> inGraph = new LinkedHashMap<>();
  private @Nullable Operator inEveryGraph;

  GraphOperator(
      BatchContext context,
      Node name,
      QueryDataset dataset,
      Function<ActiveGraph, Operator> pattern) {
    super(context);
    this.name = name;
    this.dataset = dataset;
    this.pattern = pattern;
  }

  @Override
  public void explain(PlanText plan) {
    plan.step("graph " + plan.term(name), this);
    inGraph.forEach(
        (graph, operator) -> {
          if (Var.isVar(name)) {
            plan.remark("in " + plan.term(graph));
          }
          plan.part(operator);
        });
  }

  @Override
  protected BatchCursor run(Batch input) {
    if (!Var.isVar(name)) {
      return within(name, input);
    }
    int slot = context.slotOf(Var.alloc(name));
    long[] graphs = input.ids(slot, context.terms());
    return BatchCursor.inParts(input, from -> endOfSame(graphs, from))
        .flatMap(
            run -> {
              Node graph = run.node(slot, 0, context.terms());
              return graph == null ? inEveryGraph().open(run) : within(graph, run);
            });
  }

  private BatchCursor within(Node graph, Batch rows) {
    return dataset.has(graph) ? operatorIn(graph).open(rows) : BatchCursor.empty();
  }

  private Operator operatorIn(Node graph) {
    return inGraph.computeIfAbsent(graph, any -> pattern.apply(dataset.named(graph)));
  }

  private Operator inEveryGraph() {
    if (inEveryGraph == null) {
      List<Operator> branches = new ArrayList<>();
      for (Node graph : dataset.names()) {
        Operator naming = new ExtendOperator(context, Var.alloc(name), NodeValue.makeNode(graph));
        branches.add(Pipeline.of(context, List.of(operatorIn(graph), naming)));
      }
      inEveryGraph = new UnionOperator(context, branches);
    }
    return inEveryGraph;
  }

  private static int endOfSame(long[] ids, int from) {
    int end = from + 1;
    while (end < ids.length && ids[end] == ids[from]) {
      end++;
    }
    return end;
  }
}
