package colophon.spark.stage;

import colophon.input.InputOptions;
import colophon.marc.Dialect;
import colophon.text.Encoding;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * How the files of a build are read, in a form that can be sent to the executors.
 *
 * @param encoding null if it is to be detected
 * @param pieceSize the bytes of an ISO 2709 file that one task reads
 */
public record ReadingSettings(
    String base, String dialect, @Nullable String encoding, long pieceSize)
    implements Serializable {
  public InputOptions options(String source) {
    return InputOptions.into(source)
        .withBase(base)
        .withDialect(Dialect.named(dialect))
        .withEncoding(encoding == null ? Encoding.DETECTED : Encoding.named(encoding));
  }
}
