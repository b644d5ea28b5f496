package colophon.text;

import java.util.regex.Pattern;

/** What every writer of XML needs: the declaration, and text that XML 1.0 can carry. */
public final class XmlText {
  public static final String DECLARATION = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

  private static final Pattern FORBIDDEN =
      Pattern.compile("[^\\t\\n\\r\\x20-\\x{D7FF}\\x{E000}-\\x{FFFD}\\x{10000}-\\x{10FFFF}]");

  private XmlText() {}

  /** Puts U+FFFD in the place of each character that XML forbids, such as a bell or an escape. */
  public static String replaceForbidden(String text) {
    return FORBIDDEN.matcher(text).replaceAll("\uFFFD");
  }

  /** Escapes text for an element, so that a parser gives it back unchanged. */
  public static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("\r", "&#13;");
  }

  /** Escapes an attribute's value, in which a parser would read a tab or a line end as a space. */
  public static String escapeAttribute(String text) {
    return escape(text).replace("\t", "&#9;").replace("\n", "&#10;");
  }
}
