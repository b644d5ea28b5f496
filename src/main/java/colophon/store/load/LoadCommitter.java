package colophon.store.load;

import colophon.model.Iris;
import colophon.model.Problem;
import colophon.store.LoadOptions;
import colophon.store.ledger.LedgerHash;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.jena.graph.Node;

/**
 * Takes or refuses the steps of one load. They are tried together, and commit together. If they
 * break a shape, those with a statement about the node at fault are set apart, and narrowed down by
 * halves.
 */
public final class LoadCommitter {
  /** Applies steps, and commits them if they are valid and the last argument says so. */
  @FunctionalInterface
  public interface Attempt {
    WriteOutcome run(List<LoadStep> steps, Predicate<WriteOutcome> commits);
  }

  private final LoadOptions options;
  private final LoadTally tally;
  private final Attempt attempt;
  private final Iris iris;
  private final Long2ObjectMap<LoadStep> byRecord = new Long2ObjectOpenHashMap<>();

  public LoadCommitter(LoadOptions options, Iris iris, LoadTally tally, Attempt attempt) {
    this.iris = iris;
    this.options = options;
    this.tally = tally;
    this.attempt = attempt;
  }

  /** Returns whether what was not refused is now stored. */
  public boolean run(List<LoadStep> steps) {
    steps.forEach(step -> byRecord.put(step.record, step));
    if (!options.strict() && !options.dryRun()) {
      settle(steps);
      return true;
    }
    WriteOutcome outcome = attempt.run(steps, this::mayCommitWhole);
    boolean committed = mayCommitWhole(outcome);
    for (WriteOutcome.AttributedFinding blame : outcome.violations()) {
      tally.report(
          describer(blame).or(() -> blame.steps().reversed().stream().findFirst()),
          blame.finding());
    }
    warn(outcome);
    living(steps)
        .forEach(committed ? tally::committed : step -> tally.end(step, LoadTally.Fate.WITHHELD));
    return committed;
  }

  private boolean mayCommitWhole(WriteOutcome outcome) {
    return outcome.isValid() && !options.dryRun() && !tally.hasRefusal();
  }

  private void settle(List<LoadStep> given) {
    if (given.isEmpty()) {
      return;
    }
    WriteOutcome outcome = attempt.run(given, WriteOutcome::isValid);
    List<LoadStep> steps = living(given);
    if (outcome.isValid()) {
      warn(outcome);
      steps.forEach(tally::committed);
    } else if (steps.size() <= 1) {
      refuse(steps.stream().findFirst(), outcome.violations());
    } else {
      narrow(steps, outcome.violations());
    }
  }

  private void narrow(List<LoadStep> steps, List<WriteOutcome.AttributedFinding> violations) {
    Set<LoadStep> suspects = new HashSet<>();
    for (WriteOutcome.AttributedFinding blame : violations) {
      suspects.addAll(blame.steps());
      describer(blame).ifPresent(suspects::add);
    }
    suspects.retainAll(new HashSet<>(steps));
    Optional<LoadStep> sweep =
        steps.stream().filter(step -> step.type == LoadStep.Type.SWEEP_QUADS).findAny();
    if (sweep.isPresent() && suspects.stream().anyMatch(LoadStep::hasQuads)) {
      // A source's new RDF and the removal of its old RDF are valid only together.
      List<LoadStep> files =
          steps.stream()
              .filter(step -> step.type == LoadStep.Type.ADD_QUADS && suspects.contains(step))
              .toList();
      if (files.size() <= 1) {
        LoadStep step = files.isEmpty() ? sweep.get() : files.getFirst();
        refuse(
            Optional.of(step),
            violations.stream().filter(blame -> blame.steps().contains(step)).toList());
      }
      tally.report(
          sweep, Problem.warning("nothing-removed", "It was left undone, since RDF was refused."));
      settle(
          living(steps).stream().filter(step -> step.type != LoadStep.Type.SWEEP_QUADS).toList());
    } else if (suspects.isEmpty() || suspects.containsAll(steps)) {
      settle(steps.subList(0, steps.size() / 2));
      settle(steps.subList(steps.size() / 2, steps.size()));
    } else {
      settle(steps.stream().filter(step -> !suspects.contains(step)).toList());
      settle(steps.stream().filter(suspects::contains).toList());
    }
  }

  private void refuse(Optional<LoadStep> step, List<WriteOutcome.AttributedFinding> violations) {
    violations.forEach(blame -> tally.report(step, blame.finding()));
  }

  private void warn(WriteOutcome outcome) {
    outcome.ambiguities().forEach(each -> tally.report(each.step(), each.problem()));
    for (WriteOutcome.AttributedFinding blame : outcome.findings()) {
      if (!blame.finding().isViolation()) {
        tally.report(
            describer(blame).or(() -> blame.steps().stream().findFirst()), blame.finding());
      }
    }
  }

  /**
   * The key of the record that describes the node, as opposed to those that refer to it, if there
   * is such a record. They share an id.
   */
  public static Optional<Long> describerOf(Iris iris, Node node) {
    return iris.pathOf(iris.ownerOf(node))
        .map(path -> LedgerHash.of(path.substring(path.indexOf('/') + 1)));
  }

  private Optional<LoadStep> describer(WriteOutcome.AttributedFinding blame) {
    return describerOf(iris, blame.finding().focus())
        .map(key -> byRecord.get(key.longValue()))
        .filter(step -> !step.refused || blame.finding().isViolation());
  }

  private static List<LoadStep> living(List<LoadStep> steps) {
    return steps.stream().filter(step -> !step.refused).toList();
  }
}
