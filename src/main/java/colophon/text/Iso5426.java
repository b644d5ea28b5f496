package colophon.text;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Map;
import org.marc4j.converter.impl.CodeTableInterface;
import org.marc4j.converter.impl.UnimarcCodeTableGenerated;

/**
 * ISO 5426, the Latin character set of UNIMARC, for decoding only. It uses marc4j's code table but
 * not its converters, which pass on as Latin-1 what they cannot decode.
 */
public final class Iso5426 extends Charset {
  public static final Charset CHARSET = new Iso5426();

  private static final CodeTableInterface TABLE = new UnimarcCodeTableGenerated();
  private static final int EXTENDED_LATIN = 0x50;

  /** Where marc4j's table departs from the standard, and the later codes for non-sorting text. */
  private static final Map<Integer, Character> CORRECTED =
      Map.of(0xA2, '„', 0xB0, 'ʻ', 0xB1, 'ʼ', 0x98, '\u0098', 0x9C, '\u009c');

  /** Escape, shift out and shift in lead to other scripts, whose bytes must not pass for Latin. */
  private static final String SHIFTS = "\u001b\u000e\u000f";

  private static final int MOST_MARKS = 4;

  private Iso5426() {
    super("ISO-5426", new String[0]);
  }

  @Override
  public boolean contains(Charset other) {
    return other.equals(this) || other.equals(StandardCharsets.US_ASCII);
  }

  @Override
  public boolean canEncode() {
    return false;
  }

  @Override
  public CharsetEncoder newEncoder() {
    throw new UnsupportedOperationException("ISO 5426 is only read");
  }

  @Override
  public CharsetDecoder newDecoder() {
    return new CharsetDecoder(this, 1, 2) {
      @Override
      protected CoderResult decodeLoop(ByteBuffer in, CharBuffer out) {
        return decodeLetters(in, out);
      }
    };
  }

  /** A diacritic comes before its letter, so it stays in the input until the letter is there. */
  private static CoderResult decodeLetters(ByteBuffer in, CharBuffer out) {
    StringBuilder marks = new StringBuilder();
    while (in.position() + marks.length() < in.limit()) {
      int code = in.get(in.position() + marks.length()) & 0xFF;
      char c =
          code < 0x80
              ? (char) code
              : CORRECTED.getOrDefault(code, TABLE.getChar(code, EXTENDED_LATIN));
      if ((c == 0 && code != 0) || SHIFTS.indexOf(c) >= 0 || marks.length() > MOST_MARKS) {
        return CoderResult.malformedForLength(1);
      }
      if (Character.getType(c) == Character.NON_SPACING_MARK) {
        marks.append(c);
        continue;
      }
      String letter = Normalizer.normalize(c + marks.toString(), Normalizer.Form.NFC);
      if (out.remaining() < letter.length()) {
        return CoderResult.OVERFLOW;
      }
      out.put(letter);
      in.position(in.position() + marks.length() + 1);
      marks.setLength(0);
    }
    return CoderResult.UNDERFLOW;
  }
}
