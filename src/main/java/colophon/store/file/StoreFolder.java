package colophon.store.file;

import colophon.model.Iris;
import colophon.store.StoreException;
import colophon.store.tdb.Database;
import colophon.store.tdb.Disk;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/**
 * A store's folder, held under its lock. Generations are named as TDB2 names them. One is built
 * under another name and renamed when it is whole, so after a crash the highest is the store.
 */
public final class StoreFolder implements AutoCloseable {
  public static final int FORMAT = 2;
  private static final Set<String> READABLE_FORMATS = Set.of("1", "2");

  private static final String SETTINGS = "colophon.properties";
  private static final String LOCK = "tdb.lock";
  private static final String WORK = "unfinished-";
  private static final Pattern GENERATION = Pattern.compile("Data-(\\d+)");

  /** A lock belongs to the process, and closing any other channel to its file would drop it. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private static final Set<StoreFolder> OPEN = ConcurrentHashMap.newKeySet();
  private static final int DISCARD_ATTEMPTS = 3;

  private final Path path;
  private final Path lockFile;
  private final FileChannel lock;
  private boolean discarded;

  private StoreFolder(Path path) {
    this.path = path;
    this.lockFile = Disk.get(() -> path.toRealPath().resolve(LOCK));
    this.lock = lock();
    Disk.list(path).stream().filter(entry -> nameOf(entry).startsWith(WORK)).forEach(Disk::delete);
    OPEN.add(this);
  }

  public static boolean isStore(Path path) {
    return Files.isRegularFile(path.resolve(SETTINGS)) && !generations(path).isEmpty();
  }

  public static StoreFolder open(Path path) {
    if (!Files.isRegularFile(path.resolve(SETTINGS))) {
      throw new StoreException("there is no store at " + path);
    }
    requireKnownFormat(settings(path).getProperty("format", ""), "the store " + path);
    StoreFolder folder = new StoreFolder(path);
    if (!isStore(path)) {
      folder.close();
      throw new StoreException("there is no store at " + path + ": it was never finished");
    }
    return folder;
  }

  public static StoreFolder create(Path path, Iris iris) {
    if (Files.exists(path) && !Files.isDirectory(path)) {
      throw new StoreException("cannot make a store at " + path + ": it is a file");
    }
    Disk.run(() -> Files.createDirectories(path));
    requireUnused(path);
    StoreFolder folder = new StoreFolder(path);
    try {
      requireUnused(path);
      folder.writeSettings(iris);
      return folder;
    } catch (RuntimeException e) {
      folder.close();
      throw e;
    }
  }

  static void requireKnownFormat(String format, String what) {
    if (!READABLE_FORMATS.contains(format)) {
      throw new StoreException(
          "%s has format version %s, and this Colophon reads up to version %d: use a newer Colophon"
              .formatted(what, format, FORMAT));
    }
  }

  public Path path() {
    return path;
  }

  public Iris iris() {
    return new Iris(settings(path).getProperty("base", Iris.DEFAULT_BASE));
  }

  public Path newest() {
    Path newest = generations(path).getLast();
    // TDB2's own compaction leaves such a folder: the quads, without the records or the log.
    if (newest.resolve(Database.BLOB_FILE).toFile().length() == 0) {
      throw new StoreException(
          newest
              + " was not made by Colophon and has no records: remove it if there is an older Data folder beside it, or else restore a backup");
    }
    return newest;
  }

  /** Called once the newest generation is this release's, so that earlier releases keep out. */
  public void markUpgraded() {
    if (!settings(path).getProperty("format", "").equals(Integer.toString(FORMAT))) {
      writeSettings(iris());
    }
  }

  /** A replica takes its base from its primary. */
  public void rebase(Iris iris) {
    if (!iris.equals(iris())) {
      writeSettings(iris);
    }
  }

  private void writeSettings(Iris iris) {
    Path settings = workPath();
    Disk.run(
        () -> Files.writeString(settings, "format=" + FORMAT + "\nbase=" + iris.base() + "\n"));
    Disk.publish(settings, path.resolve(SETTINGS));
  }

  /** Deletes what a crash left of earlier generations, once the newest has proved readable. */
  public void deleteSuperseded() {
    generations(path).reversed().stream().skip(1).forEach(Disk::delete);
  }

  /** A name for something in the making, which the next opening deletes if it is still there. */
  public Path workPath() {
    requireNotDiscarded();
    return path.resolve(WORK + UUID.randomUUID());
  }

  /** Makes a finished folder the newest generation. */
  synchronized Path publish(Path finished) {
    requireNotDiscarded();
    long number = generations(path).stream().mapToLong(StoreFolder::numberOf).max().orElse(0) + 1;
    Path target = path.resolve(String.format(Locale.ROOT, "Data-%04d", number));
    Disk.publish(finished, target);
    return target;
  }

  /** Calls {@link #discardWork} on every folder that this process holds. */
  public static void discardAllWork() {
    OPEN.forEach(StoreFolder::discardWork);
  }

  /**
   * Deletes what is in the making, while other threads may still be at work on it. They publish no
   * generation after this, since it would lack files.
   */
  synchronized void discardWork() {
    discarded = true;
    for (int attempt = 0; attempt < DISCARD_ATTEMPTS; attempt++) {
      Stream.ofNullable(path.toFile().listFiles((parent, name) -> name.startsWith(WORK)))
          .flatMap(Stream::of)
          .forEach(FileUtils::deleteQuietly);
    }
  }

  private synchronized void requireNotDiscarded() {
    if (discarded) {
      throw new StoreException("the work on the store " + path + " was stopped");
    }
  }

  /** Takes away a store that never got its first generation. */
  public void abandon() {
    Disk.delete(path.resolve(SETTINGS));
    Disk.delete(path.resolve(LOCK));
    close();
  }

  @Override
  public void close() {
    OPEN.remove(this);
    if (lock.isOpen()) {
      Disk.run(lock::close);
      HELD.remove(lockFile);
    }
  }

  private static void requireUnused(Path path) {
    Set<String> allowed = Set.of(SETTINGS, LOCK, "lost+found");
    if (!Disk.list(path).stream()
        .map(StoreFolder::nameOf)
        .allMatch(name -> allowed.contains(name) || name.startsWith(WORK))) {
      throw new StoreException("cannot make a store at " + path + ": the folder is not empty");
    }
  }

  /** The lock is the one that TDB2's own tools take, so they keep out too. */
  private FileChannel lock() {
    if (!HELD.add(lockFile)) {
      throw new StoreException("the store " + path + " is locked: this process has it open", true);
    }
    try {
      FileChannel channel =
          Disk.get(
              () ->
                  FileChannel.open(lockFile, StandardOpenOption.CREATE, StandardOpenOption.WRITE));
      if (Disk.get(() -> channel.tryLock() == null)) {
        Disk.run(channel::close);
        String holder = Disk.get(() -> Files.readString(lockFile)).strip();
        throw new StoreException(
            "the store " + path + " is locked by another process (" + holder + ")", true);
      }
      byte[] holder = (ProcessHandle.current().pid() + "\n").getBytes(StandardCharsets.UTF_8);
      Disk.run(() -> channel.write(ByteBuffer.wrap(holder)));
      Disk.run(() -> channel.truncate(holder.length));
      return channel;
    } catch (RuntimeException e) {
      HELD.remove(lockFile);
      throw e;
    }
  }

  private static Properties settings(Path path) {
    Properties settings = new Properties();
    Disk.run(() -> settings.load(new StringReader(Files.readString(path.resolve(SETTINGS)))));
    return settings;
  }

  private static List<Path> generations(Path path) {
    return Disk.list(path).stream()
        .filter(entry -> GENERATION.matcher(nameOf(entry)).matches())
        .sorted(Comparator.comparingLong(StoreFolder::numberOf))
        .toList();
  }

  private static long numberOf(Path generation) {
    return Long.parseLong(nameOf(generation).substring("Data-".length()));
  }

  private static String nameOf(Path entry) {
    return String.valueOf(entry.getFileName());
  }
}
