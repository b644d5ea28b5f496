package colophon.marc.read.decode;

import java.util.Map;
import java.util.regex.Matcher;
import org.marc4j.converter.impl.CodeTableGenerated;
import org.marc4j.converter.impl.CodeTableInterface;

/**
 * Decodes one value from MARC-8, by marc4j's code tables. marc4j's own converter is not used since
 * it guesses at damaged text; here what cannot be decoded becomes U+FFFD, for the caller to report.
 */
public final class Marc8Decoder {
  public static final char ESCAPE = 0x1B;
  static final char UNKNOWN = 0xFFFD;

  private static final CodeTableInterface TABLE = new CodeTableGenerated();
  private static final char ASCII = 'B';
  private static final char ANSEL = 'E';
  private static final char EAST_ASIAN = '1';
  private static final String SETS = "1234BENQSbgp";

  /** The halves that close a ligature and a double tilde. Unicode has one mark for the pair. */
  private static final String SECOND_HALVES = "\u00ec\u00fb";

  /** The East Asian characters that do not fit the 16 bits of marc4j's table. */
  private static final Map<Integer, Integer> SUPPLEMENTARY =
      Map.of(0x217559, 0x212C4, 0x222A34, 0x2251B, 0x223339, 0x22C4D);

  /** Sharp s and the euro sign, which joined ANSEL late. */
  private static final Map<Character, Character> ADDED = Map.of('\u00c7', 'ß', '\u00c8', '€');

  private final String bytes;
  private final StringBuilder text = new StringBuilder();
  private final StringBuilder marks = new StringBuilder();
  private char lowSet = ASCII;
  private char highSet = ANSEL;
  private int at;

  private Marc8Decoder(String bytes) {
    this.bytes = bytes;
  }

  /** Each character of the argument stands for one byte. */
  public static String decode(String bytes) {
    return new Marc8Decoder(bytes).decode();
  }

  private String decode() {
    while (at < bytes.length()) {
      char c = bytes.charAt(at);
      char set = c < 0x80 ? lowSet : highSet;
      if (c == ESCAPE) {
        escape();
      } else if (c == '&' && set == ASCII && !marks.isEmpty()) {
        reference();
      } else if (c <= ' ' || set == ASCII) {
        letter(bytes.charAt(at++) & 0x7F);
      } else if (set == EAST_ASIAN) {
        eastAsian();
      } else {
        single(bytes.charAt(at++), c >= 0x80 && c < 0xA0 ? ANSEL : set);
      }
    }
    return text.append(marks).toString();
  }

  /** A diacritic can stand before a letter that MARC-8 has only a character reference for. */
  private void reference() {
    Matcher reference = CharacterReferences.NUMERIC.matcher(bytes).region(at, bytes.length());
    boolean found = reference.lookingAt();
    text.append(found ? reference.group() : "&").append(marks);
    marks.setLength(0);
    at = found ? reference.end() : at + 1;
  }

  private void single(char c, char set) {
    if (set == ANSEL && SECOND_HALVES.indexOf(c) >= 0) {
      return;
    }
    char listed = TABLE.getChar(c, set);
    char decoded = set == ANSEL ? ADDED.getOrDefault(c, listed) : listed;
    if (decoded != 0 && TABLE.isCombining(c, set, set)) {
      marks.append(decoded);
    } else {
      letter(decoded == 0 ? UNKNOWN : decoded);
    }
  }

  private void eastAsian() {
    int code = 0;
    int length = 0;
    while (length < 3 && at < bytes.length() && bytes.charAt(at) != ESCAPE) {
      code = (code << 8) | (bytes.charAt(at++) & 0x7F);
      length++;
    }
    int decoded =
        length < 3 ? 0 : SUPPLEMENTARY.getOrDefault(code, (int) TABLE.getChar(code, EAST_ASIAN));
    letter(decoded == 0 ? UNKNOWN : decoded);
  }

  /** MARC-8 writes diacritics before their letter, and Unicode after it. */
  private void letter(int codePoint) {
    text.appendCodePoint(codePoint).append(marks);
    marks.setLength(0);
  }

  private void escape() {
    boolean high = false;
    for (at++; at < bytes.length() && "$(,)-!".indexOf(bytes.charAt(at)) >= 0; at++) {
      high |= bytes.charAt(at) == ')' || bytes.charAt(at) == '-';
    }
    char set = at < bytes.length() ? bytes.charAt(at) : 0;
    set = set == 's' ? ASCII : set;
    if (SETS.indexOf(set) < 0) {
      letter(UNKNOWN);
      return;
    }
    at++;
    if (high) {
      highSet = set;
    } else {
      lowSet = set;
    }
  }
}
