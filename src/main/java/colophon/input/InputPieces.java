package colophon.input;

import colophon.marc.read.MarcSyntax;
import colophon.marc.read.ReadRecord;
import colophon.model.RecordMapper;
import colophon.model.Unit;
import colophon.model.Units;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.function.Consumer;

/** Reads a large ISO 2709 file in pieces, which may be on different machines. */
public final class InputPieces {
  private InputPieces() {}

  /** Whether the bytes are ISO 2709 as they stand, with no compression or byte-order mark. */
  public static boolean isDivisible(InputStream in, InputOptions options) throws IOException {
    byte[] head = in.readNBytes(OpenInput.HEAD);
    OpenInput content = OpenInput.open("", new ByteArrayInputStream(head), options.encoding());
    return !GunzipStream.isCompressed(head)
        && !content.isZip()
        && content.encoding().equals(options.encoding())
        && content.head().equals(new String(head, StandardCharsets.ISO_8859_1))
        && FormatDetector.marc(content.head()).equals(Optional.of(MarcSyntax.ISO_2709));
  }

  /** Whether it is gzip over a file that {@link #isDivisible}. */
  public static boolean isDivisibleUnpacked(InputStream in, InputOptions options)
      throws IOException {
    PushbackInputStream stream = new PushbackInputStream(in, 2);
    byte[] magic = stream.readNBytes(2);
    stream.unread(magic);
    try (GunzipStream content = new GunzipStream(stream, "", Long.MAX_VALUE)) {
      return GunzipStream.isCompressed(magic) && isDivisible(content, options);
    }
  }

  /** Takes the compression off, and says whether it was undamaged. */
  public static boolean unpack(InputStream in, OutputStream out) throws IOException {
    try (GunzipStream content = new GunzipStream(in, "", Long.MAX_VALUE)) {
      content.transferTo(out);
      return content.damage().isEmpty();
    }
  }

  /** The records that the reading gives, as the units that {@link Inputs} would make of them. */
  public static Units units(Consumer<Consumer<ReadRecord>> reading, InputOptions options) {
    return new Units() {
      @Override
      public void forEach(Consumer<Unit> sink) {
        reading.accept(record -> sink.accept(MarcUnits.of(record, options)));
      }

      @Override
      public Units identifiedBy(RecordMapper mapper) {
        return sink ->
            reading.accept(record -> sink.accept(MarcUnits.of(record, options, mapper::admit)));
      }
    };
  }
}
