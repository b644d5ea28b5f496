package colophon.query.exec;

import colophon.model.UsageException;
import colophon.query.batch.BatchContext;
import colophon.query.group.DistinctOperator;
import colophon.query.group.GroupByOperator;
import colophon.query.group.OrderByOperator;
import colophon.query.join.ExistsJoin;
import colophon.query.join.HashJoin;
import colophon.query.join.JoinDemand;
import colophon.query.join.MinusJoin;
import colophon.query.join.OptionalJoin;
import colophon.query.join.PatternJoin;
import colophon.query.operator.ExtendOperator;
import colophon.query.operator.ExternalOperator;
import colophon.query.operator.FilterOperator;
import colophon.query.operator.Operator;
import colophon.query.operator.Pipeline;
import colophon.query.operator.ProjectOperator;
import colophon.query.operator.SliceOperator;
import colophon.query.operator.TableOperator;
import colophon.query.operator.UnionOperator;
import colophon.query.plan.ExpressionAnalysis;
import colophon.query.plan.OpConjunction;
import colophon.query.service.Federation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.query.SortCondition;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.OpVars;
import org.apache.jena.sparql.algebra.op.Op1;
import org.apache.jena.sparql.algebra.op.Op2;
import org.apache.jena.sparql.algebra.op.OpConditional;
import org.apache.jena.sparql.algebra.op.OpDistinct;
import org.apache.jena.sparql.algebra.op.OpExtend;
import org.apache.jena.sparql.algebra.op.OpFilter;
import org.apache.jena.sparql.algebra.op.OpGraph;
import org.apache.jena.sparql.algebra.op.OpGroup;
import org.apache.jena.sparql.algebra.op.OpJoin;
import org.apache.jena.sparql.algebra.op.OpLeftJoin;
import org.apache.jena.sparql.algebra.op.OpMinus;
import org.apache.jena.sparql.algebra.op.OpModifier;
import org.apache.jena.sparql.algebra.op.OpOrder;
import org.apache.jena.sparql.algebra.op.OpProject;
import org.apache.jena.sparql.algebra.op.OpPropFunc;
import org.apache.jena.sparql.algebra.op.OpSequence;
import org.apache.jena.sparql.algebra.op.OpService;
import org.apache.jena.sparql.algebra.op.OpSlice;
import org.apache.jena.sparql.algebra.op.OpTable;
import org.apache.jena.sparql.algebra.op.OpTopN;
import org.apache.jena.sparql.algebra.op.OpUnion;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.ExecutionContext;
import org.apache.jena.sparql.engine.Rename;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.iterator.QueryIterSingleton;
import org.apache.jena.sparql.expr.E_NotExists;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprAggregator;
import org.apache.jena.sparql.expr.ExprFunctionOp;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.ExprVar;
import org.apache.jena.sparql.expr.aggregate.AggCount;
import org.apache.jena.sparql.expr.aggregate.Aggregator;
import org.apache.jena.sparql.procedure.ProcEval;
import org.apache.jena.sparql.procedure.Procedure;
import org.jspecify.annotations.Nullable;

/** Turns ARQ's algebra into operators on batches, for one active graph. */
final class OperatorCompiler {
  /** What all the compilers of one query share. */
  record Shared(
      BatchContext context,
      QueryDataset dataset,
      Federation federation,
      ExecutionContext execution) {}

  private static final int ROWS_FOR_SERVICE = 100;

  private final Shared shared;
  private final BatchContext context;
  private final ActiveGraph graph;

  /** Inside EXISTS, even a sub-query starts from the row that is being tested. */
  private final boolean isInExists;

  OperatorCompiler(Shared shared, ActiveGraph graph, boolean isInExists) {
    this.shared = shared;
    this.context = shared.context;
    this.graph = graph;
    this.isInExists = isInExists;
  }

  Operator compile(Op op) {
    context.budget().tick();
    Optional<OpConjunction> conjunction = OpConjunction.of(op);
    if (conjunction.isPresent()) {
      return join(conjunction.get(), JoinDemand.EVERY_ROW);
    }
    if (op instanceof OpSequence sequence) {
      return Pipeline.of(context, sequence.getElements().stream().map(this::compile).toList());
    }
    if (op instanceof Op2 pair) {
      return pair(pair);
    }
    if (op instanceof OpModifier modifier) {
      return modifier(modifier);
    }
    if (op instanceof Op1 single) {
      return single(single);
    }
    if (op instanceof OpTable table) {
      return table.isJoinIdentity()
          ? then()
          : table("values", Iter.toList(table.getTable().rows()));
    }
    throw unknown(op);
  }

  private Operator join(OpConjunction conjunction, JoinDemand demand) {
    return new PatternJoin(context, conjunction, demand, graph.statements(), this::filter);
  }

  private Operator pair(Op2 op) {
    if (op instanceof OpUnion) {
      return new UnionOperator(context, branchesOf(op).stream().map(this::compile).toList());
    }
    if (op instanceof OpMinus minus) {
      return minus(minus);
    }
    Operator left = compile(op.getLeft());
    Operator right = compile(op.getRight());
    if (op instanceof OpConditional) {
      return then(left, new OptionalJoin(context, right));
    }
    if (op instanceof OpLeftJoin join) {
      Operator matches = filtered(new HashJoin(context, right), join.getExprs());
      return then(left, new OptionalJoin(context, matches));
    }

    if (!(op instanceof OpJoin)) {
      throw unknown(op);
    }
    // Typically a few rows from a sub-query, and patterns that fetch their labels.
    if (OpConjunction.of(op.getLeft()).filter(OpConjunction::isClosed).isPresent()) {
      return then(new HashJoin(context, right), left);
    }
    // The side that comes second is kept in memory.
    return !isInExists && hasFewRows(op.getLeft()) && !hasFewRows(op.getRight())
        ? then(right, new HashJoin(context, left))
        : then(left, new HashJoin(context, right));
  }

  private Operator minus(OpMinus op) {
    List<Var> both = new ArrayList<>(OpVars.visibleVars(op.getLeft()));
    both.retainAll(OpVars.visibleVars(op.getRight()));
    Operator left = compile(op.getLeft());
    if (both.isEmpty()) {
      return left;
    }
    Operator unwanted = withRepeatsOptional(new OpProject(op.getRight(), both));
    return then(left, new MinusJoin(context, new DistinctOperator(context, unwanted, both)));
  }

  private Operator modifier(OpModifier op) {
    if (op instanceof OpDistinct) {
      return new DistinctOperator(
          context, withRepeatsOptional(op.getSubOp()), namedVariables(op.getSubOp()));
    }
    Operator source = compile(op.getSubOp());
    if (op instanceof OpProject project) {
      return new ProjectOperator(context, source, project.getVars());
    }
    if (op instanceof OpSlice slice) {
      return new SliceOperator(context, source, slice.getStart(), slice.getLength());
    }
    if (op instanceof OpOrder order) {
      return order(source, order.getConditions(), OrderByOperator.NO_LIMIT);
    }
    if (op instanceof OpTopN top) {
      return order(source, top.getConditions(), top.getLimit());
    }
    // REDUCED may keep every row.
    return source;
  }

  /** The projection drops the weights, since DISTINCT has no use for them. */
  private Operator withRepeatsOptional(Op op) {
    if (!(op instanceof OpProject project)) {
      return compile(op);
    }
    JoinDemand demand =
        new JoinDemand(false, Set.copyOf(project.getVars()), context.newPrivateSlot());
    return OpConjunction.of(project.getSubOp())
        .<Operator>map(rows -> new ProjectOperator(context, join(rows, demand), project.getVars()))
        .orElseGet(() -> compile(op));
  }

  private Operator single(Op1 op) {
    if (op instanceof OpGraph named) {
      return new GraphOperator(
          context,
          named.getNode(),
          shared.dataset,
          inside -> new OperatorCompiler(shared, inside, isInExists).compile(named.getSubOp()));
    }
    if (op instanceof OpService service) {
      return new ExternalOperator(
          context, "service", ROWS_FOR_SERVICE, rows -> shared.federation.matches(service, rows));
    }
    if (op instanceof OpGroup group) {
      return shared
          .dataset
          .statisticsOf(graph)
          .filter(any -> !isInExists)
          .flatMap(statistics -> CountFromStatistics.of(group, statistics))
          .map(counts -> table("counts that the store keeps", counts))
          .orElseGet(() -> group(group));
    }
    Operator source = compile(op.getSubOp());
    if (op instanceof OpFilter filter) {
      return filtered(source, filter.getExprs());
    }
    if (op instanceof OpExtend extend) {
      List<Operator> steps = new ArrayList<>(List.of(source));
      extend.getVarExprList().forEachVarExpr((variable, value) -> bind(variable, value, steps));
      return Pipeline.of(context, steps);
    }
    if (op instanceof OpPropFunc call) {
      return then(source, search(call));
    }
    throw unknown(op);
  }

  private Operator group(OpGroup group) {
    OpConjunction rows = OpConjunction.of(group.getSubOp()).orElse(null);
    Set<Var> read = rows == null ? null : GroupAnalysis.readBy(group, rows).orElse(null);
    int weight = context.newPrivateSlot();
    List<Operator> steps = new ArrayList<>();
    steps.add(
        rows == null || read == null
            ? compile(group.getSubOp())
            : join(rows, new JoinDemand(false, read, weight)));
    List<Var> keys = new ArrayList<>(group.getGroupVars().getVars());
    Set<Var> taken = OpVars.visibleVars(group.getSubOp());
    List<Operator> afterwards = new ArrayList<>();
    group
        .getGroupVars()
        .forEachExpr(
            (name, value) -> {
              // In GROUP BY (LCASE(?x) AS ?x), the key takes the name only once the rows are
              // grouped.
              Var key = taken.contains(name) ? context.newVariable() : name;
              bind(key, value, steps);
              if (!key.equals(name)) {
                keys.set(keys.indexOf(name), key);
                bind(name, new ExprVar(key), afterwards);
              }
            });
    List<ExprAggregator> aggregates = new ArrayList<>();
    for (ExprAggregator each : group.getAggregators()) {
      Aggregator aggregate = each.getAggregator();
      if (rows != null && GroupAnalysis.countsRows(aggregate, rows)) {
        aggregate = new AggCount();
      }
      ExprList arguments = aggregate.getExprList();
      if (arguments != null && arguments.isEmpty()) {
        throw new UsageException("The aggregate " + each + " needs an argument.");
      }
      if (arguments != null && !arguments.get(0).isVariable()) {
        Var argument = context.newVariable();
        bind(argument, arguments.get(0), steps);
        aggregate = aggregate.copy(new ExprList(new ExprVar(argument)));
      }
      aggregates.add(new ExprAggregator(each.getVar(), aggregate));
    }
    afterwards.addFirst(
        new GroupByOperator(
            context,
            Pipeline.of(context, steps),
            keys,
            aggregates,
            namedVariables(group.getSubOp()),
            weight));
    return Pipeline.of(context, afterwards);
  }

  private Operator order(Operator source, List<SortCondition> conditions, int limit) {
    List<Operator> steps = new ArrayList<>(List.of(source));
    List<SortCondition> plain = new ArrayList<>();
    for (SortCondition each : conditions) {
      plain.add(new SortCondition(withoutExists(each.getExpression(), steps), each.getDirection()));
    }
    return new OrderByOperator(context, Pipeline.of(context, steps), plain, limit);
  }

  private Operator search(OpPropFunc call) {
    ExecutionContext execution = shared.execution;
    Procedure function =
        ProcEval.build(call.getProperty(), call.getSubjectArgs(), call.getObjectArgs(), execution);
    return new ExternalOperator(
        context,
        "search the text index",
        1,
        rows ->
            Iter.map(
                rows, row -> function.proc(QueryIterSingleton.create(row, execution), execution)));
  }

  private Operator filtered(Operator source, @Nullable ExprList conditions) {
    List<Operator> steps = new ArrayList<>(List.of(source));
    if (conditions != null) {
      conditions.forEach(condition -> steps.add(filter(condition)));
    }
    return Pipeline.of(context, steps);
  }

  private Operator filter(Expr condition) {
    if (condition instanceof ExprFunctionOp exists) {
      return exists(exists, null);
    }
    List<Operator> steps = new ArrayList<>();
    Expr plain = withoutExists(condition, steps);
    steps.add(new FilterOperator(context, plain));
    return Pipeline.of(context, steps);
  }

  private void bind(Var variable, Expr value, List<Operator> steps) {
    Expr plain = withoutExists(value, steps);
    steps.add(new ExtendOperator(context, variable, plain));
  }

  /** Puts a variable in the place of each EXISTS, and adds the steps that bind those. */
  private Expr withoutExists(Expr expression, List<Operator> steps) {
    return ExpressionAnalysis.rewrite(
        expression,
        part -> {
          if (!(part instanceof ExprFunctionOp exists)) {
            return part;
          }
          Var mark = context.newVariable();
          steps.add(exists(exists, mark));
          return new ExprVar(mark);
        });
  }

  private Operator exists(ExprFunctionOp test, @Nullable Var mark) {
    OperatorCompiler inside = new OperatorCompiler(shared, graph, true);
    List<Operator> branches = new ArrayList<>();
    for (Op branch : branchesOf(test.getGraphPattern())) {
      branches.add(
          OpConjunction.of(branch)
              .map(all -> inside.join(all, JoinDemand.EXISTENCE))
              .orElseGet(() -> inside.compile(branch)));
    }
    return new ExistsJoin(context, branches, test instanceof E_NotExists, mark);
  }

  private Operator table(String label, List<Binding> rows) {
    return new HashJoin(context, new TableOperator(context, label, rows));
  }

  private Operator then(Operator... steps) {
    return Pipeline.of(context, List.of(steps));
  }

  private static List<Op> branchesOf(Op op) {
    Deque<Op> branches = new ArrayDeque<>();
    Op rest = op;
    for (; rest instanceof OpUnion union; rest = union.getLeft()) {
      branches.addFirst(union.getRight());
    }
    branches.addFirst(rest);
    return List.copyOf(branches);
  }

  /** Whether the query's own text bounds the rows: by VALUES, by LIMIT, or as one group. */
  private static boolean hasFewRows(Op op) {
    if (op instanceof OpGroup group) {
      return group.getGroupVars().isEmpty();
    }
    return op instanceof OpTable
        || op instanceof OpTopN
        || (op instanceof OpSlice slice && slice.getLength() >= 0)
        || ((op instanceof OpModifier || op instanceof OpExtend || op instanceof OpFilter)
            && hasFewRows(((Op1) op).getSubOp()));
  }

  /** Not those that stand for blank nodes, even if a sub-query has renamed them. */
  private static List<Var> namedVariables(Op op) {
    return OpVars.visibleVars(op).stream()
        .filter(each -> Var.isNamedVar(Rename.reverseVarRename(each)))
        .toList();
  }

  private static IllegalStateException unknown(Op op) {
    return new IllegalStateException("SPARQL 1.1 has no operator " + op.getName());
  }
}
