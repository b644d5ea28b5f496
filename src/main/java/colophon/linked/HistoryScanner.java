package colophon.linked;

import colophon.store.Snapshot;
import colophon.store.Store;
import colophon.store.StoreException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Collects the few distinct names that occur in one of the store's long histories, without making a
 * request wait for all of it. A request reads at most two batches of it. The rest is read in the
 * background, and noted in the store's {@code gleaned} folder so that the next start does not read
 * it again.
 */
public final class HistoryScanner {
  static final int BATCH = 5_000;

  private static final Logger LOG = LoggerFactory.getLogger(HistoryScanner.class);
  private static final Duration PATIENCE = Duration.ofSeconds(1);
  private static final ObjectMapper JSON = new ObjectMapper();

  /** A place in a history, and the name to keep from it, if any. */
  public record Entry(long position, Optional<String> name) {}

  /** A history whose positions only grow. */
  @FunctionalInterface
  public interface History {
    Stream<Entry> after(Snapshot snapshot, long position);
  }

  record Note(String epoch, long position, List<String> names) {}

  /** How far one epoch's history has been read, and what was found. */
  private record Progress(String epoch, AtomicLong position, NavigableSet<String> names) {
    Progress(Note note) {
      this(
          note.epoch(), new AtomicLong(note.position()), new ConcurrentSkipListSet<>(note.names()));
    }
  }

  private final Store store;
  private final History history;
  private final Path file;
  private volatile Progress progress;
  private volatile CompletableFuture<Void> background = CompletableFuture.completedFuture(null);

  /** Takes up the note with this title, unless the store has been restored or repaired since. */
  public HistoryScanner(Store store, String title, History history) {
    this.store = store;
    this.history = history;
    this.file = store.directory().resolve("gleaned").resolve(title + ".json");
    this.progress =
        new Progress(
            readNote()
                .filter(note -> store.epoch().equals(note.epoch()))
                .orElseGet(() -> new Note(store.epoch(), 0, List.of())));
  }

  /** Says whether every name up to the snapshot is now known, after a second's wait at most. */
  public boolean catchUp(Snapshot snapshot) {
    if (advance(snapshot)) {
      return true;
    }
    background.copy().completeOnTimeout(null, PATIENCE.toMillis(), TimeUnit.MILLISECONDS).join();
    return advance(snapshot);
  }

  /** Those known so far, in order. */
  public Stream<String> startingWith(String prefix) {
    return progress.names().tailSet(prefix).stream().takeWhile(name -> name.startsWith(prefix));
  }

  /** Like {@link #catchUp}, without the wait. */
  boolean advance(Snapshot snapshot) {
    if (!background.isDone()) {
      return false;
    }
    boolean done = readBatch(snapshot);
    if (!done) {
      startBackground();
    }
    return done;
  }

  private synchronized void startBackground() {
    if (background.isDone()) {
      background =
          CompletableFuture.runAsync(
              this::readRest, Thread.ofPlatform().name("gleaner").daemon()::start);
    }
  }

  /** Says whether it reached the end. */
  private boolean readBatch(Snapshot snapshot) {
    Progress read = progress;
    // A replica is given another history when its primary is restored or replaced.
    if (!read.epoch().equals(store.epoch())) {
      read = new Progress(new Note(store.epoch(), 0, List.of()));
      progress = read;
    }
    List<Entry> entries = history.after(snapshot, read.position().get()).limit(BATCH).toList();
    entries.stream().flatMap(entry -> entry.name().stream()).forEach(read.names()::add);
    if (!entries.isEmpty()) {
      read.position().accumulateAndGet(entries.getLast().position(), Math::max);
    }
    return entries.size() < BATCH;
  }

  /** Each batch has a snapshot of its own, so that closing the store ends the work. */
  private void readRest() {
    try {
      boolean done = false;
      while (!done) {
        done = store.read(this::readBatch);
      }
      Progress read = progress;
      Note note = new Note(read.epoch(), read.position().get(), List.copyOf(read.names()));
      Path partial = file.resolveSibling(file.getFileName() + ".partial");
      Files.createDirectories(file.getParent());
      JSON.writeValue(partial.toFile(), note);
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException | StoreException e) {
      LOG.debug("{} was not written, so the next start will work it out: {}", file, e.toString());
    }
  }

  private Optional<Note> readNote() {
    try {
      return Optional.of(JSON.readValue(file.toFile(), Note.class));
    } catch (IOException missingOrDamaged) {
      return Optional.empty();
    }
  }
}
