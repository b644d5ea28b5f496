package colophon.store.file;

import colophon.store.tdb.BlobEncoder;
import colophon.store.tdb.Disk;
import colophon.store.tdb.Ledger;
import colophon.store.tdb.LedgerTable;
import colophon.store.tdb.LedgerWriter;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.zip.Deflater;
import org.apache.commons.compress.compressors.gzip.GzipCompressorOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipParameters;
import org.apache.jena.sparql.core.Quad;

/**
 * Writes ledger rows and quads in a form that owes nothing to the layout of the indexes: gzip over
 * a header of texts, and then a frame for each. Backups have this form, and so has what a replica
 * is sent.
 */
public final class FrameWriter implements LedgerWriter {
  static final int BUFFER = 1 << 16;
  static final int END = 0;
  static final int ROW = 1;
  static final int QUAD = 2;
  static final int REMOVED_ROW = 3;
  static final int REMOVED_QUAD = 4;

  private final DataOutputStream out;

  public FrameWriter(OutputStream target, List<String> header) throws IOException {
    GzipParameters fast = new GzipParameters();
    fast.setCompressionLevel(Deflater.BEST_SPEED);
    fast.setBufferSize(BUFFER);
    out =
        new DataOutputStream(
            new BufferedOutputStream(new GzipCompressorOutputStream(target, fast), BUFFER));
    for (String text : header) {
      out.writeUTF(text);
    }
  }

  @Override
  public void put(LedgerTable table, long first, long second, long value) {
    frame(ROW, address(table, first, second).number(value));
  }

  @Override
  public void put(LedgerTable table, long first, long second, byte[] blob) {
    frame(ROW, address(table, first, second).bytes(blob));
  }

  public void remove(Ledger.Address row) {
    frame(REMOVED_ROW, address(row.table(), row.first(), row.second()));
  }

  public void quad(Quad quad, boolean present) {
    frame(present ? QUAD : REMOVED_QUAD, new BlobEncoder().quad(quad));
  }

  /** Marks the end, without which a reader takes the whole for cut off, and closes the target. */
  public void finish() throws IOException {
    out.writeByte(END);
    out.close();
  }

  private static BlobEncoder address(LedgerTable table, long first, long second) {
    return new BlobEncoder().text(table.name()).number(first).number(second);
  }

  private void frame(int type, BlobEncoder content) {
    byte[] bytes = content.toBytes();
    Disk.run(
        () -> {
          out.writeByte(type);
          out.writeInt(bytes.length);
          out.write(bytes);
        });
  }
}
