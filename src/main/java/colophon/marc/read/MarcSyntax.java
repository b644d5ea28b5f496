package colophon.marc.read;

import colophon.marc.Dialect;
import colophon.marc.read.decode.RecordDecoder;
import colophon.text.Encoding;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.function.Consumer;

/** The forms that a file of MARC records takes. */
public enum MarcSyntax {
  ISO_2709,
  XML,
  MARCMAKER,
  JSON,
  ALEPH_SEQUENTIAL;

  static final int PREVIEW = 1 << 16;

  /**
   * Streams every record of the file, the refused ones too, holding one at a time in memory.
   *
   * @param in bytes in which ASCII is itself, as {@link colophon.text.Utf8Stream} gives them
   * @param file the name by which messages call it
   */
  public void read(
      InputStream in, String file, Dialect dialect, Encoding encoding, Consumer<ReadRecord> sink)
      throws IOException {
    PushbackInputStream stream = new PushbackInputStream(in, PREVIEW);
    byte[] head = stream.readNBytes(PREVIEW);
    stream.unread(head);
    ByteInput bytes = new ByteInput(stream);
    RecordDecoder decoder = new RecordDecoder(encoding, dialect, head);
    RecordEmitter records = new RecordEmitter(file, dialect, sink);
    switch (this) {
      case ISO_2709 -> new Iso2709Reader(bytes, decoder, records).read();
      case XML -> new MarcXmlReader(bytes, decoder, records).read();
      case MARCMAKER -> new MarcMakerReader(bytes, decoder, records).read();
      case JSON -> new MarcJsonReader(bytes, decoder, records).read();
      case ALEPH_SEQUENTIAL -> new AlephSequentialReader(bytes, decoder, records).read();
    }
  }
}
