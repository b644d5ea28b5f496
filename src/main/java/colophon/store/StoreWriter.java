package colophon.store;

import colophon.model.Description;
import colophon.model.Iris;
import colophon.model.SourceRecord;
import colophon.model.Units;
import colophon.store.file.Generation;
import colophon.store.live.EditableDataset;
import colophon.store.live.LiveRecords;
import colophon.store.live.LiveWrite;
import colophon.store.live.StaleMappingException;
import colophon.store.load.AdmittedUnits;
import colophon.store.load.DiskEstimate;
import colophon.store.load.GuardedMapper;
import colophon.store.load.LoadCommitter;
import colophon.store.load.LoadSpool;
import colophon.store.load.LoadStager;
import colophon.store.load.LoadStep;
import colophon.store.load.LoadTally;
import colophon.store.load.StepList;
import colophon.store.load.WriteOutcome;
import colophon.store.pack.ScratchSpace;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.jena.sparql.core.DatasetGraph;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes loads and edits: in the current generation if they are small, and else by a rebuild. */
final class StoreWriter {
  private static final Logger LOG = LoggerFactory.getLogger(StoreWriter.class);

  /** Below this many records, a load is never worth a new generation. */
  private static final int SMALL_LOAD = 200;

  private static final int SMALL_FIRST_LOAD = 20;

  /** About how many times as much a record costs in a live write as in a rebuild. */
  private static final int LIVE_COST = 12;

  /** The heap to allow for each record of a live write. */
  private static final int LIVE_BYTES = 200_000;

  private final Generations generations;
  private final Iris iris;

  StoreWriter(Generations generations, Iris iris) {
    this.generations = generations;
    this.iris = iris;
  }

  LoadReport load(Units units, LoadOptions options, LoadListener listener) {
    LoadTally tally = new LoadTally(listener);
    try (ScratchSpace scratch = generations.scratchForLoad()) {
      LoadSpool spool = new LoadSpool(scratch);
      Units admitted =
          current().mappingRules().isEmpty()
              ? units
              : new AdmittedUnits(
                  units, generations.mapper(), current().database(), options.source(), scratch);
      StepList steps =
          current()
              .read(
                  () ->
                      new LoadStager(current().database(), iris, mapping(), options, spool, tally)
                          .stage(admitted));
      boolean committed =
          new LoadCommitter(
                  options,
                  iris,
                  spool,
                  tally,
                  (some, commits) -> attempt(some, options, tally, commits))
              .run(steps);
      return generations.report(tally, committed);
    }
  }

  void write(Consumer<DatasetGraph> edit) {
    live(
        write -> {
          EditableDataset dataset = write.dataset();
          edit.accept(dataset);
          WriteOutcome outcome = write.settle(Long.MAX_VALUE);
          outcome.requireValid();
          write.requireDetachmentsHeld();
          dataset.requireDeletionsHeld(current().schema().rules());
          write.commit();
          return outcome;
        });
  }

  private WriteOutcome attempt(
      StepList steps, LoadOptions options, LoadTally tally, Predicate<WriteOutcome> commits) {
    long limit = liveLimit();
    if (steps.stream().mapToLong(LoadStep::weight).sum() < limit) {
      try {
        return attemptLive(steps, tally, commits, Math.max(limit, SMALL_LOAD));
      } catch (LiveRecords.TooMany e) {
        LOG.debug("Regrouping draws in too many records for a live write", e);
      }
    }
    if (!options.skipDiskCheck()) {
      DiskEstimate estimate =
          current().read(() -> DiskEstimate.of(steps, current().database(), mapping()));
      LOG.info("The store is expected to hold {} quads", estimate.quads());
      estimate.requireRoom(generations.folder().path(), options.dryRun());
    }
    return generations.rebuild(current().schema(), Optional.of(steps), tally, commits);
  }

  private WriteOutcome attemptLive(
      StepList steps, LoadTally tally, Predicate<WriteOutcome> commits, long mostRecords) {
    return live(
        write -> {
          long done = 0;
          for (LoadStep step : steps) {
            tally.progress("mapping", done++, steps.size());
            apply(step, steps.spool(), tally, write);
          }
          tally.progress("deriving", 0, 0);
          WriteOutcome outcome = write.settle(mostRecords);
          if (commits.test(outcome)) {
            write.commit();
          }
          return outcome;
        });
  }

  private void apply(LoadStep step, LoadSpool spool, LoadTally tally, LiveWrite write) {
    if (step.hasQuads()) {
      spool.quads(step, quad -> write.write(step, quad, step.type == LoadStep.Type.ADD_QUADS));
      return;
    }
    SourceRecord record = spool.record(step);
    Description description = mapping().describe(record);
    if (tally.accept(step, description)) {
      write.put(step, record, description);
    }
  }

  /** From how many records on a rebuild is quicker, or a live write would not fit the heap. */
  private long liveLimit() {
    long stored =
        current()
            .read(
                () ->
                    current().statistics().records()
                        + current().counters().written.values().stream()
                            .mapToLong(count -> count / LoadStep.QUADS_PER_RECORD)
                            .sum());
    long fits = Runtime.getRuntime().maxMemory() / LIVE_BYTES;
    return stored == 0
        ? SMALL_FIRST_LOAD
        : Math.max(SMALL_LOAD, Math.min(stored / LIVE_COST, fits));
  }

  private WriteOutcome live(Function<LiveWrite, WriteOutcome> action) {
    try (LiveWrite write = LiveWrite.begin(current(), iris, mapping())) {
      return action.apply(write);
    } catch (StaleMappingException drift) {
      generations.remake();
    }
    try (LiveWrite write = LiveWrite.begin(current(), iris, mapping())) {
      return action.apply(write);
    }
  }

  private Generation current() {
    return generations.current();
  }

  private GuardedMapper mapping() {
    return new GuardedMapper(generations.mapper());
  }
}
