package colophon.query.join;

import static colophon.query.index.TermIds.ANY;

import colophon.query.batch.Batch;
import colophon.query.batch.BatchContext;
import colophon.query.batch.IdColumn;
import colophon.query.expr.ExpressionCompiler;
import colophon.query.expr.RowFunction;
import colophon.query.expr.Truth;
import colophon.query.index.IdRelation;
import colophon.query.index.PropertyPathRelations;
import colophon.query.index.TermIds;
import colophon.query.index.TripleSource;
import colophon.query.operator.PlanText;
import colophon.query.plan.ExpressionAnalysis;
import colophon.query.plan.JoinFilter;
import colophon.query.plan.JoinPlanner;
import colophon.query.plan.JoinStep;
import colophon.query.plan.OpConjunction;
import colophon.query.plan.SameTermFilter;
import colophon.query.plan.ValueListFilter;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import it.unimi.dsi.fastutil.objects.Object2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.algebra.op.OpBGP;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.expr.E_NotExists;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprFunctionOp;
import org.apache.jena.sparql.expr.ExprVars;

/**
 * A conjunction as the steps and filters that {@link JoinPlanner} orders. The planner tries them on
 * rows of its own, in which each variable and each constant has a position.
 */
final class PatternSteps {
  private static final int STEP_BYTES = 256;

  private final BatchContext context;
  private final TermIds terms;
  private final Object2IntMap<Var> positions = new Object2IntLinkedOpenHashMap<>();
  private final LongList constants = new LongArrayList(new long[] {ANY});
  private final IntList slots = new IntArrayList(new int[] {-1});

  final List<JoinStep> steps = new ArrayList<>();
  final IdentityHashMap<JoinStep, Function<PlanText, String>> labels = new IdentityHashMap<>();
  final List<JoinFilter> filters = new ArrayList<>();

  /** The positions of the variables that the steps read or bind. */
  final BitSet variables = new BitSet();

  /** The slots that a filter equates with one of ours, and that must be bound from outside. */
  final BitSet required = new BitSet();

  /** {@code substitutes} is whether incoming values stand in for their variables, as in EXISTS. */
  PatternSteps(
      BatchContext context, OpConjunction conjunction, boolean substitutes, TripleSource graph) {
    this.context = context;
    this.terms = context.terms();
    PropertyPathRelations paths = new PropertyPathRelations(graph, terms, context.budget());
    for (TriplePath pattern : conjunction.patterns()) {
      IdRelation relation = graph;
      if (!pattern.isTriple()) {
        relation =
            substitutes || isAnchored(pattern, conjunction)
                ? paths.of(pattern.getPath())
                : paths.betweenNodes(pattern.getPath());
      }
      add(
          new JoinStep(
              relation,
              positionOf(pattern.getSubject()),
              pattern.isTriple() ? positionOf(pattern.getPredicate()) : JoinStep.UNUSED,
              positionOf(pattern.getObject())),
          plan -> plan.pattern(pattern));
    }
    List<Expr> others = new ArrayList<>(conjunction.filters());
    List<Var> own = conjunction.variables();
    others.removeIf(filter -> addValueList(filter, own));
    others.removeIf(filter -> addSameTerm(filter, conjunction));
    positions.values().forEach(variables::set);
    others.forEach(filter -> addFilter(filter, graph));
  }

  /** The slots of {@link #variables}. */
  int[] slots() {
    return variables.stream().map(slots::getInt).toArray();
  }

  /** The positions of those variables whose slots are among these. */
  BitSet positionsOf(BitSet someSlots) {
    BitSet found = new BitSet();
    variables.stream().filter(each -> someSlots.get(slots.getInt(each))).forEach(found::set);
    return found;
  }

  /** The positions of the variables that stand in one place of one step, and in no filter. */
  BitSet usedOnce() {
    BitSet once = new BitSet();
    BitSet more = new BitSet();
    for (JoinStep step : steps) {
      for (int position : new int[] {step.subject(), step.property(), step.object()}) {
        (once.get(position) ? more : once).set(position);
      }
    }
    filters.forEach(filter -> more.or(filter.slots()));
    once.and(variables);
    once.andNot(more);
    return once;
  }

  PatternPlace placeAt(int position, IntList free) {
    return new PatternPlace(
        slots.getInt(position), constants.getLong(position), free.contains(position));
  }

  /** A row of a batch as one of the planner's. */
  long[] rowOf(Batch batch, int row) {
    Batch one = batch.slice(row, row + 1);
    long[] ids = constants.toLongArray();
    for (int position : positions.values()) {
      ids[position] = one.ids(slots.getInt(position), terms)[0];
    }
    return ids;
  }

  private void add(JoinStep step, Function<PlanText, String> label) {
    context.budget().account().add(STEP_BYTES);
    steps.add(step);
    labels.put(step, label);
  }

  private boolean addValueList(Expr filter, List<Var> own) {
    Optional<ValueListFilter> list =
        ValueListFilter.of(filter).filter(found -> own.contains(found.variable()));
    list.ifPresent(
        found ->
            add(
                new JoinStep(
                    found.relation(terms),
                    JoinStep.UNUSED,
                    JoinStep.UNUSED,
                    positionOf(found.variable())),
                plan -> plan.expression(filter)));
    return list.isPresent();
  }

  private boolean addSameTerm(Expr filter, OpConjunction conjunction) {
    Optional<SameTermFilter> same = SameTermFilter.of(filter, conjunction);
    same.ifPresent(
        found -> {
          if (!conjunction.variables().contains(found.other())) {
            required.set(context.slotOf(found.other()));
          }
          add(
              new JoinStep(
                  SameTermFilter.relation(),
                  positionOf(found.own()),
                  JoinStep.UNUSED,
                  positionOf(found.other())),
              plan -> plan.expression(filter));
        });
    return same.isPresent();
  }

  /**
   * EXISTS of one triple costs a look-up, so it is placed like any filter, and not left to last.
   */
  private Optional<JoinFilter> asLookUp(Expr filter, TripleSource graph) {
    if (!(filter instanceof ExprFunctionOp exists
        && exists.getGraphPattern() instanceof OpBGP triples
        && triples.getPattern().size() == 1)) {
      return Optional.empty();
    }
    Triple pattern = triples.getPattern().get(0);
    JoinStep step =
        new JoinStep(
            graph,
            positionOf(pattern.getSubject()),
            positionOf(pattern.getPredicate()),
            positionOf(pattern.getObject()));
    Predicate<long[]> passes =
        row ->
            graph.find(row[step.subject()], row[step.property()], row[step.object()]).next()
                != (exists instanceof E_NotExists);
    return Optional.of(
        new JoinFilter(filter, step.slots(), rows -> rows.stream().filter(passes).toList()));
  }

  private void addFilter(Expr filter, TripleSource graph) {
    if (!ExpressionAnalysis.isPlain(filter)) {
      filters.add(asLookUp(filter, graph).orElseGet(() -> new JoinFilter(filter, variables, null)));
      return;
    }
    BitSet read = new BitSet();
    ExprVars.getVarsMentioned(filter).forEach(variable -> read.set(positionOf(variable)));
    RowFunction<Truth> test = new ExpressionCompiler(context).condition(filter);
    filters.add(new JoinFilter(filter, read, rows -> passing(rows, read, test)));
  }

  private List<long[]> passing(List<long[]> rows, BitSet read, RowFunction<Truth> test) {
    Batch batch = Batch.ofSize(rows.size());
    for (int position : read.stream().toArray()) {
      long[] ids = new long[rows.size()];
      Arrays.setAll(ids, row -> rows.get(row)[position]);
      batch = batch.with(slots.getInt(position), new IdColumn(ids));
    }
    List<long[]> passing = new ArrayList<>();
    for (int row = 0; row < rows.size(); row++) {
      if (test.apply(batch, row) == Truth.TRUE) {
        passing.add(rows.get(row));
      }
    }
    return passing;
  }

  /** Whether an end of the path is a constant, or is sure to be a node of the graph. */
  private static boolean isAnchored(TriplePath path, OpConjunction conjunction) {
    List<Node> ends = List.of(path.getSubject(), path.getObject());
    return !ends.stream().allMatch(Var::isVar)
        || conjunction.patterns().stream()
            .filter(TriplePath::isTriple)
            .anyMatch(
                other -> ends.contains(other.getSubject()) || ends.contains(other.getObject()));
  }

  private int positionOf(Node node) {
    Var variable = Var.isVar(node) ? Var.alloc(node) : null;
    if (variable != null && positions.containsKey(variable)) {
      return positions.getInt(variable);
    }
    if (variable != null) {
      positions.put(variable, constants.size());
    }
    constants.add(variable == null ? terms.id(node) : ANY);
    slots.add(variable == null ? -1 : context.slotOf(variable));
    return constants.size() - 1;
  }
}
