package colophon.harvest;

import colophon.http.HttpError;
import colophon.store.Snapshot;
import colophon.store.Store;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The dumps in the store's {@code dumps} folder. A request for the newest starts another only if
 * the store has changed and enough time has passed since the last. The one before stays, so that a
 * download can be resumed.
 */
final class DumpFolder implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(DumpFolder.class);
  private static final Executor OWN_THREAD = task -> new Thread(task, "dump").start();
  private static final Duration PATIENCE = Duration.ofSeconds(20);
  private static final String UNFINISHED = "unfinished";

  /** Dumps of a large store are made more rarely, and take at most a tenth of a core. */
  private static final int REST_PER_WORK = 9;

  private final Store store;
  private final Duration interval;
  private final Path folder;
  private volatile List<Dump> kept;
  private volatile boolean closed;
  private volatile boolean failed;
  private volatile long notBefore;
  private CompletableFuture<Void> making = CompletableFuture.completedFuture(null);

  DumpFolder(Store store, Duration interval) {
    this.store = store;
    this.interval = interval;
    this.folder = store.directory().resolve("dumps");
    this.kept = onDisk();
    this.notBefore = latest().map(dump -> dump.finished() + rest(dump.millis())).orElse(0L);
  }

  /** The newest dump, after waiting a while for one that is due. Empty if the first is not done. */
  Optional<Dump> newest() {
    CompletableFuture<Void> job = startIfDue();
    if (latest().map(dump -> dump.millis() < PATIENCE.toMillis()).orElse(true)) {
      job.copy().completeOnTimeout(null, PATIENCE.toMillis(), TimeUnit.MILLISECONDS).join();
    }
    Optional<Dump> latest = latest();
    if (latest.isEmpty() && failed && job.isDone()) {
      throw new HttpError(503, "The dump could not be written. The server's log has the cause.");
    }
    return latest;
  }

  Optional<Dump> named(String name) {
    return usable().filter(dump -> dump.name().equals(name)).findFirst();
  }

  Path pathOf(Dump dump, DumpFile file) {
    return folder.resolve(dump.name()).resolve(file.fileName());
  }

  /** Asks the writer to stop. An interrupt would close the store's files under it. */
  @Override
  public synchronized void close() {
    closed = true;
    making.join();
  }

  private Optional<Dump> latest() {
    return usable().findFirst();
  }

  /** After a restore or a repair, an earlier dump's position means nothing in the feed. */
  private Stream<Dump> usable() {
    return kept.stream().filter(dump -> dump.epoch().equals(store.epoch()));
  }

  private synchronized CompletableFuture<Void> startIfDue() {
    boolean rested = System.currentTimeMillis() >= notBefore || (latest().isEmpty() && !failed);
    if (making.isDone() && rested && !closed) {
      String present = store.read(snapshot -> Dump.nameOf(store.epoch(), snapshot));
      if (named(present).isEmpty()) {
        making = CompletableFuture.runAsync(this::makeOrLog, OWN_THREAD);
      }
    }
    return making;
  }

  private void makeOrLog() {
    long start = System.currentTimeMillis();
    try {
      Dump made = make(start);
      kept = Stream.concat(Stream.of(made), latest().stream()).toList();
      failed = false;
    } catch (IOException | RuntimeException e) {
      failed = true;
      if (!closed) {
        LOG.warn("A dump could not be written in {}: {}", folder, e.toString());
      }
    }
    sweep();
    long end = System.currentTimeMillis();
    // With nothing to serve, a harvester should not wait out the interval once the disk has room.
    notBefore = end + (latest().isEmpty() ? REST_PER_WORK * (end - start) : rest(end - start));
  }

  private Dump make(long start) throws IOException {
    sweep();
    Path unfinished = Files.createDirectories(folder.resolve(UNFINISHED));
    String epoch = store.epoch();
    try (Snapshot snapshot = store.snapshot()) {
      Map<DumpFile, Dump.Content> files = DumpWriter.write(snapshot, unfinished, () -> closed);
      long end = System.currentTimeMillis();
      Dump dump =
          new Dump(
              Dump.nameOf(epoch, snapshot),
              epoch,
              snapshot.position(),
              snapshot.modified().toString(),
              end,
              end - start,
              files);
      dump.write(unfinished);
      Files.move(unfinished, folder.resolve(dump.name()), StandardCopyOption.ATOMIC_MOVE);
      return dump;
    }
  }

  private long rest(long millisOfWork) {
    return interval.isZero() ? 0 : Math.max(interval.toMillis(), REST_PER_WORK * millisOfWork);
  }

  private void sweep() {
    folders().stream()
        .filter(path -> named(path.getFileName().toString()).isEmpty())
        .forEach(path -> FileUtils.deleteQuietly(path.toFile()));
  }

  private List<Dump> onDisk() {
    List<Dump> found = new ArrayList<>();
    for (Path path : folders()) {
      try {
        if (!path.endsWith(UNFINISHED)) {
          found.add(Dump.read(path));
        }
      } catch (IOException e) {
        LOG.warn("The dump in {} cannot be read and will be replaced: {}", path, e.toString());
      }
    }
    found.sort(Comparator.comparingLong(Dump::finished).reversed());
    return List.copyOf(found);
  }

  private List<Path> folders() {
    return Stream.ofNullable(folder.toFile().listFiles())
        .flatMap(Stream::of)
        .map(File::toPath)
        .toList();
  }
}
