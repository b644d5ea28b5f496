package colophon.store.load;

import colophon.model.Finding;
import colophon.model.Iris;
import colophon.store.LoadListener;
import colophon.store.LoadOptions;
import colophon.store.group.GroupMember;
import colophon.store.pack.ScratchSpace;
import colophon.store.tdb.Disk;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.jena.graph.Node;

/**
 * Lays some findings of a build on many machines on the units that caused them, and finds which of
 * those units a load would refuse.
 */
public final class PartialCommit {
  /** Tries units on top of those that were kept before. */
  public interface Trial {
    /** Adds the units, and returns the new findings. */
    List<Finding> attempt(List<StagedUnit> units);

    /** The units of the last attempt that have a statement about the node, RDF files first. */
    List<StagedUnit> speakers(Node node);

    /** Keeps the units of the last attempt, or takes them out again. */
    void end(boolean keep);
  }

  /** The units that were refused, and the others that have their first warning now. */
  public record Fates(List<StagedUnit> refused, List<StagedUnit> warned) {}

  private PartialCommit() {}

  /**
   * Tells the listener of each problem, at the place of its unit.
   *
   * @param units those that speak of the findings' nodes or of the headings, in the load's order
   */
  public static Fates run(
      Iris iris,
      List<StagedUnit> units,
      List<GroupMember> ambiguous,
      Trial trial,
      LoadListener listener) {
    Path folder = Disk.get(() -> Files.createTempDirectory("colophon-"));
    try (ScratchSpace scratch = new ScratchSpace(folder, Runtime.getRuntime().maxMemory() / 16)) {
      return run(iris, units, ambiguous, trial, listener, new LoadSpool(scratch));
    }
  }

  private static Fates run(
      Iris iris,
      List<StagedUnit> units,
      List<GroupMember> ambiguous,
      Trial trial,
      LoadListener listener,
      LoadSpool spool) {
    StepList all = new StepList(spool);
    IdentityHashMap<StagedUnit, LoadStep> steps = new IdentityHashMap<>();
    Map<LoadStep, StagedUnit> unitOf = new HashMap<>();
    for (StagedUnit unit : units) {
      LoadStep step =
          spool.newStep(unit.isRdf() ? LoadStep.Type.ADD_QUADS : LoadStep.Type.PUT, unit.place());
      step.setRecord(unit.record(), 0);
      all.add(step);
      steps.put(unit, step);
      unitOf.put(step, unit);
    }
    LoadCommitter.Attempt attempt =
        (some, commits) -> {
          WriteOutcome outcome =
              WriteOutcome.of(
                  iris,
                  trial.attempt(some.stream().map(unitOf::get).toList()),
                  ambiguous,
                  node -> trial.speakers(node).stream().map(steps::get).toList());
          trial.end(commits.test(outcome));
          return outcome;
        };
    new LoadCommitter(
            LoadOptions.into(Iris.DEFAULT_SOURCE), iris, spool, new LoadTally(listener), attempt)
        .run(all);
    Fates fates = new Fates(new ArrayList<>(), new ArrayList<>());
    for (StagedUnit unit : units) {
      LoadStep step = Objects.requireNonNull(steps.get(unit));
      if (step.isRefused()) {
        fates.refused().add(unit);
      } else if (step.is(LoadStep.Mark.WARNED) && !unit.warned()) {
        fates.warned().add(unit);
      }
    }
    return fates;
  }
}
