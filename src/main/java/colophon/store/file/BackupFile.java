package colophon.store.file;

import colophon.model.Iris;
import colophon.model.UsageException;
import colophon.store.StoreException;
import colophon.store.tdb.Database;
import colophon.store.tdb.Disk;
import colophon.store.tdb.Ledger;
import colophon.store.tdb.LedgerTable;
import colophon.store.tdb.LedgerWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import org.apache.jena.sparql.core.Quad;

/** The backup file: a header, and then the ledger's rows and the quads as frames. */
public final class BackupFile implements AutoCloseable {
  private static final String MAGIC = "Colophon backup";

  private final Path file;
  private final InputStream raw;
  private final FrameReader in;
  private final Iris iris;

  /** Opens a backup and reads its header. */
  public BackupFile(Path file) {
    this.file = file;
    if (!Files.isRegularFile(file)) {
      throw new UsageException("there is no backup file " + file);
    }
    raw = Disk.get(() -> Files.newInputStream(file));
    try {
      in = new FrameReader(raw);
      if (!in.text().equals(MAGIC)) {
        throw new IOException("wrong header");
      }
      StoreFolder.requireKnownFormat(in.text(), "the backup " + file);
      iris = new Iris(in.text());
    } catch (IOException | StoreException e) {
      Disk.run(raw::close);
      throw e instanceof StoreException known
          ? known
          : new StoreException(file + " is not a Colophon backup", e);
    }
  }

  /** Writes what this thread's transaction sees. The file has its name only once it is whole. */
  public static void write(Database database, Iris iris, Path file) {
    Path partial = file.resolveSibling(file.getFileName() + "." + UUID.randomUUID() + ".partial");
    try {
      try (OutputStream out = Files.newOutputStream(partial)) {
        FrameWriter frames =
            new FrameWriter(out, List.of(MAGIC, Integer.toString(StoreFolder.FORMAT), iris.base()));
        Ledger ledger = database.ledger();
        for (LedgerTable table : LedgerTable.values()) {
          if (!table.isLocal()) {
            ledger.all(table).forEach(row -> ledger.copy(table, row, frames));
          }
        }
        database.quads().forEach(quad -> frames.quad(quad, true));
        frames.finish();
      }
      Disk.publish(partial, file);
    } catch (IOException | Disk.StoreFileException e) {
      throw new StoreException(
          "cannot write the backup " + file + ": " + StoreFailures.reason(e), e);
    } finally {
      Disk.delete(partial);
    }
  }

  public Iris iris() {
    return iris;
  }

  public void read(LedgerWriter rows, Consumer<Quad> quads) {
    try {
      in.readAll(rows, quads);
    } catch (Disk.StoreFileException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw new StoreException("the backup " + file + " is damaged or cut off", e);
    }
  }

  @Override
  public void close() {
    Disk.run(raw::close);
  }
}
