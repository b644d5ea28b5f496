package colophon.store.file;

import colophon.store.tdb.BlobDecoder;
import colophon.store.tdb.Ledger;
import colophon.store.tdb.LedgerTable;
import colophon.store.tdb.LedgerWriter;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import org.apache.jena.sparql.core.Quad;

/** Reads what {@link FrameWriter} wrote: first each text of the header, and then the frames. */
public final class FrameReader {
  private final DataInputStream in;

  public FrameReader(InputStream source) throws IOException {
    in =
        new DataInputStream(
            new BufferedInputStream(
                new GZIPInputStream(source, FrameWriter.BUFFER), FrameWriter.BUFFER));
  }

  public String text() throws IOException {
    return in.readUTF();
  }

  /** Reads a whole store, from which nothing is removed. */
  public void readAll(LedgerWriter rows, Consumer<Quad> quads) throws IOException {
    Consumer<Object> refusal =
        removed -> {
          throw new IllegalStateException("a whole store has a removal of " + removed);
        };
    readChanges(rows, quads, refusal::accept, refusal::accept);
  }

  /** Returns only if the frames were whole and undamaged. */
  public void readChanges(
      LedgerWriter rows,
      Consumer<Quad> quads,
      Consumer<Ledger.Address> removedRows,
      Consumer<Quad> removedQuads)
      throws IOException {
    for (int type = in.readByte(); type != FrameWriter.END; type = in.readByte()) {
      BlobDecoder frame = new BlobDecoder(in.readNBytes(in.readInt()));
      switch (type) {
        case FrameWriter.ROW -> readRow(frame, rows);
        case FrameWriter.QUAD -> quads.accept(frame.quad());
        case FrameWriter.REMOVED_ROW -> removedRows.accept(address(frame));
        case FrameWriter.REMOVED_QUAD -> removedQuads.accept(frame.quad());
        default -> throw new IOException("a frame has the unknown type " + type);
      }
    }
    // Reading to the very end is what makes gzip verify its checksum.
    in.transferTo(OutputStream.nullOutputStream());
  }

  private static void readRow(BlobDecoder frame, LedgerWriter rows) {
    Ledger.Address row = address(frame);
    if (row.table().hasBlobs()) {
      rows.put(row.table(), row.first(), row.second(), frame.bytes());
    } else {
      rows.put(row.table(), row.first(), row.second(), frame.number());
    }
  }

  private static Ledger.Address address(BlobDecoder frame) {
    return new Ledger.Address(LedgerTable.valueOf(frame.text()), frame.number(), frame.number());
  }
}
