package colophon.marc.read;

import colophon.marc.read.decode.RawRecord;
import java.io.IOException;

/**
 * Splits XML into tags and text. An XML parser must stop at the first error, and exports are full
 * of stray control characters and ampersands; this goes on, so that one record's fault is its own.
 * It knows nothing of DTDs, and so can neither fetch nor expand anything.
 */
final class LenientXmlScanner {
  /** What the scanner has come to. */
  enum Token {
    START,
    END,
    /** Character data, with its references unresolved. */
    TEXT,
    DECLARATION,
    /** A "<" that begins no tag. */
    BROKEN,
    FINISHED
  }

  private final ByteInput in;
  private String content = "";
  private String name = "";
  private boolean closesItself;

  LenientXmlScanner(ByteInput in) {
    this.in = in;
  }

  long line() {
    return in.line();
  }

  long offset() {
    return in.offset();
  }

  /** The element's name without its prefix. */
  String name() {
    return name;
  }

  /** The text, or all that is between the angle brackets. */
  String content() {
    return content;
  }

  Token next() throws IOException {
    if (closesItself) {
      closesItself = false;
      return Token.END;
    }
    if (in.peek() == ByteInput.END) {
      return Token.FINISHED;
    }
    if (!in.take('<')) {
      content = in.until('<');
      return Token.TEXT;
    }
    return in.take('!') ? commentOrSection() : tag();
  }

  /** The attribute's value, or the empty string if the tag has none. */
  String attribute(String wanted) {
    int open = nextQuote(content, 0);
    int from = 0;
    while (open >= 0) {
      int close = content.indexOf(content.charAt(open), open + 1);
      int end = open;
      while (end > from && (content.charAt(end - 1) == '=' || content.charAt(end - 1) <= ' ')) {
        end--;
      }
      int start = end - wanted.length();
      if (close > 0
          && start > 0
          && content.startsWith(wanted, start)
          && content.charAt(start - 1) <= ' ') {
        return content.substring(open + 1, close);
      }
      from = close + 1;
      open = close < 0 ? -1 : nextQuote(content, from);
    }
    return "";
  }

  private Token tag() throws IOException {
    content = in.until('>', '<');
    for (int signs = 0; signs < 8 && endsInQuotes() && in.take('>'); signs++) {
      content = content + ">" + in.until('>', '<');
    }
    if (!in.take('>') || content.isEmpty()) {
      return Token.BROKEN;
    }
    if (content.charAt(0) == '?') {
      return Token.DECLARATION;
    }
    boolean end = content.charAt(0) == '/';
    int start = end ? 1 : 0;
    int stop = start;
    while (stop < content.length() && content.charAt(stop) > ' ' && content.charAt(stop) != '/') {
      start = content.charAt(stop++) == ':' ? stop : start;
    }
    name = content.substring(start, stop);
    closesItself = !end && content.endsWith("/");
    return end ? Token.END : Token.START;
  }

  private boolean endsInQuotes() {
    int open = nextQuote(content, 0);
    while (open >= 0) {
      int close = content.indexOf(content.charAt(open), open + 1);
      if (close < 0) {
        return true;
      }
      open = nextQuote(content, close + 1);
    }
    return false;
  }

  private static int nextQuote(String text, int from) {
    for (int at = from; at < text.length(); at++) {
      if (text.charAt(at) == '"' || text.charAt(at) == '\'') {
        return at;
      }
    }
    return -1;
  }

  private Token commentOrSection() throws IOException {
    if (in.take('-')) {
      through("--");
      content = "";
    } else if (in.take('[')) {
      String section = through("]]");
      content = section.substring(section.indexOf('[') + 1).replace("&", "&amp;");
    } else {
      content = "!" + in.until('>', '<');
      in.take('>');
      return content.length() > 1 && Character.isUpperCase(content.charAt(1))
          ? Token.DECLARATION
          : Token.BROKEN;
    }
    return Token.TEXT;
  }

  /** The text before the ending and its ">". */
  private String through(String ending) throws IOException {
    StringBuilder text = new StringBuilder();
    while (true) {
      String stretch = in.until('>');
      boolean more = in.take('>');
      if (stretch.endsWith(ending) || !more) {
        return text.append(stretch, 0, stretch.length() - (more ? ending.length() : 0)).toString();
      }
      if (text.length() <= RawRecord.MOST_BYTES) {
        text.append(stretch).append('>');
      }
    }
  }
}
