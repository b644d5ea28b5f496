package colophon.marc.read;

import colophon.marc.read.decode.RawRecord;
import colophon.marc.read.decode.RecordDecoder;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Splits an ISO 2709 file into records. It goes by the terminators, because the stated lengths are
 * wrong after every careless change of encoding, and for every record over 99,999 bytes.
 */
final class Iso2709Reader {
  private static final char RECORD_END = 0x1D;

  /** Line ends, padding, and the marks of files joined end to end. */
  private static final String FILLER = "\r\n\t\0\u001a\u001d\u00ef\u00bb\u00bf";

  private static final Pattern LEADER_AND_ENTRY =
      Pattern.compile("\\d{5}[a-z ][a-z ][ -~]{3}[2 ]{2}\\d{5}[ -~]{3}[4 ][5 ][ -~]{2}0\\d{6}0{5}");

  private final ByteInput in;
  private final RecordDecoder decoder;
  private final RecordEmitter records;

  Iso2709Reader(ByteInput in, RecordDecoder decoder, RecordEmitter records) {
    this.in = in;
    this.decoder = decoder;
    this.records = records;
  }

  void read() throws IOException {
    readUpTo(Long.MAX_VALUE);
  }

  void skipToNextRecord() throws IOException {
    in.until(RECORD_END);
    in.take(RECORD_END);
  }

  /** Reads the records that begin before this offset. */
  void readUpTo(long end) throws IOException {
    while (in.peek() != ByteInput.END && in.offset() < end) {
      long offset = in.offset();
      String stretch = in.until(RECORD_END);
      boolean terminated = in.take(RECORD_END);
      int start = start(stretch);
      if (stretch.length() > RawRecord.MOST_BYTES) {
        RawRecord draft = new RawRecord("byte " + offset);
        draft.refuseAsTooLong();
        records.accept(draft);
      } else if (start < stretch.length()) {
        readStretch(stretch.substring(start), offset + start, terminated);
      }
    }
  }

  /** Blanks before a leader are filler, unless they stand for its five digits of length. */
  private static int start(String stretch) {
    int start = 0;
    while (start < stretch.length()
        && (stretch.charAt(start) == ' ' || FILLER.indexOf(stretch.charAt(start)) >= 0)) {
      start++;
    }
    boolean blankLength =
        stretch.startsWith("     ", start - 5) && stretch.startsWith("22", start + 5);
    return blankLength ? start - 5 : start;
  }

  /** A record that has lost its end must not take the next one with it. */
  private void readStretch(String stretch, long offset, boolean terminated) {
    RawRecord whole = new RawRecord("byte " + offset);
    if (Iso2709Directory.parse(stretch, terminated, whole)) {
      accept(whole);
      return;
    }
    Matcher leaders = LEADER_AND_ENTRY.matcher(stretch).region(1, stretch.length());
    int start = 0;
    while (start < stretch.length()) {
      boolean another = leaders.find();
      int end = another ? leaders.start() : stretch.length();
      RawRecord part = new RawRecord("byte " + (offset + start));
      Iso2709Directory.parse(stretch.substring(start, end), terminated && !another, part);
      accept(part);
      start = end;
    }
  }

  private void accept(RawRecord draft) {
    boolean unicode = draft.leader().startsWith("a", 9);
    decoder.decode(
        draft,
        unicode ? RecordDecoder.DeclaredEncoding.UNICODE : RecordDecoder.DeclaredEncoding.MARC_8);
    records.accept(draft);
  }
}
