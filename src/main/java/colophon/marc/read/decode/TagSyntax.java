package colophon.marc.read.decode;

/** Tests on the characters of a tag or an indicator. */
public final class TagSyntax {
  /** What people and systems write for a blank, to make it visible. */
  static final String BLANKS = " #\\_^\u00a0";

  private TagSyntax() {}

  public static boolean isControl(String tag) {
    return tag.startsWith("00");
  }

  /** A local tag of letters, such as FMT or CAT, is neither this nor a control field's. */
  public static boolean isData(String tag) {
    return !isControl(tag) && isNumber(tag);
  }

  /** 689 holds the subject chains of German catalogues, whose codes include capitals. */
  static boolean isLocal(String tag) {
    return tag.startsWith("9") || tag.equals("689") || !isNumber(tag);
  }

  public static boolean isNumber(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (!isDigit(text.charAt(i))) {
        return false;
      }
    }
    return !text.isEmpty();
  }

  public static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  /** Whether MARC allows the character as a subfield code or an indicator. */
  static boolean isCode(int c) {
    return isDigit(c) || (c >= 'a' && c <= 'z');
  }

  static boolean isWellFormed(String tag) {
    return tag.length() == 3
        && isInTag(tag.charAt(0))
        && isInTag(tag.charAt(1))
        && isInTag(tag.charAt(2));
  }

  private static boolean isInTag(char c) {
    return isCode(c) || (c >= 'A' && c <= 'Z');
  }

  static boolean areIndicators(String text) {
    return text.chars().allMatch(c -> isDigit(c) || BLANKS.indexOf(c) >= 0);
  }
}
