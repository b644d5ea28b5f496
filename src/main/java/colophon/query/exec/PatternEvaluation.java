package colophon.query.exec;

import colophon.query.index.ImpliedTriples;
import colophon.query.limit.AllowedFunctions;
import colophon.query.limit.BoundedCallRewriter;
import colophon.query.limit.QueryBudget;
import colophon.query.plan.AlgebraOptimizer;
import colophon.query.service.AllowedServices;
import colophon.query.service.Federation;
import colophon.store.Snapshot;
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
import org.apache.jena.sparql.engine.QueryIterator;
import org.apache.jena.sparql.engine.iterator.QueryIterRoot;
import org.apache.jena.sparql.engine.main.QC;
import org.apache.jena.sparql.function.FunctionRegistry;
import org.apache.jena.sparql.pfunction.PropertyFunctionRegistry;
import org.apache.jena.sparql.util.Context;

/**
 * Evaluates one query pattern on one snapshot. Its context starts empty, so no global setting
 * applies.
 */
public final class PatternEvaluation {
  private final Op op;
  private final ExecutionContext execution;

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
    QC.setFactory(context, each -> new AlgebraExecutor(each, scopes, federation, budget));
    Op bounded =
        Transformer.transform(
            new TransformCopy(), new BoundedCallRewriter(functions, budget), written);
    this.op = AlgebraOptimizer.optimize(bounded, context);
    this.execution = ExecutionContext.createForGraph(scopes.defaultGraph(), context);
  }

  public QueryIterator solutions() {
    return QC.execute(op, QueryIterRoot.create(execution), execution);
  }

  public Graph defaultGraph() {
    return execution.getActiveGraph();
  }

  /** The written form has every term: those of paths, tables and nested expressions too. */
  private static Set<Node> impliedTermsIn(Op op) {
    String written = op.toString(PrefixMapping.Factory.create());
    return ImpliedTriples.TERMS.stream()
        .filter(term -> written.contains("<" + term.getURI() + ">"))
        .collect(Collectors.toSet());
  }
}
