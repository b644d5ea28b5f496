package colophon.store;

import colophon.model.Description;
import colophon.model.Iris;
import colophon.model.Problem;
import colophon.model.RecordMapper;
import colophon.model.SourceRecord;
import colophon.model.Units;
import colophon.model.UsageException;
import colophon.store.built.BuildManifest;
import colophon.store.bulk.ConsistencyCheck;
import colophon.store.bulk.Rebuild;
import colophon.store.bulk.RebuildContext;
import colophon.store.file.Generation;
import colophon.store.file.GenerationBuilder;
import colophon.store.file.StoreFolder;
import colophon.store.ledger.StoreCounters;
import colophon.store.ledger.StoreSchema;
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
import colophon.store.load.RecordReadmission;
import colophon.store.load.RuledMappers;
import colophon.store.load.StepList;
import colophon.store.load.WriteOutcome;
import colophon.store.pack.ScratchSpace;
import colophon.store.tdb.Database;
import colophon.store.tdb.Ledger;
import colophon.store.tdb.LedgerTable;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.sparql.core.DatasetGraph;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes every change to a store, either in the current generation or as a new one. */
final class StoreWriter {
  private static final Logger LOG = LoggerFactory.getLogger(StoreWriter.class);

  /** Below this many records, a load is never worth a new generation. */
  private static final int SMALL_LOAD = 200;

  private static final int SMALL_FIRST_LOAD = 20;

  /** About how many times as much a record costs in a live write as in a rebuild. */
  private static final int LIVE_COST = 12;

  /** The heap to allow for each record of a live write. */
  private static final int LIVE_BYTES = 200_000;

  private final StoreFolder folder;
  private final Iris iris;
  private final RuledMappers mappers;
  private volatile Generation current;

  /** Opens the folder's newest generation. */
  StoreWriter(StoreFolder folder, RecordMapper mapper, @Nullable StoreSchema schema) {
    this.folder = folder;
    this.iris = folder.iris();
    this.mappers = new RuledMappers(mapper);
    this.current = new Generation(folder.newest(), schema);
  }

  /** Gives a new folder its first generation, which has only the ontology. */
  static StoreWriter first(StoreFolder folder, RecordMapper mapper) {
    StoreSchema schema = StoreSchema.of(Map.of(), Map.of());
    try (GenerationBuilder builder = new GenerationBuilder(folder)) {
      Rebuild rebuild =
          Rebuild.run(
              new RebuildContext(
                  Optional.empty(),
                  builder.packer(),
                  schema,
                  folder.iris(),
                  new GuardedMapper(mapper),
                  new LoadTally(LoadListener.SILENT)),
              Optional.empty());
      rebuild.pack();
      builder.publish(rebuild::log);
    }
    return new StoreWriter(folder, mapper, schema);
  }

  Generation current() {
    return current;
  }

  /** Publishes the stored sources again if this release maps, derives or checks differently. */
  void upgrade() {
    // A replica keeps what it was sent, until its primary is upgraded too.
    if (current.origin().isEmpty()
        && !current.read(() -> current.counters().fingerprint).equals(StoreSchema.fingerprint())) {
      remake();
    }
    folder.markUpgraded();
    folder.deleteSuperseded();
  }

  /** A failure just after a generation was published must not leave writes going to the old one. */
  Generation followFolder() {
    Path newest = folder.newest();
    if (!newest.equals(current.folder())) {
      switchTo(newest, null);
    }
    return current;
  }

  LoadReport load(Units units, LoadOptions options, LoadListener listener) {
    LoadTally tally = new LoadTally(listener);
    try (ScratchSpace scratch = scratchForLoad()) {
      LoadSpool spool = new LoadSpool(scratch);
      Units admitted =
          current.mappingRules().isEmpty()
              ? units
              : new AdmittedUnits(
                  units,
                  mappers.under(current.mappingRules()),
                  current.database(),
                  options.source(),
                  scratch);
      StepList steps =
          current.read(
              () ->
                  new LoadStager(current.database(), iris, mapping(current), options, spool, tally)
                      .stage(admitted));
      boolean committed =
          new LoadCommitter(
                  options,
                  iris,
                  spool,
                  tally,
                  (some, commits) -> attempt(some, options, tally, commits))
              .run(steps);
      return tally.toReport(
          committed, current.read(current::statistics), current.schema().ontology());
    }
  }

  LoadReport loadBuild(Path build, boolean skipDiskCheck, LoadListener listener) {
    BuildManifest manifest = BuildManifest.read(build);
    boolean used =
        current.read(() -> current.counters().position + current.counters().recordPosition > 0)
            || !current.mappingRules().isEmpty()
            || !current.schema().extensions().isEmpty();
    if (used || !manifest.base().equals(iris.base())) {
      throw new UsageException("a build needs a new store with the base " + manifest.base());
    }
    if (!skipDiskCheck) {
      new DiskEstimate(manifest.quads())
          .require(folder.path(), folder.path().toFile().getUsableSpace(), false);
    }
    LoadTally tally = new LoadTally(listener);
    Path published =
        current.read(
            () -> {
              try (GenerationBuilder builder = new GenerationBuilder(folder)) {
                RebuildContext context =
                    new RebuildContext(
                        Optional.of(current.database()),
                        builder.packer(),
                        current.schema(),
                        iris,
                        mapping(current),
                        tally);
                Rebuild rebuild = Rebuild.ofBuild(context, build, manifest);
                rebuild.pack();
                return builder.publish(rebuild::log);
              }
            });
    switchTo(published, null);
    return tally.toReport(true, current.read(current::statistics), current.schema().ontology());
  }

  void write(Consumer<DatasetGraph> edit) {
    live(
        write -> {
          EditableDataset dataset = write.dataset();
          edit.accept(dataset);
          WriteOutcome outcome = write.settle(Long.MAX_VALUE);
          outcome.requireValid();
          write.requireDetachmentsHeld();
          dataset.requireDeletionsHeld(current.schema().rules());
          write.commit();
          return outcome;
        });
  }

  void extend(
      Map<String, Graph> added,
      Map<String, String> addedRules,
      Set<String> removed,
      LoadListener listener) {
    StoreSchema schema = current.schema().with(added, addedRules, removed);
    LoadTally tally = new LoadTally(listener);
    try (ScratchSpace scratch = scratchForLoad()) {
      LoadSpool spool = new LoadSpool(scratch);
      WriteOutcome outcome =
          schema.mappingRules().equals(current.mappingRules())
              ? rebuild(schema, Optional.of(new StepList(spool)), tally, WriteOutcome::isValid)
              : readmit(schema, spool, tally);
      outcome.requireValid();
      outcome.findings().forEach(blame -> tally.report(Optional.empty(), blame.finding()));
    }
  }

  private ScratchSpace scratchForLoad() {
    return new ScratchSpace(folder.workPath(), Runtime.getRuntime().maxMemory() / 16);
  }

  /** Rebuilds under other mapping rules, with the records as those rules would have stored them. */
  private WriteOutcome readmit(StoreSchema schema, LoadSpool spool, LoadTally tally) {
    RecordMapper mapper = mappers.requireSound(schema.mappingRules(), tally::report);
    RecordReadmission records =
        current.read(() -> new RecordReadmission(current.database(), mapper, spool, tally));
    WriteOutcome outcome =
        rebuild(
            schema,
            Optional.of(records.steps()),
            tally,
            result -> result.isValid() && !records.hasRefusal(),
            (ledger, counters) -> records.finish(ledger, counters, iris));
    if (records.hasRefusal()) {
      throw new WriteRefused("a stored record would be refused under these rules");
    }
    return outcome;
  }

  private GuardedMapper mapping(Generation generation) {
    return new GuardedMapper(mappers.under(generation.mappingRules()));
  }

  /** Checks a generation that this thread is reading. Only a repair needs the writer's lock. */
  CheckReport check(Generation generation, boolean repair, LoadListener listener) {
    try (GenerationBuilder builder = new GenerationBuilder(folder)) {
      Database stored = generation.database();
      Rebuild rebuild =
          Rebuild.run(
              new RebuildContext(
                  Optional.of(stored),
                  builder.packer(),
                  generation.schema(),
                  generation.iris(iris),
                  mapping(generation),
                  new LoadTally(listener)),
              Optional.empty());
      CheckReport report = ConsistencyCheck.compare(stored, rebuild, builder.packer());
      if (repair && report.differences() > 0) {
        rebuild.counters().epoch = UUID.randomUUID().toString();
        rebuild.pack();
        switchTo(builder.publish(rebuild::log), generation.schema());
      }
      return report;
    }
  }

  void compact() {
    Database database = current.database();
    Ledger ledger = database.ledger();
    try (GenerationBuilder builder = new GenerationBuilder(folder)) {
      Path packed =
          current.read(
              () -> {
                builder.copy(
                    (rows, quads) -> {
                      Stream.of(LedgerTable.values())
                          .forEach(
                              table ->
                                  ledger.all(table).forEach(row -> ledger.copy(table, row, rows)));
                      database.quads().forEach(quads);
                    });
                return builder.publish((copied, counters) -> {});
              });
      switchTo(packed, current.schema());
    }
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
          current.read(() -> DiskEstimate.of(steps, current.database(), mapping(current)));
      LOG.info("The store is expected to hold {} quads", estimate.quads());
      estimate.require(folder.path(), folder.path().toFile().getUsableSpace(), options.dryRun());
      estimate.requireMappings();
    }
    return rebuild(current.schema(), Optional.of(steps), tally, commits);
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
    Description description = mapping(current).describe(record);
    if (tally.accept(step, description)) {
      write.put(step, record, description);
    }
  }

  /** From how many records on a rebuild is quicker, or a live write would not fit the heap. */
  private long liveLimit() {
    long stored =
        current.read(
            () ->
                current.statistics().records()
                    + current.counters().written.values().stream()
                        .mapToLong(count -> count / LoadStep.QUADS_PER_RECORD)
                        .sum());
    long fits = Runtime.getRuntime().maxMemory() / LIVE_BYTES;
    return stored == 0
        ? SMALL_FIRST_LOAD
        : Math.max(SMALL_LOAD, Math.min(stored / LIVE_COST, fits));
  }

  private WriteOutcome live(Function<LiveWrite, WriteOutcome> action) {
    try (LiveWrite write = LiveWrite.begin(current, iris, mapping(current))) {
      return action.apply(write);
    } catch (StaleMappingException drift) {
      remake();
    }
    try (LiveWrite write = LiveWrite.begin(current, iris, mapping(current))) {
      return action.apply(write);
    }
  }

  private void remake() {
    LOG.warn("Publishing the stored records of {} again, as this release maps them", folder.path());
    LoadListener logging =
        new LoadListener() {
          @Override
          public void problem(Problem problem) {
            LOG.warn("{}: {}", problem.place(), problem.message());
          }
        };
    rebuild(current.schema(), Optional.empty(), new LoadTally(logging), whatever -> true);
  }

  private WriteOutcome rebuild(
      StoreSchema schema,
      Optional<StepList> steps,
      LoadTally tally,
      Predicate<WriteOutcome> commits) {
    return rebuild(schema, steps, tally, commits, (ledger, counters) -> {});
  }

  private WriteOutcome rebuild(
      StoreSchema schema,
      Optional<StepList> steps,
      LoadTally tally,
      Predicate<WriteOutcome> commits,
      BiConsumer<Ledger, StoreCounters> lastWrite) {
    GuardedMapper mapping = new GuardedMapper(mappers.under(schema.mappingRules()));
    Database former = current.database();
    WriteOutcome outcome;
    Path published;
    former.beginRead();
    try (GenerationBuilder builder = new GenerationBuilder(folder)) {
      Rebuild rebuild =
          Rebuild.run(
              new RebuildContext(
                  Optional.of(former), builder.packer(), schema, iris, mapping, tally),
              steps);
      outcome = rebuild.outcome();
      if (!commits.test(outcome)) {
        return outcome;
      }
      rebuild.pack();
      BiConsumer<Ledger, StoreCounters> log = rebuild::log;
      published = builder.publish(log.andThen(lastWrite));
    } finally {
      former.endRead();
    }
    switchTo(published, schema);
    return outcome;
  }

  private void switchTo(Path published, @Nullable StoreSchema schema) {
    Generation former = current;
    current = new Generation(published, schema);
    former.supersede();
  }
}
