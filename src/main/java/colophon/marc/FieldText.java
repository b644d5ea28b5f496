package colophon.marc;

import java.text.Normalizer;

/** Normalises the text of a field, so that it is the same whatever file it came from. */
final class FieldText {
  /** No character below this one changes under NFC. */
  private static final char FIRST_COMBINING = 0x300;

  private FieldText() {}

  /** NFC on one line, without the characters that XML and ISO 2709 cannot carry. */
  static String clean(String text) {
    boolean composed = true;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' || c >= Character.MIN_SURROGATE) {
        return Normalizer.normalize(withoutControls(text), Normalizer.Form.NFC);
      }
      composed &= c < FIRST_COMBINING;
    }
    return composed ? text : Normalizer.normalize(text, Normalizer.Form.NFC);
  }

  /** A line break and the indentation round it are one space, or nothing at either end. */
  private static String withoutControls(String text) {
    StringBuilder kept = new StringBuilder(text.length());
    boolean broken = false;
    for (int c : text.codePoints().toArray()) {
      if (c == '\n' || c == '\r' || c == '\t') {
        broken = true;
        while (!kept.isEmpty() && kept.charAt(kept.length() - 1) == ' ') {
          kept.setLength(kept.length() - 1);
        }
      } else if (isText(c) && !(broken && c == ' ')) {
        if (broken && !kept.isEmpty()) {
          kept.append(' ');
        }
        broken = false;
        kept.appendCodePoint(c);
      }
    }
    return kept.toString();
  }

  private static boolean isText(int c) {
    boolean surrogate = c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE;
    return c >= ' ' && !surrogate && c != 0xFEFF && c != 0xFFFE && c != 0xFFFF;
  }

  static String checkTag(String tag) {
    if (tag.length() != 3
        || !(isCode(tag.charAt(0)) && isCode(tag.charAt(1)) && isCode(tag.charAt(2)))) {
      throw new IllegalArgumentException("'" + tag + "' is not a tag");
    }
    return tag;
  }

  static boolean isCode(char c) {
    return c > ' ' && c <= '~';
  }
}
