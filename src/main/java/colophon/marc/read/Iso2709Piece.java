package colophon.marc.read;

import colophon.marc.Dialect;
import colophon.marc.read.decode.RecordDecoder;
import colophon.text.Encoding;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.io.Serializable;
import java.util.function.Consumer;

/**
 * The records of an ISO 2709 file that begin in a range of its bytes. A record begins after a
 * terminator, so ranges that cover a file have each record once.
 */
public record Iso2709Piece(long from, long to) implements Serializable {
  /** Where the stream that {@link #read} is given must begin. */
  public long firstByte() {
    return Math.max(0, from - 1);
  }

  /**
   * Streams the records, and returns the state after the last.
   *
   * @param in the rest of the file, from {@link #firstByte}
   * @param before the state after the pieces before it; of no account for the first
   */
  public ReadingState read(
      InputStream in,
      String file,
      Dialect dialect,
      Encoding encoding,
      ReadingState before,
      Consumer<ReadRecord> sink)
      throws IOException {
    PushbackInputStream stream = new PushbackInputStream(in, MarcSyntax.PREVIEW);
    byte[] head = stream.readNBytes(from == 0 ? MarcSyntax.PREVIEW : 0);
    stream.unread(head);
    ByteInput bytes = new ByteInput(stream, firstByte());
    RecordDecoder decoder = new RecordDecoder(encoding, dialect, head);
    RecordEmitter records = new RecordEmitter(file, dialect, sink);
    Iso2709Reader reader = new Iso2709Reader(bytes, decoder, records);
    if (from > 0) {
      decoder.resume(before.evidence());
      records.resume(before);
      reader.skipToNextRecord();
    }
    reader.readUpTo(to);
    return new ReadingState(records.count(), records.isAfterUnimarc(), decoder.evidence());
  }
}
