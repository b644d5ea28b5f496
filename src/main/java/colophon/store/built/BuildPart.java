package colophon.store.built;

import colophon.model.Ids;
import colophon.model.Iris;
import colophon.store.StoreException;
import colophon.store.tdb.BlobDecoder;
import colophon.store.tdb.BlobEncoder;
import colophon.store.tdb.Disk;
import colophon.store.tdb.LedgerWriter;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UTFDataFormatException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.apache.commons.compress.compressors.gzip.GzipCompressorOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipParameters;
import org.apache.jena.sparql.core.Quad;

/**
 * One file of a build's quads, ledger rows and counts. It is gzip over a header and then frames. No
 * quad and no row is in two parts.
 */
public final class BuildPart implements AutoCloseable {
  private static final int BUFFER = 1 << 16;
  private static final int MOST_QUADS = 4096;
  private static final int END = 0;
  private static final int ROWS = 1;
  private static final int QUADS = 2;
  private static final int RECORDS = 3;

  /** Takes what a part holds beside the ledger's rows. */
  public interface Content {
    /** The flag says whether a user wrote it. Any other support is among the rows. */
    void quad(Quad quad, boolean written);

    void records(String source, long count);
  }

  private final Iris iris;
  private final DataOutputStream out;
  private BlobEncoder quads = new BlobEncoder();
  private NodeCodec.Writer nodes;
  private int waiting;

  /** Starts a part. Closing it closes the stream. */
  public BuildPart(BuildManifest manifest, int part, OutputStream stream) throws IOException {
    GzipParameters parameters = new GzipParameters();
    parameters.setCompressionLevel(Deflater.BEST_SPEED);
    parameters.setBufferSize(BUFFER);
    this.iris = new Iris(manifest.base());
    this.nodes = new NodeCodec.Writer(iris, quads);
    this.out =
        new DataOutputStream(
            new BufferedOutputStream(new GzipCompressorOutputStream(stream, parameters), BUFFER));
    out.writeUTF(headerOf(manifest, part));
  }

  /** Adds what a {@link LedgerBatch} gave. */
  public void rows(byte[] batch) {
    frame(ROWS, batch);
  }

  public void quad(Quad quad, boolean written) {
    nodes.quad(quad);
    quads.flag(written);
    if (++waiting == MOST_QUADS) {
      flushQuads();
    }
  }

  public void records(String source, long count) {
    frame(RECORDS, new BlobEncoder().text(source).number(count).toBytes());
  }

  @Override
  public void close() throws IOException {
    try (out) {
      flushQuads();
      out.writeByte(END);
    }
  }

  /** Streams a part, and fails if it is damaged or not this build's. */
  public static void read(
      Path build, BuildManifest manifest, int part, LedgerWriter rows, Content content) {
    Path file = build.resolve(BuildManifest.nameOf(part));
    try (InputStream raw = Disk.get(() -> Files.newInputStream(file));
        DataInputStream in =
            new DataInputStream(
                new BufferedInputStream(new GZIPInputStream(raw, BUFFER), BUFFER))) {
      if (!in.readUTF().equals(headerOf(manifest, part))) {
        throw new StoreException(
            "%s is not part %d of the build that %s describes"
                .formatted(file, part, BuildManifest.FILE));
      }
      for (int type = in.readByte(); type != END; type = in.readByte()) {
        int checksum = in.readInt();
        byte[] frame = in.readNBytes(Math.max(0, in.readInt()));
        if (checksum != checksumOf(type, frame)) {
          throw new ZipException("a frame has the wrong checksum");
        }
        readFrame(type, frame, new Iris(manifest.base()), rows, content);
      }
      // Only gzip's own checksum, at the very end, shows that no frame was lost.
      in.transferTo(OutputStream.nullOutputStream());
    } catch (EOFException | ZipException | UTFDataFormatException e) {
      throw new StoreException("the build's " + file + " is damaged or cut off", e);
    } catch (IOException e) {
      throw new StoreException("cannot read " + file + ": " + e.getMessage(), e);
    }
  }

  private static void readFrame(
      int type, byte[] frame, Iris iris, LedgerWriter rows, Content content) {
    BlobDecoder in = new BlobDecoder(frame);
    if (type == ROWS) {
      LedgerBatch.replay(frame, rows);
    } else if (type == RECORDS) {
      content.records(in.text(), in.number());
    } else {
      for (NodeCodec.Reader nodes = new NodeCodec.Reader(iris, in); in.hasMore(); ) {
        content.quad(nodes.quad(), in.flag());
      }
    }
  }

  private static String headerOf(BuildManifest manifest, int part) {
    return "Colophon build " + Ids.of(manifest.withQuads(0).text()) + " part " + part;
  }

  private static int checksumOf(int type, byte[] frame) {
    CRC32 crc = new CRC32();
    crc.update(type);
    crc.update(frame);
    return (int) crc.getValue();
  }

  private void flushQuads() {
    frame(QUADS, quads.toBytes());
    quads = new BlobEncoder();
    nodes = new NodeCodec.Writer(iris, quads);
    waiting = 0;
  }

  private void frame(int type, byte[] frame) {
    try {
      out.writeByte(type);
      out.writeInt(checksumOf(type, frame));
      out.writeInt(frame.length);
      out.write(frame);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
