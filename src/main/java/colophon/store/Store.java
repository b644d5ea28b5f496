package colophon.store;

import colophon.model.Iris;
import colophon.model.RecordMapper;
import colophon.model.Units;
import colophon.model.UsageException;
import colophon.store.file.BackupFile;
import colophon.store.file.Generation;
import colophon.store.file.GenerationBuilder;
import colophon.store.file.StoreFailures;
import colophon.store.file.StoreFolder;
import colophon.store.ledger.ReplicaOrigin;
import colophon.store.replica.CopyCheck;
import colophon.store.tdb.Disk;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.jena.graph.Graph;
import org.apache.jena.sparql.core.DatasetGraph;
import org.jspecify.annotations.Nullable;

/**
 * A catalogue on disk. One process holds it at a time. Writes take turns, and each is durable when
 * it returns; readers never wait. Failures are {@link StoreException}s.
 */
public final class Store implements AutoCloseable {

  private final StoreFolder folder;
  private final Iris iris;
  private final Generations generations;
  private final StoreWriter writer;
  private final ReentrantLock writing = new ReentrantLock(true);
  private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
  private final AutoCompactor compactor;

  @SuppressWarnings("ThreadLocalUsage") // A thread may read several stores.
  private final ThreadLocal<StoreSnapshot> open = new ThreadLocal<>();

  private boolean temporary;

  private volatile @Nullable Instant writingSince;
  private volatile @Nullable Instant settledOnPrimary;
  private volatile boolean closed;

  private Store(Generations generations) {
    this.folder = generations.folder();
    this.iris = folder.iris();
    this.generations = generations;
    this.writer = new StoreWriter(generations, iris);
    this.compactor = new AutoCompactor(generations, this::run);
  }

  public static boolean exists(Path directory) {
    return StoreFolder.isStore(directory);
  }

  /** Makes a store in a folder that is missing or empty. */
  public static Store create(Path directory, Iris iris, RecordMapper mapper) {
    return make(directory, iris, folder -> Generations.first(folder, mapper));
  }

  /** Opens a store. If an earlier release made it, its records are first mapped again. */
  public static Store open(Path directory, RecordMapper mapper) {
    return StoreFailures.guard(
        directory,
        () -> {
          StoreFolder folder = StoreFolder.open(directory);
          try {
            return upgraded(new Store(new Generations(folder, mapper, null)));
          } catch (RuntimeException e) {
            folder.close();
            throw e;
          }
        });
  }

  /** Makes a store in a temporary folder, which goes away when it is closed. */
  public static Store temporary(Iris iris, RecordMapper mapper) {
    Path parent = Path.of(System.getProperty("java.io.tmpdir"));
    Path directory =
        StoreFailures.guard(parent, () -> Disk.get(() -> Files.createTempDirectory("colophon-")));
    Store store = create(directory, iris, mapper);
    store.temporary = true;
    return store;
  }

  /** Makes a store from a backup file, in a folder that is missing or empty. */
  public static Store restore(Path backup, Path directory, RecordMapper mapper) {
    try (BackupFile archive = StoreFailures.guard(directory, () -> new BackupFile(backup))) {
      Store store =
          make(
              directory,
              archive.iris(),
              folder -> {
                try (GenerationBuilder builder = new GenerationBuilder(folder)) {
                  builder.copy(archive::read);
                  builder.publish(
                      (ledger, counters) -> counters.epoch = UUID.randomUUID().toString());
                }
                return new Generations(folder, mapper, null);
              });
      return StoreFailures.guard(directory, () -> upgraded(store));
    }
  }

  public Path directory() {
    return folder.path();
  }

  public Iris iris() {
    return generations.current().iris(iris);
  }

  /** Present if this is a replica, which refuses every write with {@link WriteRefused}. */
  public Optional<Primary> primary() {
    return generations.current().origin().map(ReplicaOrigin::primary);
  }

  /** Throws {@link WriteRefused} if this is a replica. */
  public void requireWritable() {
    Optional<Primary> primary = primary();
    if (primary.isPresent()) {
      throw new WriteRefused(primary.get().refusal());
    }
  }

  /**
   * Random, and new after a restore, a repair, or a rule that hides what was stored. What is built
   * from the store is stamped with it.
   */
  public String epoch() {
    return readGeneration(generation -> generation.counters().epoch);
  }

  /**
   * A time that no commit yet to be seen will be dated before: now, or the start of a write under
   * way. On a replica it is the primary's, as of the last step.
   */
  public Instant settled() {
    if (primary().isPresent()) {
      return Objects.requireNonNullElseGet(settledOnPrimary, () -> read(Snapshot::modified));
    }
    Instant now = Instant.now();
    return Objects.requireNonNullElse(writingSince, now);
  }

  /**
   * Opens a view for this thread. Opening another inside it gives the same view, and inside an edit
   * it shows that edit so far.
   */
  public Snapshot snapshot() {
    return openSnapshot();
  }

  public <T> T read(Function<Snapshot, T> reader) {
    try (Snapshot snapshot = snapshot()) {
      return reader.apply(snapshot);
    }
  }

  /**
   * Takes or refuses each unit. They commit together, except that units which a violation casts
   * doubt on are tried after the rest. If reading throws, nothing is stored.
   */
  public LoadReport load(Units units, LoadOptions options, LoadListener listener) {
    requireWritable();
    return change(() -> writer.load(units, options, listener));
  }

  /**
   * Fills a new store from the folder that {@code colophon-spark} wrote, with no mapping or
   * grouping. The store must have the build's base. The report has only the entities.
   */
  public LoadReport loadBuild(Path build, boolean skipDiskCheck, LoadListener listener) {
    requireWritable();
    return change(() -> generations.loadBuild(build, skipDiskCheck, listener));
  }

  /**
   * Runs an edit, derives, validates and commits, or throws and changes nothing. The dataset reads
   * the union as its default graph, and sends writes that name no graph to the local graph. What
   * the edit changes is held in memory.
   *
   * @throws WriteRefused if the edit breaks a shape or touches a protected graph
   */
  public void write(Consumer<DatasetGraph> edit) {
    requireWritable();
    run(() -> writer.write(edit));
  }

  /** The names of the ontologies and shapes that an operator has added. */
  public Set<String> extensions() {
    return new TreeSet<>(generations.current().schema().extensions().keySet());
  }

  /**
   * Adds and removes extensions, and derives and validates everything again.
   *
   * @throws WriteRefused if the stored data would break a shape
   */
  public void extend(Map<String, Graph> added, Set<String> removed, LoadListener listener) {
    extend(added, Map.of(), removed, listener);
  }

  /** The texts of the library's own mapping rules, by the names of their files. */
  public Map<String, String> rules() {
    return new TreeMap<>(generations.current().mappingRules());
  }

  /**
   * Adds and removes extensions and mapping rules in one step, and publishes the records again.
   * What the rules hide is taken out of the stored records for good.
   *
   * @param rules the texts of rules files, by their names
   * @param removed the names of extensions or of rules files
   * @throws WriteRefused if a rule is bad, which the listener is told of, or if the stored data
   *     would break a shape
   */
  public void extend(
      Map<String, Graph> added,
      Map<String, String> rules,
      Set<String> removed,
      LoadListener listener) {
    requireWritable();
    run(() -> generations.extend(added, rules, removed, listener));
  }

  /** False for a replica that lacks the source records, or has what another build made. */
  public boolean isRecomputable() {
    return readGeneration(Generation::isRecomputable);
  }

  /**
   * Recomputes the store from its sources, and keeps the result if asked to repair. Unless it
   * {@link #isRecomputable}, only its indexes and its counts are compared.
   */
  public CheckReport check(boolean repair, LoadListener listener) {
    if (repair) {
      requireWritable();
    }
    Supplier<CheckReport> check =
        () ->
            readGeneration(
                generation ->
                    generation.isRecomputable()
                        ? generations.check(generation, repair, listener)
                        : CopyCheck.of(generation));
    return repair ? change(check) : StoreFailures.guard(directory(), check);
  }

  /** Rewrites the store without its waste. Readers go on; writers wait. */
  public void compact() {
    run(generations::compact);
  }

  /** Writes one file, which has its name only once it is whole. Readers and writers go on. */
  public void backup(Path file) {
    try (StoreSnapshot snapshot = openSnapshot()) {
      Optional<Primary> lacking = snapshot.primary().filter(primary -> !primary.sendsRecords());
      if (lacking.isPresent()) {
        throw new UsageException(lacking.get().withholds("the source records that a backup needs"));
      }
      BackupFile.write(snapshot.generation().database(), snapshot.iris(), file);
    }
  }

  /** The bytes of the indexes, terms and records. */
  public long size() {
    return readGeneration(generation -> Disk.size(generation.folder()));
  }

  /** Runs the action after each commit, on the writer's thread, before the write returns. */
  public void afterCommit(Runnable action) {
    listeners.add(action);
  }

  /** Waits for a write or a compaction that is under way. */
  @Override
  public void close() {
    compactor.close();
    writing.lock();
    try {
      if (!closed) {
        closed = true;
        generations.current().release();
        folder.close();
        if (temporary) {
          Disk.delete(directory());
        }
      }
    } finally {
      writing.unlock();
    }
  }

  Generations generations() {
    return generations;
  }

  void settleAt(Instant time) {
    settledOnPrimary = time;
  }

  static Store make(Path directory, Iris iris, Function<StoreFolder, Generations> filling) {
    return StoreFailures.guard(
        directory,
        () -> {
          StoreFolder folder = StoreFolder.create(directory, iris);
          try {
            return new Store(filling.apply(folder));
          } catch (RuntimeException e) {
            folder.abandon();
            throw e;
          }
        });
  }

  private static Store upgraded(Store store) {
    try {
      store.generations.upgrade();
      return store;
    } catch (RuntimeException e) {
      store.close();
      throw e;
    }
  }

  StoreSnapshot openSnapshot() {
    StoreSnapshot snapshot = open.get();
    if (snapshot != null) {
      return snapshot.reopen();
    }
    Generation generation;
    do {
      requireOpen();
      generation = generations.current();
    } while (!generation.hold());
    snapshot = new StoreSnapshot(generation, iris, open::remove);
    open.set(snapshot);
    return snapshot;
  }

  <T> T readGeneration(Function<Generation, T> reader) {
    try (StoreSnapshot snapshot = openSnapshot()) {
      return reader.apply(snapshot.generation());
    }
  }

  void run(Runnable action) {
    change(
        () -> {
          action.run();
          return action;
        });
  }

  private <T> T change(Supplier<T> action) {
    if (open.get() != null) {
      throw new IllegalStateException("a thread cannot write while it has a snapshot open");
    }
    writing.lock();
    try {
      requireOpen();
      writingSince = Instant.now();
      StoreFailures.guard(directory(), generations::followFolder);
      return StoreFailures.guard(directory(), action);
    } finally {
      writingSince = null;
      // Also after a failure, since a load may have committed some of its units first.
      if (!closed) {
        listeners.forEach(listener -> StoreFailures.log("A task after a commit", listener));
        StoreFailures.log("Compaction", compactor::consider);
      }
      writing.unlock();
    }
  }

  private void requireOpen() {
    if (closed) {
      throw new StoreException("the store " + directory() + " is closed");
    }
  }
}
