package colophon.marc.upgrade;

import org.apache.commons.lang3.StringUtils;

/**
 * A subfield's value, split from the ISBD mark that introduces the next subfield.
 *
 * @param mark such as {@code " :"} or {@code ","}, or empty; a full stop stays with the text
 */
record PunctuatedValue(String text, String mark) {
  private static final String MARKS = " :;,=/";

  static PunctuatedValue of(String value) {
    int end = value.length();
    while (end > 0 && MARKS.indexOf(value.charAt(end - 1)) >= 0) {
      end--;
    }
    return new PunctuatedValue(value.substring(0, end), value.substring(end));
  }

  /** The value with this mark at its end, unless it has a mark already. */
  static String ending(String value, String mark) {
    boolean doubled =
        mark.equals(".") && (value.endsWith(".") || value.endsWith("?") || value.endsWith("!"));
    return doubled || !of(value).mark.isEmpty() ? value : value + mark;
  }

  /** How many more of the opening character the text has than of the closing one. */
  static int unclosed(String text, char opening, char closing) {
    return StringUtils.countMatches(text, opening) - StringUtils.countMatches(text, closing);
  }
}
