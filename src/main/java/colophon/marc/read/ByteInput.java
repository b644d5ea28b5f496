package colophon.marc.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import colophon.marc.read.decode.RawRecord;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;

/** A stream read byte by byte or a stretch at a time, which knows its line and offset. */
final class ByteInput {
  static final int END = -1;

  private final InputStream in;
  private final byte[] buffer = new byte[1 << 16];
  private int next;
  private int filled;
  private long before;
  private long line = 1;
  private boolean endsInLine;

  ByteInput(InputStream in) {
    this(in, 0);
  }

  /** For a stream that begins at this offset of its file. */
  ByteInput(InputStream in, long offset) {
    this.in = in;
    this.before = offset;
  }

  long line() {
    return line;
  }

  long offset() {
    return before + next;
  }

  int peek() throws IOException {
    return next < filled || fill() ? buffer[next] & 0xFF : END;
  }

  int read() throws IOException {
    int c = peek();
    if (c != END) {
      next++;
      line += c == '\n' ? 1 : 0;
    }
    return c;
  }

  /** Skips the byte if it is the next one. */
  boolean take(int expected) throws IOException {
    return peek() == expected && read() != END;
  }

  /**
   * The bytes before the next one that is either stop, or before the end, a character for each.
   * What exceeds {@link RawRecord#MOST_BYTES} is skipped, which the caller can tell from the
   * length.
   */
  String until(char stop, char otherStop) throws IOException {
    StringBuilder earlier = null;
    while (true) {
      int start = next;
      int at = next;
      while (at < filled && buffer[at] != stop && buffer[at] != otherStop) {
        line += buffer[at++] == '\n' ? 1 : 0;
      }
      next = at;
      String stretch = new String(buffer, start, at - start, ISO_8859_1);
      if (at < filled && earlier == null) {
        return stretch;
      }
      earlier = earlier == null ? new StringBuilder() : earlier;
      if (earlier.length() <= RawRecord.MOST_BYTES) {
        earlier.append(stretch);
      }
      if (at < filled || !fill()) {
        return earlier.toString();
      }
    }
  }

  String until(char stop) throws IOException {
    return until(stop, stop);
  }

  /** The next line, whichever system ended it, without the marks of files joined end to end. */
  String readLine() throws IOException {
    String text = until('\n', '\r');
    endsInLine = peek() == END && text.chars().anyMatch(c -> c > ' ');
    if (take('\r') && peek() != '\n') {
      line++;
    } else {
      take('\n');
    }
    return text.replace("\u00ef\u00bb\u00bf", "").replace("\u001a", "");
  }

  /** In a format with no mark for the end of a record, this is the only sign of a cut. */
  void reportUnendedLine(RawRecord last) {
    if (endsInLine) {
      last.warn(
          "cut-off", "The file ends without a line end. Check that its last record is whole.");
    }
  }

  static List<String> split(String text, String delimiter) {
    List<String> pieces = new ArrayList<>();
    int start = 0;
    for (int at = text.indexOf(delimiter); at >= 0; at = text.indexOf(delimiter, start)) {
      pieces.add(text.substring(start, at));
      start = at + delimiter.length();
    }
    pieces.add(text.substring(start));
    return pieces;
  }

  private boolean fill() throws IOException {
    before += filled;
    next = 0;
    filled = 0;
    filled = Math.max(0, in.read(buffer));
    return filled > 0;
  }
}
