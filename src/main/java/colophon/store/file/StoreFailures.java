package colophon.store.file;

import colophon.store.StoreException;
import colophon.store.tdb.Disk;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.jena.atlas.RuntimeIOException;
import org.apache.jena.dboe.DBOpEnvException;
import org.apache.jena.dboe.transaction.txn.TransactionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns the many ways in which files and indexes fail into one line that names the store. */
public final class StoreFailures {
  private static final Logger LOG = LoggerFactory.getLogger("colophon.store.Store");

  private StoreFailures() {}

  public static <T> T guard(Path store, Supplier<T> action) {
    try {
      return action.get();
    } catch (Disk.StoreFileException
        | DBOpEnvException
        | TransactionException
        | RuntimeIOException e) {
      throw new StoreException("the store " + store + " failed: " + reason(e), e);
    } catch (InternalError e) {
      // How the JVM reports a page of a mapped file that the disk has no room for.
      throw new StoreException(
          "the store " + store + " failed: the disk is full, or cannot be read", e);
    }
  }

  /** For work that follows a durable write, whose failure must not make that write look refused. */
  public static void log(String what, Runnable task) {
    try {
      task.run();
    } catch (RuntimeException e) {
      LOG.error("{} failed: {}", what, reason(e));
    }
  }

  static String reason(Throwable failure) {
    Throwable root = failure;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    if (root instanceof AccessDeniedException) {
      return "permission denied for " + root.getMessage();
    }
    if (root instanceof NoSuchFileException) {
      return "no such file or folder: " + root.getMessage();
    }
    return Objects.requireNonNullElse(root.getMessage(), root.toString());
  }
}
