package colophon.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import colophon.text.DecodedText;
import colophon.text.Encoding;
import colophon.text.Utf8Stream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.Locale;
import java.util.Optional;

/**
 * An open file, ready for a reader.
 *
 * @param stream the content, in an encoding in which ASCII is itself
 * @param head its beginning, with a character for each byte
 * @param encoding that of the stream, as far as it is known
 */
record OpenInput(String name, InputStream stream, String head, Encoding encoding) {
  static final int HEAD = 1 << 17;

  static OpenInput open(String name, InputStream in, Encoding named) throws IOException {
    Utf8Stream marked = Utf8Stream.from(in);
    PushbackInputStream stream = new PushbackInputStream(marked.stream(), HEAD);
    byte[] head = stream.readNBytes(HEAD);
    stream.unread(head);
    boolean wide =
        named.charset().filter(charset -> charset.name().matches(".*UTF-(16|32).*")).isPresent();
    Encoding encoding = marked.certain() || wide ? new Encoding(Optional.of(UTF_8), false) : named;
    return new OpenInput(name, stream, new String(head, ISO_8859_1), encoding);
  }

  /** The extension of the name, in small letters, before any {@code .gz}. */
  String extension() {
    String bare = name.toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
    return bare.contains(".") ? bare.substring(bare.lastIndexOf('.') + 1) : "";
  }

  /** The first lines as text. */
  String decodedHead() {
    String lines = head.length() < HEAD ? head : head.substring(0, head.lastIndexOf('\n') + 1);
    return DecodedText.from(lines.getBytes(ISO_8859_1), encoding).text();
  }

  boolean isWorkbook() {
    return isZip()
        && (head.contains("[Content_Types].xml")
            || head.contains("xl/")
            || extension().equals("xlsx"));
  }

  boolean isZip() {
    return head.startsWith("PK\3\4");
  }
}
