package colophon.store.load;

import colophon.model.Iris;
import colophon.model.Problem;
import colophon.store.LoadOptions;
import colophon.store.ledger.LedgerHash;
import colophon.store.pack.BitArray;
import colophon.store.pack.ScratchMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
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
    WriteOutcome run(StepList steps, Predicate<WriteOutcome> commits);
  }

  private final LoadOptions options;
  private final LoadTally tally;
  private final Attempt attempt;
  private final Iris iris;
  private final LoadSpool spool;
  private final ScratchMap byRecord;

  public LoadCommitter(
      LoadOptions options, Iris iris, LoadSpool spool, LoadTally tally, Attempt attempt) {
    this.spool = spool;
    this.byRecord = new ScratchMap(spool.scratch());
    this.iris = iris;
    this.options = options;
    this.tally = tally;
    this.attempt = attempt;
  }

  /** Returns whether what was not refused is now stored. */
  public boolean run(StepList steps) {
    steps.forEach(step -> byRecord.put(step.record(), step.number()));
    if (!options.strict() && !options.dryRun()) {
      settle(steps);
      return true;
    }
    WriteOutcome outcome = attempt.run(steps, this::mayCommitWhole);
    boolean committed = mayCommitWhole(outcome);
    outcome
        .violations()
        .forEach(
            blame ->
                tally.report(
                    describer(blame).or(() -> blame.steps().reduce((earlier, later) -> later)),
                    blame.finding()));
    warn(outcome);
    living(steps)
        .forEach(committed ? tally::committed : step -> tally.end(step, LoadTally.Fate.WITHHELD));
    return committed;
  }

  private boolean mayCommitWhole(WriteOutcome outcome) {
    return outcome.isValid() && !options.dryRun() && !tally.hasRefusal();
  }

  private void settle(Stream<LoadStep> some) {
    try (StepList steps = new StepList(spool)) {
      some.forEach(steps::add);
      settle(steps);
    }
  }

  private void settle(StepList given) {
    if (given.size() == 0) {
      return;
    }
    WriteOutcome outcome = attempt.run(given, WriteOutcome::isValid);
    try (StepList steps = new StepList(spool)) {
      living(given).forEach(steps::add);
      if (outcome.isValid()) {
        warn(outcome);
        steps.forEach(tally::committed);
      } else if (steps.size() <= 1) {
        refuse(steps.stream().findFirst(), outcome.violations());
      } else {
        BitArray suspects = suspectsIn(outcome);
        narrow(steps, step -> suspects.get(step.number()), outcome);
        suspects.clear();
      }
    }
  }

  private BitArray suspectsIn(WriteOutcome outcome) {
    BitArray suspects = new BitArray(spool.scratch());
    outcome
        .violations()
        .forEach(
            blame ->
                Stream.concat(blame.steps(), describer(blame).stream())
                    .forEach(step -> suspects.set(step.number())));
    return suspects;
  }

  private void narrow(StepList steps, Predicate<LoadStep> isSuspect, WriteOutcome outcome) {
    Optional<LoadStep> sweep =
        steps.stream().filter(step -> step.type == LoadStep.Type.SWEEP_QUADS).findAny();
    if (sweep.isPresent() && steps.stream().filter(isSuspect).anyMatch(LoadStep::hasQuads)) {
      // A source's new RDF and the removal of its old RDF are valid only together.
      List<LoadStep> files =
          steps.stream()
              .filter(step -> step.type == LoadStep.Type.ADD_QUADS)
              .filter(isSuspect)
              .limit(2)
              .toList();
      if (files.size() <= 1) {
        LoadStep step = files.isEmpty() ? sweep.get() : files.getFirst();
        refuse(
            Optional.of(step),
            outcome.violations().filter(blame -> blame.steps().anyMatch(step::equals)));
      }
      tally.report(
          sweep, Problem.warning("nothing-removed", "It was left undone, since RDF was refused."));
      settle(living(steps).filter(step -> step.type != LoadStep.Type.SWEEP_QUADS));
    } else if (steps.stream().noneMatch(isSuspect) || steps.stream().allMatch(isSuspect)) {
      settle(steps.stream().limit(steps.size() / 2));
      settle(steps.stream().skip(steps.size() / 2));
    } else {
      settle(steps.stream().filter(isSuspect.negate()));
      settle(steps.stream().filter(isSuspect));
    }
  }

  private void refuse(Optional<LoadStep> step, Stream<WriteOutcome.AttributedFinding> violations) {
    violations.forEach(blame -> tally.report(step, blame.finding()));
  }

  private void warn(WriteOutcome outcome) {
    ScratchMap seen = new ScratchMap(spool.scratch());
    outcome.ambiguities(seen).forEach(each -> tally.report(each.step(), each.problem()));
    seen.clear();
    outcome
        .findings()
        .filter(blame -> !blame.finding().isViolation())
        .forEach(
            blame ->
                tally.report(
                    describer(blame).or(() -> blame.steps().findFirst()), blame.finding()));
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
        .map(byRecord::get)
        .filter(number -> number != ScratchMap.ABSENT)
        .map(spool::step)
        .filter(step -> !step.isRefused() || blame.finding().isViolation());
  }

  private static Stream<LoadStep> living(StepList steps) {
    return steps.stream().filter(step -> !step.isRefused());
  }
}
