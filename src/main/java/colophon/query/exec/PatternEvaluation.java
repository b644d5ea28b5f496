package colophon.query.exec;

import colophon.query.batch.Batch;
import colophon.query.batch.BatchContext;
import colophon.query.batch.BatchCursor;
import colophon.query.batch.BatchRow;
import colophon.query.index.ImpliedTriples;
import colophon.query.limit.AllowedFunctions;
import colophon.query.limit.BoundedCallRewriter;
import colophon.query.limit.QueryBudget;
import colophon.query.operator.Operator;
import colophon.query.operator.PlanText;
import colophon.query.plan.AlgebraOptimizer;
import colophon.query.service.AllowedServices;
import colophon.query.service.Federation;
import colophon.store.Snapshot;
import java.util.Iterator;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.query.Query;
import org.apache.jena.shared.PrefixMapping;
import org.apache.jena.sparql.ARQConstants;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.TransformCopy;
import org.apache.jena.sparql.algebra.Transformer;
import org.apache.jena.sparql.algebra.op.OpTable;
import org.apache.jena.sparql.engine.ExecutionContext;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.function.FunctionRegistry;
import org.apache.jena.sparql.pfunction.PropertyFunctionRegistry;
import org.apache.jena.sparql.util.Context;

/**
 * Evaluates one query pattern on one snapshot. Its context starts empty, so no global setting
 * applies.
 */
public final class PatternEvaluation {
  private final ActiveGraph defaultGraph;
  private final BatchContext batches;
  private final Operator plan;

  public PatternEvaluation(
      Snapshot snapshot,
      Query query,
      AllowedFunctions functions,
      PropertyFunctionRegistry propertyFunctions,
      AllowedServices services,
      QueryBudget budget) {
    Federation federation = new Federation(services, budget);
    Op written = query.getQueryPattern() == null ? OpTable.unit() : federation.compile(query);
    QueryDataset scopes = new QueryDataset(snapshot, query, impliedTermsIn(written), budget);
    Context context = new Context();
    Context.setCurrentDateTime(context);
    context.set(ARQConstants.symCancelQuery, budget.cancelSignal());
    context.set(ARQConstants.sysCurrentQuery, query);
    FunctionRegistry.set(context, functions);
    PropertyFunctionRegistry.set(context, propertyFunctions);
    Op bounded =
        Transformer.transform(
            new TransformCopy(), new BoundedCallRewriter(functions, budget), written);
    this.defaultGraph = scopes.defaultGraph();
    ExecutionContext execution = ExecutionContext.createForGraph(defaultGraph, context);
    this.batches = new BatchContext(scopes.terms(), budget, execution);
    this.plan =
        new OperatorCompiler(
                new OperatorCompiler.Shared(batches, scopes, federation, execution),
                defaultGraph,
                false)
            .compile(AlgebraOptimizer.optimize(bounded, context));
  }

  public Iterator<Binding> solutions() {
    return BatchRow.all(plan.open(Batch.IDENTITY), batches);
  }

  /** Runs the plan, to its end or to its first rows, and tells what each step did. */
  public String explain(boolean toTheEnd, PrefixMapping prefixes) {
    BatchCursor results = plan.open(Batch.IDENTITY);
    if (results.next() != null && toTheEnd) {
      results.forEach(batch -> {});
    }
    PlanText text = new PlanText(prefixes);
    plan.explain(text);
    return text.toString();
  }

  public Graph defaultGraph() {
    return defaultGraph;
  }

  /** The written form has every term: those of paths, tables and nested expressions too. */
  private static Set<Node> impliedTermsIn(Op op) {
    String written = op.toString(PrefixMapping.Factory.create());
    return ImpliedTriples.TERMS.stream()
        .filter(term -> written.contains("<" + term.getURI() + ">"))
        .collect(Collectors.toSet());
  }
}
