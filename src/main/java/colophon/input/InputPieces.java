package colophon.input;

import colophon.marc.read.MarcSyntax;
import colophon.marc.read.ReadRecord;
import colophon.model.RecordMapper;
import colophon.model.Unit;
import colophon.model.Units;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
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
