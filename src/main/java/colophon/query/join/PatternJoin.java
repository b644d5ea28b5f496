package colophon.query.join;

import colophon.query.batch.Batch;
import colophon.query.batch.BatchContext;
import colophon.query.batch.BatchCursor;
import colophon.query.batch.RowWeights;
import colophon.query.index.TripleSource;
import colophon.query.operator.Operator;
import colophon.query.operator.Pipeline;
import colophon.query.operator.PlanText;
import colophon.query.plan.JoinPlanner;
import colophon.query.plan.JoinStep;
import colophon.query.plan.OpConjunction;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.apache.jena.sparql.expr.Expr;
import org.jspecify.annotations.Nullable;

/**
 * Joins rows with a conjunction of patterns and filters. It orders them when the first rows come,
 * by trying them on those rows, and has a plan for each set of variables that rows arrive with.
 */
public final class PatternJoin extends Operator {
  /** The first rows may be freaks, so the order is chosen again when this many have come. */
  private static final int SAMPLED_INPUTS = 16;

  private final PatternSteps steps;
  private final int[] slots;
  private final JoinDemand demand;

  /** The positions of the variables that only one step binds, and that nothing reads. */
  private final BitSet unread;

  private final Function<Expr, Operator> filters;
  private final Map<BitSet, Plan> plans = new LinkedHashMap<>();

  private final class Plan {
    final List<long[]> inputs = new ArrayList<>();
    final List<IndexJoin> joins = new ArrayList<>();
    List<JoinStep> order = List.of();
    Operator pipeline = Pipeline.of(context, List.of());

    /** What the first rows went through, if the order has changed since. */
    @Nullable Operator replaced;
  }

  public PatternJoin(
      BatchContext context,
      OpConjunction conjunction,
      JoinDemand demand,
      TripleSource graph,
      Function<Expr, Operator> filters) {
    super(context);
    this.steps = new PatternSteps(context, conjunction, demand.isExists(), graph);
    this.slots = steps.slots();
    this.demand = demand;
    this.unread = demand.weight() == RowWeights.NONE ? new BitSet() : steps.usedOnce();
    unread.andNot(steps.positionsOf(context.slotSetOf(demand.read())));
    this.filters = filters;
  }

  @Override
  public void explain(PlanText plan) {
    if (plans.isEmpty()) {
      steps.labels.values().stream()
          .map(label -> label.apply(plan))
          .sorted()
          .forEach(label -> plan.step("not reached: " + label, this));
    }
    int number = 0;
    for (Plan each : plans.values()) {
      if (number++ > 0) {
        plan.remark("for rows that bind other variables:");
      }
      if (each.replaced != null) {
        plan.remark("for the first rows:");
        plan.part(each.replaced);
        plan.remark("for the later rows:");
        plan.part(each.pipeline);
      } else {
        each.pipeline.explain(plan);
      }
    }
  }

  @Override
  protected BatchCursor run(Batch input) {
    return BatchCursor.inRuns(input, slots).flatMap(this::join);
  }

  private BatchCursor join(Batch run) {
    BitSet bound = run.boundIn(0, slots);
    if (!steps.required.isEmpty() && !steps.required.stream().allMatch(bound::get)) {
      return BatchCursor.empty();
    }
    Plan plan = plans.computeIfAbsent(bound, any -> new Plan());
    int before = plan.inputs.size();
    int taken = Math.min(run.size(), SAMPLED_INPUTS - before);
    for (int i = 0; i < taken; i++) {
      plan.inputs.add(steps.rowOf(run, i * run.size() / taken));
    }
    if (before == 0 || (taken > 0 && plan.inputs.size() == SAMPLED_INPUTS)) {
      choose(plan, steps.positionsOf(bound), before == 0);
    }
    for (IndexJoin join : plan.joins) {
      join.expect(run.size());
    }
    return plan.pipeline.open(run);
  }

  private void choose(Plan plan, BitSet given, boolean isFirst) {
    List<JoinPlanner.Stage> stages =
        new JoinPlanner(steps.steps, steps.filters, steps.variables, context.budget())
            .plan(given, plan.inputs);
    List<JoinStep> order = stages.stream().skip(1).map(JoinPlanner.Stage::step).toList();
    if (!isFirst && order.equals(plan.order)) {
      return;
    }
    plan.replaced = isFirst ? null : plan.pipeline;
    plan.order = order;
    plan.joins.clear();
    List<Operator> operators = new ArrayList<>();
    for (int i = 0; i < stages.size(); i++) {
      if (i > 0) {
        plan.joins.add(joinFor(stages.get(i), i + 1 < stages.size() ? stages.get(i + 1) : null));
        operators.add(plan.joins.getLast());
      }
      stages.get(i).filters().forEach(filter -> operators.add(filters.apply(filter.condition())));
    }
    plan.pipeline = Pipeline.of(context, operators);
  }

  private IndexJoin joinFor(JoinPlanner.Stage stage, JoinPlanner.@Nullable Stage next) {
    JoinStep step = stage.step();
    // What comes next reads its own columns or terms in order if the scan is sorted by its key.
    boolean byObject =
        stage.filters().isEmpty()
            ? next != null && next.step().slots().get(step.object())
            : stage.filters().getFirst().slots().get(step.object());
    boolean countsSubjects = unread.get(step.subject()) && stage.binds().contains(step.subject());
    boolean countsObjects = unread.get(step.object()) && stage.binds().contains(step.object());
    return new IndexJoin(
        context,
        step.relation(),
        new IndexJoin.Usage(
            steps.placeAt(step.subject(), stage.binds()),
            steps.placeAt(step.property(), stage.binds()),
            steps.placeAt(step.object(), stage.binds()),
            demand.isExists() && next == null && stage.filters().isEmpty(),
            !countsObjects && (countsSubjects || byObject),
            countsSubjects || countsObjects ? demand.weight() : RowWeights.NONE),
        Objects.requireNonNull(steps.labels.get(step)),
        stage.rows());
  }
}
