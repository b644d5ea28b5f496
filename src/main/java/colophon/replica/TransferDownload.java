package colophon.replica;

import colophon.store.StoreException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Saves a transfer as it arrives. Java's own handler for files reports a full disk just as it does
 * a broken connection, and the operator would look for the fault at the primary.
 */
final class TransferDownload implements AutoCloseable {
  private final Path file;
  private @Nullable OutputStream out;
  private @Nullable IOException failure;
  private long size;
  private boolean closed;

  TransferDownload(Path file) {
    this.file = file;
  }

  /** The first call makes the file. */
  synchronized void take(byte[] part) {
    if (closed || failure != null) {
      return;
    }
    try {
      if (out == null) {
        out = Files.newOutputStream(file);
      }
      out.write(part);
      size += part.length;
    } catch (IOException e) {
      failure = e;
    }
  }

  synchronized long size() {
    return size;
  }

  synchronized void requireSaved() {
    if (failure != null) {
      throw unsaved(failure);
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    try {
      if (out != null) {
        out.close();
      }
    } catch (IOException e) {
      throw unsaved(e);
    }
  }

  private StoreException unsaved(IOException cause) {
    return new StoreException(
        "what the primary sent cannot be saved in " + file + ": " + cause.getMessage(), cause);
  }
}
