package colophon.store.column;

import colophon.store.tdb.BTreeFile;
import colophon.store.tdb.BTreePage;
import colophon.store.tdb.Database;
import colophon.store.tdb.QuadIndexes;
import colophon.store.tdb.QuadTree;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.util.Symbol;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The columns of one generation. TDB2 is the truth: the file is made from it, and made again if it
 * is missing or has fallen far behind. What was written since is a delta in memory, which is worked
 * out for one property at a time when queries need it. Without the columns, queries read TDB2.
 */
public final class ColumnIndex implements AutoCloseable {
  public static final String FILE = "columns";

  private static final Logger LOG = LoggerFactory.getLogger(ColumnIndex.class);
  private static final Symbol IN_CONTEXT = Symbol.create(ColumnIndex.class.getName());
  private static final Duration PAUSE_AFTER_FAILURE = Duration.ofMinutes(10);

  /** The deltas may take about a sixteenth of the heap, at 64 bytes a triple. */
  private static final long MOST_CHANGES =
      Math.min(2_000_000, Runtime.getRuntime().maxMemory() / 16 / 64);

  /** A look-up in TDB2 takes about as long as copying this many triples of a delta. */
  private static final int CHANGES_PER_LOOK_UP = 8;

  private final Path path;
  private final Database database;
  private final QuadIndexes indexes;
  private final QuadTree posg;
  private final long mostChanges;
  private final ExecutorService background =
      Executors.newSingleThreadExecutor(Thread.ofPlatform().name("columns").daemon().factory());
  private volatile @Nullable Edition edition;
  private Instant nextRefresh = Instant.MIN;

  /** One file, and its properties as queries last saw them. */
  private record Edition(ColumnFile file, Map<Long, Latest> properties, AtomicLong changes) {}

  private static final class Latest {
    volatile PropertyColumns columns;

    /** The latest root that was found to lie too far before the columns. */
    volatile int tooEarly = -1;

    /** How much reading of TDB2 the columns would have saved since they were last current. */
    final AtomicLong lookUps = new AtomicLong();

    Latest(PropertyColumns columns) {
      this.columns = columns;
    }
  }

  /** Opens the folder's columns, or makes them. This thread must not be in a transaction. */
  public ColumnIndex(Path folder, Database database) {
    this(folder, database, MOST_CHANGES);
  }

  ColumnIndex(Path folder, Database database, long mostChanges) {
    this.path = folder.resolve(FILE);
    this.database = database;
    this.indexes = QuadIndexes.of(database.readOnly());
    this.posg = indexes.tree(BTreeFile.POSG);
    this.mostChanges = mostChanges;
    database.readOnly().getContext().set(IN_CONTEXT, this);
    load(true);
  }

  /** Those behind a snapshot's dataset. */
  public static ColumnIndex of(DatasetGraph dataset) {
    return Objects.requireNonNull(dataset.getContext().get(IN_CONTEXT));
  }

  /**
   * A property's columns in a committed state, or null if TDB2 should be read instead. After a
   * write they are brought up to date only once that is cheaper than going without.
   *
   * @param root that state's root of the POSG index
   * @param lookUps how many look-ups in TDB2 they would save the caller now
   */
  public @Nullable PropertyColumns columnsOf(long property, BTreePage root, long lookUps) {
    Edition current = edition;
    if (current == null) {
      refreshLater();
      return null;
    }
    Latest latest =
        current.properties.computeIfAbsent(
            property, any -> new Latest(current.file.columnsOf(property)));
    PropertyColumns known = latest.columns;
    if (known.root == root.id()) {
      return known;
    }
    if (root.id() <= latest.tooEarly
        || latest.lookUps.addAndGet(lookUps) * CHANGES_PER_LOOK_UP <= known.changes()) {
      return null;
    }
    return update(current, latest, property, root);
  }

  /** Whether the file holds the triples that it should. This thread must be in a transaction. */
  public boolean agreesWithIndexes() {
    try {
      Optional<ColumnFile> file = ColumnFile.open(path, posg);
      // A missing file is no fault, since nothing reads it.
      return file.isEmpty() || ColumnCheck.passes(file.get(), posg);
    } catch (IOException | IndexOutOfBoundsException damaged) {
      return false;
    }
  }

  /** Waits for a file that is being made. */
  @Override
  public void close() {
    background.close();
  }

  private @Nullable PropertyColumns update(
      Edition current, Latest latest, long property, BTreePage root) {
    synchronized (latest) {
      PropertyColumns known = latest.columns;
      if (known.root == root.id()) {
        return known;
      }
      long room = mostChanges - current.changes.get();
      PropertyColumns updated =
          IndexDifference.between(posg, posg.branch(known.root), root, property, room)
              .map(changed -> known.with(changed, root.id()))
              .orElse(null);
      // A new file would be even further from an earlier state.
      if (updated == null && root.id() < known.root) {
        latest.tooEarly = Math.max(latest.tooEarly, root.id());
        return null;
      }
      // After a failure, no query tries again with this file.
      latest.lookUps.set(updated == null ? Long.MIN_VALUE / (2 * CHANGES_PER_LOOK_UP) : 0);
      // A reader of an earlier state does not take the columns back for the others.
      if (updated != null && updated.root > known.root) {
        latest.columns = updated;
        current.changes.addAndGet(updated.changes() - known.changes());
      }
      if (updated == null || current.changes.get() > mostChanges / 2) {
        refreshLater();
      }
      return updated;
    }
  }

  private synchronized void refreshLater() {
    if (Instant.now().isAfter(nextRefresh) && !background.isShutdown()) {
      nextRefresh = Instant.MAX;
      background.execute(() -> load(false));
    }
  }

  private void load(boolean mayReuse) {
    Instant next = Instant.MIN;
    database.beginRead();
    try {
      Optional<ColumnFile> saved = mayReuse ? ColumnFile.open(path, posg) : Optional.empty();
      ColumnFile file = saved.isPresent() ? saved.get() : ColumnFileWriter.write(path, indexes);
      edition = new Edition(file, new ConcurrentHashMap<>(), new AtomicLong());
    } catch (IOException | RuntimeException e) {
      LOG.warn("Queries may be slower, since {} cannot be made: {}", path, e.getMessage());
      next = Instant.now().plus(PAUSE_AFTER_FAILURE);
    } finally {
      database.endRead();
    }
    synchronized (this) {
      nextRefresh = next;
    }
  }
}
