package colophon.cli.run;

import colophon.model.Iris;
import colophon.store.Store;
import colophon.store.StoreException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;

/** Creates the store for a first load, and can remove it again to leave the folder as it was. */
public final class StoreCreation {
  private final Path folder;
  private final boolean existed;
  private final List<Path> earlierEntries;

  public StoreCreation(Path folder) throws IOException {
    this.folder = folder;
    this.existed = Files.exists(folder);
    this.earlierEntries = entries();
  }

  public OpenCatalogue create(Iris iris) {
    try {
      return OpenCatalogue.create(folder, iris);
    } catch (RuntimeException | Error e) {
      boolean anothers =
          (e instanceof StoreException refusal && refusal.isLocked()) || Store.exists(folder);
      // In a folder that is in use, a file that has just appeared is not ours.
      if (!anothers && earlierEntries.isEmpty()) {
        discard(e);
      }
      throw e;
    }
  }

  /** Whatever goes wrong here must not hide the reason. */
  public void discard(Throwable reason) {
    Interruption.awaitIfEnding();
    try {
      for (Path entry : entries()) {
        if (!earlierEntries.contains(entry)) {
          PathUtils.delete(entry);
        }
      }
      if (!existed) {
        Files.deleteIfExists(folder);
      }
    } catch (IOException e) {
      reason.addSuppressed(e);
    }
  }

  private List<Path> entries() throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.toList();
    }
  }
}
