package colophon.query.plan;

import static colophon.query.index.TermIds.ANY;

import colophon.query.index.IdCursor;
import colophon.query.index.IdRelation;
import colophon.query.index.TripleSource;
import colophon.query.limit.QueryBudget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongIterators;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/**
 * Orders the steps of a join by trying them on a few rows. Averages mislead in a catalogue, where
 * most places have one link and London has a hundred thousand. The indexes tell the count for the
 * very terms in hand, and are always current.
 */
public final class JoinPlanner {
  private static final int SMALLEST_SAMPLE = 12;
  private static final int LARGEST_SAMPLE = 96;
  private static final int ROWS_PER_SAMPLED = 12;
  private static final int MOST_STARTS = 5;

  /** Costs, where passing one row on is 1. */
  private static final double LOOK_UP = 3;

  private static final double FILTER = 6;

  /** Matches for each row, for when no sample has come this far. */
  private static final double GUESS_FORWARDS = 1.5;

  private static final double GUESS_BACKWARDS = 10;
  private static final double GUESS_PASSING = 0.5;

  /**
   * A step, the slots that it is first to bind, and the filters that can be tried after it.
   *
   * @param rows how many rows it is expected to give for each that comes into the join, or NaN
   */
  public record Stage(JoinStep step, IntList binds, List<JoinFilter> filters, double rows) {}

  /** A step in its place in an order, and the rows that it is expected to give there. */
  private record Placed(JoinStep step, double rows) {}

  /** A beginning of an order, with how many rows it is expected to give and at what cost. */
  private record Trial(
      List<Placed> order, BitSet bound, List<long[]> sample, double rows, double cost) {}

  private final List<JoinStep> steps;
  private final List<JoinFilter> tests;
  private final BitSet variables;
  private final QueryBudget budget;

  public JoinPlanner(
      List<JoinStep> steps, List<JoinFilter> tests, BitSet variables, QueryBudget budget) {
    this.steps = steps;
    this.tests = tests;
    this.variables = variables;
    this.budget = budget;
  }

  /** The first stage matches once, and carries the filters that need no pattern. */
  public List<Stage> plan(BitSet given, List<long[]> inputs) {
    List<Placed> all =
        new ArrayList<>(
            steps.size() < 2
                ? steps.stream().map(step -> alone(step, inputs)).toList()
                : best(new Trial(List.of(), given, inputs, 1, 0)));
    IdRelation once =
        (subject, property, object) -> IdCursor.of(ANY, ANY, LongIterators.singleton(ANY));
    all.addFirst(
        new Placed(new JoinStep(once, JoinStep.UNUSED, JoinStep.UNUSED, JoinStep.UNUSED), 1));
    List<JoinFilter> waiting = new ArrayList<>(tests);
    List<Stage> stages = new ArrayList<>();
    BitSet bound = (BitSet) given.clone();
    for (Placed placed : all) {
      BitSet fresh = unbound(placed.step.slots(), bound);
      bound.or(fresh);
      List<JoinFilter> ready = waiting.stream().filter(test -> isReady(test, bound)).toList();
      waiting.removeAll(ready);
      stages.add(new Stage(placed.step, IntArrayList.toList(fresh.stream()), ready, placed.rows));
    }
    return stages;
  }

  /** A path is estimated by walking it, which is not worth while when there is nothing to order. */
  private static Placed alone(JoinStep step, List<long[]> inputs) {
    return new Placed(
        step, step.relation() instanceof TripleSource ? average(step, inputs) : Double.NaN);
  }

  private static double average(JoinStep step, List<long[]> rows) {
    double matches = 0;
    for (long[] row : rows) {
      matches += (double) step.estimate(row);
    }
    return matches / rows.size();
  }

  private List<Placed> best(Trial nothing) {
    long[] input = nothing.sample.getFirst();
    List<Placed> starts = new ArrayList<>();
    steps.forEach(step -> starts.add(new Placed(step, average(step, nothing.sample))));
    starts.sort(Comparator.comparingDouble(Placed::rows));
    Trial best = complete(extend(nothing, starts.getFirst().step), input, Double.POSITIVE_INFINITY);
    for (Placed start : starts.subList(1, Math.min(MOST_STARTS, starts.size()))) {
      // A start that gives more rows than the best plan costs in all is not worth sampling.
      if (start.rows < best.cost) {
        Trial other = complete(extend(nothing, start.step), input, best.cost);
        best = other.cost < best.cost ? other : best;
      }
    }
    return best.order;
  }

  /** Takes the step that leaves the fewest rows, again and again, unless it costs too much. */
  private Trial complete(Trial start, long[] input, double costToBeat) {
    Trial trial = start;
    List<JoinStep> left = new ArrayList<>(steps);
    left.remove(start.order.getLast().step);
    while (!left.isEmpty() && !(trial.cost > costToBeat)) {
      Trial before = trial;
      List<JoinStep> linked = left.stream().filter(step -> isLinked(step, before.bound)).toList();
      trial =
          (linked.isEmpty() ? left : linked)
              .stream()
                  .map(
                      step ->
                          before.sample.isEmpty()
                              ? guess(before, step, input)
                              : extend(before, step))
                  .min(Comparator.comparingDouble(Trial::rows))
                  .orElseThrow();
      left.remove(trial.order.getLast().step);
    }
    return trial;
  }

  private Trial extend(Trial trial, JoinStep step) {
    boolean onlyChecks = unbound(step.slots(), trial.bound).isEmpty();
    List<long[]> sample = onlyChecks ? trial.sample : new ArrayList<>();
    double matches = 0;
    for (long[] row : trial.sample) {
      long estimate = step.estimate(row);
      matches += onlyChecks ? Math.min(1, estimate) : estimate;
      if (!onlyChecks && estimate > 0) {
        IdCursor found =
            step.sample(row, Math.max(1, sampleSize(trial.rows * estimate) / trial.sample.size()));
        while (found.next()) {
          long[] longer = row.clone();
          if (step.bind(found, longer)) {
            sample.add(longer);
          }
        }
      }
    }
    return after(trial, step, share(matches, trial.sample.size()), sample);
  }

  private Trial guess(Trial trial, JoinStep step, long[] input) {
    double each;
    if (unbound(step.slots(), trial.bound).isEmpty()) {
      each = GUESS_PASSING;
    } else if (trial.bound.get(step.subject())) {
      each = GUESS_FORWARDS;
    } else {
      each = trial.bound.get(step.object()) ? GUESS_BACKWARDS : step.estimate(input);
    }
    return after(trial, step, each, List.of());
  }

  private Trial after(Trial trial, JoinStep step, double matchesPerRow, List<long[]> sample) {
    budget.tick();
    BitSet bound = unbound(step.slots(), trial.bound);
    bound.or(trial.bound);
    double rows = trial.rows * matchesPerRow;
    double cost = trial.cost + trial.rows * LOOK_UP + rows;
    List<Placed> order = new ArrayList<>(trial.order);
    order.add(new Placed(step, rows));
    List<long[]> kept = sample;
    for (JoinFilter test : tests) {
      if (test.passing() != null && isReady(test, bound) && !isReady(test, trial.bound)) {
        cost += rows * FILTER;
        List<long[]> passing = test.passing().apply(kept);
        rows *= share(passing.size(), kept.size());
        // Recent years have far more books than others, so go on from the rows that pass.
        kept = passing.isEmpty() ? kept : passing;
      }
    }
    return new Trial(order, bound, kept, rows, cost);
  }

  /** The more rows a plan will handle, the more a surer estimate is worth. */
  private static int sampleSize(double rows) {
    return (int) Math.clamp(rows / ROWS_PER_SAMPLED, SMALLEST_SAMPLE, LARGEST_SAMPLE);
  }

  /** What a sample did not show is taken to be rare, not absent. */
  private static double share(double count, int sampled) {
    return Math.max(count, GUESS_PASSING) / Math.max(sampled, 1);
  }

  private static boolean isLinked(JoinStep step, BitSet bound) {
    return step.slots().intersects(bound);
  }

  private boolean isReady(JoinFilter test, BitSet bound) {
    return unbound(test.slots(), bound).isEmpty();
  }

  private BitSet unbound(BitSet slots, BitSet bound) {
    BitSet unbound = (BitSet) slots.clone();
    unbound.and(variables);
    unbound.andNot(bound);
    return unbound;
  }
}
