package colophon.query.exec;

import colophon.query.index.MemoryReservation;
import colophon.query.limit.QueryBudget;
import colophon.query.plan.ExpressionAnalysis;
import colophon.query.plan.OpConjunction;
import colophon.query.service.Federation;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.OpVars;
import org.apache.jena.sparql.algebra.op.OpConditional;
import org.apache.jena.sparql.algebra.op.OpDistinct;
import org.apache.jena.sparql.algebra.op.OpFilter;
import org.apache.jena.sparql.algebra.op.OpGraph;
import org.apache.jena.sparql.algebra.op.OpGroup;
import org.apache.jena.sparql.algebra.op.OpJoin;
import org.apache.jena.sparql.algebra.op.OpLeftJoin;
import org.apache.jena.sparql.algebra.op.OpMinus;
import org.apache.jena.sparql.algebra.op.OpOrder;
import org.apache.jena.sparql.algebra.op.OpProject;
import org.apache.jena.sparql.algebra.op.OpService;
import org.apache.jena.sparql.algebra.op.OpTable;
import org.apache.jena.sparql.algebra.op.OpTopN;
import org.apache.jena.sparql.algebra.op.OpUnion;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.ExecutionContext;
import org.apache.jena.sparql.engine.QueryIterator;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.iterator.QueryIterAssignVarValue;
import org.apache.jena.sparql.engine.iterator.QueryIterPlainWrapper;
import org.apache.jena.sparql.engine.iterator.QueryIterSingleton;
import org.apache.jena.sparql.engine.join.Join;
import org.apache.jena.sparql.engine.main.OpExecutor;
import org.apache.jena.sparql.engine.main.QC;
import org.apache.jena.sparql.expr.E_Exists;
import org.apache.jena.sparql.expr.E_NotExists;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprFunctionOp;

/**
 * ARQ's evaluation of the algebra, except that patterns are joined as ids, and that every operator
 * that keeps rows is charged for them.
 */
final class AlgebraExecutor extends OpExecutor {
  private final QueryDataset scopes;
  private final Federation federation;
  private final QueryBudget budget;
  private final ActiveGraph scope;

  AlgebraExecutor(
      ExecutionContext context, QueryDataset scopes, Federation federation, QueryBudget budget) {
    super(context);
    this.scopes = scopes;
    this.federation = federation;
    this.budget = budget;
    this.scope = (ActiveGraph) context.getActiveGraph();
  }

  @Override
  protected QueryIterator exec(Op op, QueryIterator input) {
    budget.tick();
    return matcherFor(op)
        .map(matcher -> forEach(input, matcher::matches))
        .orElseGet(() -> super.exec(op, input));
  }

  @Override
  protected QueryIterator execute(OpFilter filter, QueryIterator input) {
    Predicate<Binding> passes =
        filter.getExprs().getList().stream().map(this::test).reduce(any -> true, Predicate::and);
    return rows(Iter.filter(exec(filter.getSubOp(), input), passes));
  }

  /** ARQ would copy the optional part for each solution, with the values put in. */
  @Override
  protected QueryIterator execute(OpConditional optional, QueryIterator input) {
    return forEach(
        rows(federation.before(optional.getRight(), exec(optional.getLeft(), input))),
        solution -> {
          Iterator<Binding> matches = matches(optional.getRight(), solution);
          return matches.hasNext() ? matches : Iter.singletonIterator(solution);
        });
  }

  /**
   * ARQ would copy each branch for each solution, and a path would take the values for constants.
   */
  @Override
  protected QueryIterator execute(OpUnion union, QueryIterator input) {
    List<Op> branches = flattenUnion(union);
    return forEach(
        input, solution -> Iter.flatMap(branches.iterator(), branch -> matches(branch, solution)));
  }

  @Override
  protected QueryIterator execute(OpGraph graph, QueryIterator input) {
    return forEach(
        input,
        solution -> {
          Node name = Var.lookup(solution, graph.getNode());
          if (!Var.isVar(name)) {
            return scopes.has(name) ? within(name, graph.getSubOp(), solution) : Iter.empty();
          }
          return Iter.flatMap(
              scopes.names().iterator(),
              each ->
                  new QueryIterAssignVarValue(
                      within(each, graph.getSubOp(), solution), Var.alloc(name), each, execCxt));
        });
  }

  @Override
  protected QueryIterator execute(OpJoin join, QueryIterator input) {
    // Typically a few rows from a sub-query, and patterns that fetch their labels.
    if (input.isJoinIdentity()
        && OpConjunction.of(join.getLeft()).filter(OpConjunction::isClosed).isPresent()) {
      return exec(join.getLeft(), exec(join.getRight(), input));
    }
    MemoryReservation held = new MemoryReservation(budget);
    QueryIterator left = rows(held.keeping(exec(join.getLeft(), input)));
    return rows(held.until(Join.join(left, exec(join.getRight(), root()), execCxt)));
  }

  @Override
  protected QueryIterator execute(OpLeftJoin join, QueryIterator input) {
    MemoryReservation held = new MemoryReservation(budget);
    QueryIterator right = rows(held.keeping(exec(join.getRight(), root())));
    return rows(
        held.until(Join.leftJoin(exec(join.getLeft(), input), right, join.getExprs(), execCxt)));
  }

  @Override
  protected QueryIterator execute(OpMinus minus, QueryIterator input) {
    Set<Var> shared = OpVars.visibleVars(minus.getLeft());
    shared.retainAll(OpVars.visibleVars(minus.getRight()));
    return rows(
        new MinusOperator(List.copyOf(shared), scopes.terms(), budget)
            .of(exec(minus.getLeft(), input), exec(minus.getRight(), root())));
  }

  /** ARQ would put all that comes in into a hash table. */
  @Override
  protected QueryIterator execute(OpTable table, QueryIterator input) {
    return table.isJoinIdentity() || input.isJoinIdentity()
        ? super.execute(table, input)
        : Join.join(table.getTable().iterator(execCxt), input, execCxt);
  }

  @Override
  protected QueryIterator execute(OpDistinct distinct, QueryIterator input) {
    Op source = distinct.getSubOp();
    Collection<Var> visible = OpVars.visibleVars(source);
    List<Var> variables = visible.stream().filter(each -> Var.isNamedVar(each)).toList();
    // A projection would hide the ids, and only what it keeps is compared anyway.
    Op unprojected = source instanceof OpProject project ? project.getSubOp() : source;
    return forEach(
        input,
        solution ->
            new DistinctOperator(variables, scopes.terms(), budget)
                .of(matches(unprojected, solution), solution));
  }

  @Override
  protected QueryIterator execute(OpGroup group, QueryIterator input) {
    Optional<List<Binding>> counted =
        scopes
            .statisticsOf(scope)
            .filter(any -> input.isJoinIdentity())
            .flatMap(statistics -> CountFromStatistics.of(group, statistics));
    if (counted.isPresent()) {
      input.close();
      return rows(counted.get().iterator());
    }
    return forEach(
        input,
        solution ->
            new GroupByOperator(group, scopes.terms(), budget, execCxt)
                .of(matches(group.getSubOp(), solution), solution));
  }

  @Override
  protected QueryIterator execute(OpOrder order, QueryIterator input) {
    OrderByOperator sorter = new OrderByOperator(order.getConditions(), budget, execCxt);
    return forEach(input, solution -> sorter.all(matches(order.getSubOp(), solution)));
  }

  @Override
  protected QueryIterator execute(OpTopN top, QueryIterator input) {
    OrderByOperator sorter = new OrderByOperator(top.getConditions(), budget, execCxt);
    return forEach(
        input, solution -> sorter.first(top.getLimit(), matches(top.getSubOp(), solution)));
  }

  @Override
  protected QueryIterator execute(OpService service, QueryIterator input) {
    return rows(federation.join(service, input));
  }

  private Optional<PreparedJoin> matcherFor(Op op) {
    return matcherFor(op, false);
  }

  private Optional<PreparedJoin> matcherFor(Op op, boolean substitutes) {
    return scope.matcherFor(
        op,
        conjunction ->
            new PreparedJoin(
                conjunction, substitutes, scope.statements(), scopes.terms(), budget, this::test));
  }

  private Iterator<Binding> matches(Op op, Binding solution) {
    Optional<PreparedJoin> matcher = matcherFor(op);
    return matcher.isPresent() ? matcher.get().matches(solution) : exec(op, startingFrom(solution));
  }

  private QueryIterator startingFrom(Binding solution) {
    return solution.isEmpty() ? root() : QueryIterSingleton.create(solution, execCxt);
  }

  private QueryIterator within(Node graph, Op op, Binding solution) {
    ExecutionContext inside = ExecutionContext.copyChangeActiveGraph(execCxt, scopes.named(graph));
    return QC.execute(op, startingFrom(solution), inside);
  }

  private Predicate<Binding> test(Expr filter) {
    if (filter instanceof E_Exists || filter instanceof E_NotExists) {
      Op pattern = ((ExprFunctionOp) filter).getGraphPattern();
      Predicate<Binding> exists =
          ExistsLookup.of(pattern, scope.statements(), scopes.terms())
              .orElse(
                  solution -> {
                    Iterator<Binding> matches =
                        matcherFor(pattern, true)
                            .map(matcher -> matcher.matches(solution))
                            .orElseGet(() -> matches(pattern, solution));
                    boolean found = matches.hasNext();
                    Iter.close(matches);
                    return found;
                  });
      return filter instanceof E_Exists ? exists : exists.negate();
    }
    return solution -> ExpressionAnalysis.isTrue(filter, solution, execCxt);
  }

  private QueryIterator forEach(QueryIterator input, Function<Binding, Iterator<Binding>> expand) {
    return rows(Iter.flatMap(input, expand));
  }

  private QueryIterator rows(Iterator<Binding> solutions) {
    return QueryIterPlainWrapper.create(solutions, execCxt);
  }
}
