package colophon.store;

import colophon.model.Iris;
import colophon.model.RecordMapper;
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
import colophon.store.load.DiskEstimate;
import colophon.store.load.GuardedMapper;
import colophon.store.load.LoadSpool;
import colophon.store.load.LoadTally;
import colophon.store.load.LoggingListener;
import colophon.store.load.RecordReadmission;
import colophon.store.load.RuledMappers;
import colophon.store.load.StepList;
import colophon.store.load.WriteOutcome;
import colophon.store.pack.ScratchSpace;
import colophon.store.tdb.Database;
import colophon.store.tdb.Ledger;
import colophon.store.tdb.LedgerTable;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps a store's current generation, and makes the ones that follow it: by a rebuild, from a build
 * that was made elsewhere, or by compaction.
 */
final class Generations {
  private static final Logger LOG = LoggerFactory.getLogger(Generations.class);

  private final StoreFolder folder;
  private final Iris iris;
  private final RuledMappers mappers;
  private volatile Generation current;

  /** Opens the folder's newest generation. */
  Generations(StoreFolder folder, RecordMapper mapper, @Nullable StoreSchema schema) {
    this.folder = folder;
    this.iris = folder.iris();
    this.mappers = new RuledMappers(mapper);
    this.current = new Generation(folder.newest(), schema);
  }

  /** Gives a new folder its first generation, which has only the ontology. */
  static Generations first(StoreFolder folder, RecordMapper mapper) {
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
    return new Generations(folder, mapper, schema);
  }

  StoreFolder folder() {
    return folder;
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
      new DiskEstimate(manifest.quads()).requireRoom(folder.path(), false);
    }
    LoadTally tally = new LoadTally(listener);
    replace(
        current.schema(),
        tally,
        context -> Rebuild.ofBuild(context, build, manifest),
        whatever -> true,
        (ledger, counters) -> {});
    return report(tally, true);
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

  ScratchSpace scratchForLoad() {
    return new ScratchSpace(folder.workPath(), Runtime.getRuntime().maxMemory() / 16);
  }

  /** Rebuilds under other mapping rules, with the records as those rules would have stored them. */
  private WriteOutcome readmit(StoreSchema schema, LoadSpool spool, LoadTally tally) {
    RecordMapper mapper = mappers.requireSound(schema.mappingRules(), tally::report);
    RecordReadmission records =
        current.read(() -> new RecordReadmission(current.database(), mapper, spool, tally));
    WriteOutcome outcome =
        replace(
            schema,
            tally,
            context -> Rebuild.run(context, Optional.of(records.steps())),
            result -> result.isValid() && !records.hasRefusal(),
            (ledger, counters) -> records.finish(ledger, counters, iris));
    if (records.hasRefusal()) {
      throw new WriteRefused("a stored record would be refused under these rules");
    }
    return outcome;
  }

  /** The mapper under the current generation's rules. */
  RecordMapper mapper() {
    return mappers.under(current.mappingRules());
  }

  LoadReport report(LoadTally tally, boolean committed) {
    return tally.toReport(
        committed, current.read(current::statistics), current.schema().ontology());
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
                  new GuardedMapper(mappers.under(generation.mappingRules())),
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

  /** Publishes the stored sources again, as this release maps them. */
  void remake() {
    LOG.warn("Publishing the stored records of {} again, as this release maps them", folder.path());
    LoadListener logging = new LoggingListener(LOG::warn, InstantSource.system());
    rebuild(current.schema(), Optional.empty(), new LoadTally(logging), whatever -> true);
  }

  /** Applies the steps to the stored sources, and publishes the result if it is to be committed. */
  WriteOutcome rebuild(
      StoreSchema schema,
      Optional<StepList> steps,
      LoadTally tally,
      Predicate<WriteOutcome> commits) {
    return replace(
        schema, tally, context -> Rebuild.run(context, steps), commits, (ledger, counters) -> {});
  }

  private WriteOutcome replace(
      StoreSchema schema,
      LoadTally tally,
      Function<RebuildContext, Rebuild> building,
      Predicate<WriteOutcome> commits,
      BiConsumer<Ledger, StoreCounters> lastWrite) {
    GuardedMapper mapping = new GuardedMapper(mappers.under(schema.mappingRules()));
    Database former = current.database();
    WriteOutcome outcome;
    Path published;
    former.beginRead();
    try (GenerationBuilder builder = new GenerationBuilder(folder)) {
      Rebuild rebuild =
          building.apply(
              new RebuildContext(
                  Optional.of(former), builder.packer(), schema, iris, mapping, tally));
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
