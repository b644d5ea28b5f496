package colophon.store.file;

import colophon.model.Iris;
import colophon.model.UsageException;
import colophon.store.StoreException;
import colophon.store.tdb.BlobDecoder;
import colophon.store.tdb.BlobEncoder;
import colophon.store.tdb.Database;
import colophon.store.tdb.Disk;
import colophon.store.tdb.Ledger;
import colophon.store.tdb.LedgerTable;
import colophon.store.tdb.LedgerWriter;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipParameters;
import org.apache.jena.sparql.core.Quad;

/**
 * The backup file. It is gzip over a header and then frames, each a ledger row or a quad, and owes
 * nothing to the layout of the indexes.
 */
public final class BackupFile implements AutoCloseable {
  private static final String MAGIC = "Colophon backup";
  private static final int BUFFER = 1 << 16;
  private static final int END = 0;
  private static final int ROW = 1;
  private static final int QUAD = 2;

  private final Path file;
  private final DataInputStream in;
  private final Iris iris;

  /** Opens a backup and reads its header. */
  public BackupFile(Path file) {
    this.file = file;
    if (!Files.isRegularFile(file)) {
      throw new UsageException("there is no backup file " + file);
    }
    InputStream raw = Disk.get(() -> Files.newInputStream(file));
    try {
      in = new DataInputStream(new BufferedInputStream(new GZIPInputStream(raw, BUFFER), BUFFER));
      if (!in.readUTF().equals(MAGIC)) {
        throw new IOException("wrong header");
      }
      StoreFolder.requireKnownFormat(in.readUTF(), "the backup " + file);
      iris = new Iris(in.readUTF());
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
      try (DataOutputStream out =
          new DataOutputStream(
              new BufferedOutputStream(fastGzip(Files.newOutputStream(partial)), BUFFER))) {
        out.writeUTF(MAGIC);
        out.writeUTF(Integer.toString(StoreFolder.FORMAT));
        out.writeUTF(iris.base());
        Ledger ledger = database.ledger();
        for (LedgerTable table : LedgerTable.values()) {
          ledger.all(table).forEach(row -> frame(out, ROW, encode(ledger, table, row)));
        }
        database.quads().forEach(quad -> frame(out, QUAD, new BlobEncoder().quad(quad)));
        out.writeByte(END);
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
      for (int type = in.readByte(); type != END; type = in.readByte()) {
        BlobDecoder frame = new BlobDecoder(in.readNBytes(in.readInt()));
        if (type == QUAD) {
          quads.accept(frame.quad());
        } else {
          readRow(frame, rows);
        }
      }
      // Reading to the very end is what makes gzip verify its checksum.
      in.transferTo(OutputStream.nullOutputStream());
    } catch (Disk.StoreFileException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw new StoreException("the backup " + file + " is damaged or cut off", e);
    }
  }

  @Override
  public void close() {
    Disk.run(in::close);
  }

  private static BlobEncoder encode(Ledger ledger, LedgerTable table, Ledger.Row row) {
    BlobEncoder out = new BlobEncoder().text(table.name()).number(row.first()).number(row.second());
    return table.hasBlobs() ? out.bytes(ledger.blob(row)) : out.number(row.value());
  }

  private static void readRow(BlobDecoder frame, LedgerWriter rows) {
    LedgerTable table = LedgerTable.valueOf(frame.text());
    if (table.hasBlobs()) {
      rows.put(table, frame.number(), frame.number(), frame.bytes());
    } else {
      rows.put(table, frame.number(), frame.number(), frame.number());
    }
  }

  private static void frame(DataOutputStream out, int type, BlobEncoder content) {
    byte[] bytes = content.toBytes();
    Disk.run(
        () -> {
          out.writeByte(type);
          out.writeInt(bytes.length);
          out.write(bytes);
        });
  }

  private static OutputStream fastGzip(OutputStream out) throws IOException {
    GzipParameters parameters = new GzipParameters();
    parameters.setCompressionLevel(Deflater.BEST_SPEED);
    parameters.setBufferSize(BUFFER);
    return new GzipCompressorOutputStream(out, parameters);
  }
}
