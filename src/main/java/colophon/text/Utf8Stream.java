package colophon.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.io.input.ReaderInputStream;

/**
 * A stream with its byte-order mark taken off, and UTF-16 or UTF-32 turned into UTF-8, so that a
 * reader needs to know only encodings in which ASCII is itself.
 *
 * @param certain whether the stream is known to be UTF-8 now; if not, it is untouched
 */
public record Utf8Stream(InputStream stream, boolean certain) {
  private static final int HEAD = 64;

  /** UTF-32 comes first, since its little-endian mark begins with that of UTF-16. */
  private static final List<Charset> WIDE =
      List.of(Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE);

  public static Utf8Stream from(InputStream in) throws IOException {
    PushbackInputStream stream = new PushbackInputStream(in, HEAD);
    byte[] head = stream.readNBytes(HEAD);
    Optional<Charset> wide = WIDE.stream().filter(charset -> isIn(charset, head)).findFirst();
    int mark = markLength(wide.orElse(UTF_8), head);
    stream.unread(head, mark, head.length - mark);
    return wide.isPresent()
        ? new Utf8Stream(transcode(stream, wide.get()), true)
        : new Utf8Stream(stream, mark > 0);
  }

  /** The stream's text as UTF-8. */
  public static InputStream transcode(InputStream in, Charset charset) throws IOException {
    return ReaderInputStream.builder()
        .setReader(new InputStreamReader(in, charset))
        .setCharset(UTF_8)
        .get();
  }

  public static boolean isValid(byte[] bytes) {
    return !UTF_8
        .newDecoder()
        .decode(ByteBuffer.wrap(bytes), CharBuffer.allocate(bytes.length), true)
        .isError();
  }

  /** Whether more of the bytes beyond ASCII form characters than fail to: damaged, not foreign. */
  public static boolean isMostlyValid(byte[] bytes) {
    return new String(bytes, UTF_8).chars().map(c -> c == 0xFFFD ? -1 : c > 0x7F ? 1 : 0).sum() > 0;
  }

  /** Without a mark, wide text shows itself by being mostly ASCII when it is read so. */
  private static boolean isIn(Charset charset, byte[] head) {
    if (markLength(charset, head) > 0) {
      return true;
    }
    String text = new String(head, charset);
    long ascii = text.chars().filter(c -> c >= '\t' && c <= '~').count();
    return ascii > 1 && 4 * ascii >= 3L * text.length();
  }

  private static int markLength(Charset charset, byte[] head) {
    byte[] mark = "\ufeff".getBytes(charset);
    return Arrays.equals(mark, Arrays.copyOf(head, Math.min(mark.length, head.length)))
        ? mark.length
        : 0;
  }
}
