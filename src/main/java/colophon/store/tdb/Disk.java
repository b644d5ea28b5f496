package colophon.store.tdb;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The file operations that crash safety rests on. */
public final class Disk {
  private static final long MEGABYTE = 1 << 20;
  private static final long MARGIN = 32 * MEGABYTE;

  private Disk() {}

  /** The store's own files failed, as opposed to the input's. */
  public static final class StoreFileException extends UncheckedIOException {
    StoreFileException(IOException cause) {
      super(cause);
    }
  }

  /** An action on files. */
  @FunctionalInterface
  public interface Action {
    void run() throws IOException;
  }

  /** An action on files that has a result. */
  @FunctionalInterface
  public interface Reading<T> {
    T get() throws IOException;
  }

  public static void run(Action action) {
    try {
      action.run();
    } catch (IOException e) {
      throw new StoreFileException(e);
    }
  }

  public static <T> T get(Reading<T> reading) {
    try {
      return reading.get();
    } catch (IOException e) {
      throw new StoreFileException(e);
    }
  }

  /**
   * Fails unless there is room. Indexes are mapped into memory, where a full disk would show only
   * as a fault at some later instruction.
   */
  public static void requireSpace(Path folder, long bytes) {
    long free = folder.toFile().getUsableSpace();
    if (free < bytes + MARGIN) {
      throw new StoreFileException(
          new IOException(
              "the disk is full (%d MB free, and %d MB needed next)"
                  .formatted(free / MEGABYTE, (bytes + MARGIN) / MEGABYTE)));
    }
  }

  /** Gives a finished file or folder its name, durably and in one step. */
  public static void publish(Path finished, Path target) {
    if (Files.isDirectory(finished)) {
      list(finished).forEach(Disk::force);
    }
    force(finished);
    run(() -> Files.move(finished, target, StandardCopyOption.ATOMIC_MOVE));
    force(target.toAbsolutePath().resolve("..").normalize());
  }

  public static List<Path> list(Path folder) {
    return get(
        () -> {
          try (Stream<Path> entries = Files.list(folder)) {
            return entries.sorted().toList();
          }
        });
  }

  public static long size(Path folder) {
    return list(folder).stream().mapToLong(file -> file.toFile().length()).sum();
  }

  /**
   * Deletes a folder whose files nothing reads any more. They are emptied first, since a file that
   * was mapped keeps its space until the garbage collector happens to unmap it.
   */
  public static void reclaim(Path folder) {
    if (Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) {
      for (Path file : list(folder)) {
        if (Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
          run(
              () -> {
                // Unlinked before it is emptied, and spared if a user's hard link keeps it.
                try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
                  boolean sole = hasOneLink(file);
                  Files.delete(file);
                  if (sole) {
                    channel.truncate(0);
                  }
                }
              });
        }
      }
    }
    delete(folder);
  }

  public static void delete(Path path) {
    if (Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
      run(
          () -> {
            try (Stream<Path> all = Files.walk(path)) {
              for (Path each : all.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(each);
              }
            }
          });
    }
  }

  private static boolean hasOneLink(Path file) throws IOException {
    return file.getFileSystem().supportedFileAttributeViews().contains("unix")
        && Files.getAttribute(file, "unix:nlink").equals(1);
  }

  private static void force(Path path) {
    run(
        () -> {
          try (FileChannel channel = FileChannel.open(path, StandardOpenOption.READ)) {
            channel.force(true);
          }
        });
  }
}
