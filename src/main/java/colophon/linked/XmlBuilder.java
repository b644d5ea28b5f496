package colophon.linked;

import colophon.text.XmlText;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Builds XML, or HTML that is written as XML. Text and attributes are always escaped, and a
 * character that XML forbids becomes U+FFFD. Attributes are given as names and values in turn.
 */
public final class XmlBuilder {
  private final StringBuilder out;
  private final Deque<String> open = new ArrayDeque<>();

  private XmlBuilder(String prologue) {
    this.out = new StringBuilder(prologue);
  }

  public static XmlBuilder xml() {
    return new XmlBuilder(XmlText.DECLARATION);
  }

  /** A piece to {@link #include} in another. */
  public static XmlBuilder fragment() {
    return new XmlBuilder("");
  }

  /** An English page, open at the start of its body. */
  public static XmlBuilder html(String title) {
    return new XmlBuilder("<!DOCTYPE html>\n")
        .open("html", "lang", "en")
        .open("head")
        .include("<meta charset=\"utf-8\"/>")
        .include("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\"/>")
        .element("title", title)
        .close()
        .open("body");
  }

  public XmlBuilder open(String name, String... attributes) {
    startTag(name, attributes);
    out.append('\n');
    open.push(name);
    return this;
  }

  public XmlBuilder close() {
    out.append("</").append(open.pop()).append(">\n");
    return this;
  }

  public XmlBuilder element(String name, String text, String... attributes) {
    startTag(name, attributes);
    escape(text, false);
    out.append("</").append(name).append(">\n");
    return this;
  }

  /** Adds what another writer has made, which must be well-formed. */
  public XmlBuilder include(String markup) {
    out.append(XmlText.replaceForbidden(markup).strip()).append('\n');
    return this;
  }

  /** Closes the elements that are still open. */
  public String finish() {
    while (!open.isEmpty()) {
      close();
    }
    return out.toString();
  }

  private void startTag(String name, String... attributes) {
    out.append('<').append(name);
    for (int i = 0; i < attributes.length; i += 2) {
      out.append(' ').append(attributes[i]).append("=\"");
      escape(attributes[i + 1], true);
      out.append('"');
    }
    out.append('>');
  }

  private void escape(String text, boolean attribute) {
    String legal = XmlText.replaceForbidden(text);
    for (int i = 0; i < legal.length(); i++) {
      char character = legal.charAt(i);
      switch (character) {
        case '&' -> out.append("&amp;");
        case '<' -> out.append("&lt;");
        case '>' -> out.append("&gt;");
        case '\r' -> out.append("&#13;");
        case '"' -> out.append(attribute ? "&quot;" : "\"");
        default -> out.append(character);
      }
    }
  }
}
