package colophon.marc.read;

import colophon.marc.read.decode.RawRecord;
import java.io.IOException;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * Finds the records in JSON, be they in an array, one to a line, or wrapped in a reply. Each is
 * then parsed alone, so that a syntax error costs one record and not the rest of the file.
 */
final class JsonRecordSplitter {
  private static final List<String> RECORD_KEYS =
      List.of("\"leader\"", "\"fields\"", "\"controlfield\"", "\"datafield\"");

  private final ByteInput in;
  private final RecordEmitter records;
  private final BiConsumer<RawRecord, String> sink;
  private final StringBuilder text = new StringBuilder();
  private long line;
  private int depth;
  private int openArrays;

  /** Where the last object began, if nothing but its first key has been read since. */
  private int objectStart = -1;

  private long objectLine;

  JsonRecordSplitter(ByteInput in, RecordEmitter records, BiConsumer<RawRecord, String> sink) {
    this.in = in;
    this.records = records;
    this.sink = sink;
  }

  void read() throws IOException {
    line = in.line();
    for (int c = in.read(); c != ByteInput.END; c = in.read()) {
      if (c == '{') {
        open();
      } else if (c == '"') {
        string();
      } else {
        other((char) c);
      }
    }
    boolean inRecord = depth > 0 && isRecord(text);
    flush(text.length());
    if (!inRecord && (openArrays > 0 || depth > 0)) {
      records.refuseFile("line " + in.line(), "cut-off", "The file ends before its JSON does.");
    }
  }

  private void open() {
    if (depth == 0) {
      flush(text.length());
      line = in.line();
    }
    objectStart = text.length();
    objectLine = in.line();
    depth++;
    append("{");
  }

  private void other(char c) {
    if (depth == 0) {
      openArrays += c == '[' ? 1 : c == ']' ? -1 : 0;
    }
    objectStart = c <= ' ' ? objectStart : -1;
    append(String.valueOf(c));
    if (c == '}' && depth > 0) {
      depth--;
      if (depth == 0) {
        flush(text.length());
      }
    }
  }

  /** A string cannot span lines, which limits the harm of a lost quotation mark. */
  private void string() throws IOException {
    StringBuilder string = new StringBuilder("\"");
    boolean escaped = true;
    while (escaped && string.length() <= RawRecord.MOST_BYTES) {
      String stretch = in.until('"', '\n');
      string.append(stretch);
      escaped = in.take('"') && endsInEscape(string.append('"'));
    }
    boolean recordKey = RECORD_KEYS.stream().anyMatch(key -> key.contentEquals(string));
    if (recordKey && objectStart > 0) {
      // What came before was a wrapper, or a record that has lost a closing brace.
      openArrays +=
          isRecord(text) ? 0 : text.chars().map(c -> c == '[' ? 1 : c == ']' ? -1 : 0).sum();
      flush(objectStart);
      line = objectLine;
      depth = 1;
    }
    objectStart = -1;
    append(string);
  }

  private static boolean endsInEscape(StringBuilder string) {
    int at = string.length() - 2;
    while (string.charAt(at) == '\\') {
      at--;
    }
    return (string.length() - at) % 2 == 1;
  }

  private void append(CharSequence more) {
    if (text.length() <= RawRecord.MOST_BYTES) {
      text.append(more);
    }
  }

  private void flush(int end) {
    String piece = text.substring(0, end);
    text.delete(0, end);
    if (isRecord(piece)) {
      sink.accept(new RawRecord("line " + line), piece);
    }
    line = in.line();
  }

  private static boolean isRecord(CharSequence piece) {
    String json = piece.toString();
    return RECORD_KEYS.stream().anyMatch(json::contains) || json.contains("\"subfields\"");
  }
}
