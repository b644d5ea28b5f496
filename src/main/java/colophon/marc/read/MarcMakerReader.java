package colophon.marc.read;

import colophon.marc.read.decode.RawRecord;
import colophon.marc.read.decode.RecordDecoder;
import colophon.marc.read.decode.TagSyntax;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the MARCMaker text that MarcEdit saves as {@code .mrk}. */
final class MarcMakerReader {
  private static final Pattern FIELD_START =
      Pattern.compile("[ \t]*=(\\w{3})(?: {1,2}|\t|$)|=(\\d{3})(?=[\\d\\\\]{2}\\$)");

  /** A line that was meant as a field. Any other continues the line before it. */
  private static final Pattern DAMAGED_FIELD = Pattern.compile("=\\S|.{0,2}(?:\\d{3}|LDR)  ");

  private static final Set<String> LEADER_TAGS = Set.of("LDR", "ldr", "000");
  private static final Pattern PRICE = Pattern.compile("\\d[\\d,]*\\.\\d\\d(?!\\d)");

  private record Line(String tag, StringBuilder text) {}

  private final ByteInput in;
  private final RecordDecoder decoder;
  private final RecordEmitter records;
  private final List<Line> lines = new ArrayList<>();
  private RawRecord draft = new RawRecord("");
  private long start = -1;

  MarcMakerReader(ByteInput in, RecordDecoder decoder, RecordEmitter records) {
    this.in = in;
    this.decoder = decoder;
    this.records = records;
  }

  void read() throws IOException {
    boolean afterGap = true;
    while (in.peek() != ByteInput.END) {
      long number = in.line();
      long offset = in.offset();
      String line = in.readLine();
      if (line.isBlank()) {
        afterGap = true;
        continue;
      }
      Matcher field = FIELD_START.matcher(line);
      String tag = !field.lookingAt() ? "" : field.group(field.group(1) != null ? 1 : 2);
      if (tag.isEmpty() && afterGap && line.startsWith("#")) {
        continue;
      }
      if (start < 0 || LEADER_TAGS.contains(tag) || (afterGap && endsRecord(tag))) {
        finish();
        draft = new RawRecord("line " + number);
        start = offset;
      }
      if (in.offset() - start > RawRecord.MOST_BYTES) {
        draft.refuseAsTooLong();
      } else if (!tag.isEmpty()) {
        lines.add(new Line(tag, new StringBuilder(line.substring(field.end()))));
      } else if (lines.isEmpty() || DAMAGED_FIELD.matcher(line).lookingAt()) {
        draft.refuse(
            "bad-line", "Line " + number + " is not a field: " + RawRecord.quote(line) + ".");
      } else {
        StringBuilder text = lines.getLast().text();
        boolean spaced = text.isEmpty() || text.charAt(text.length() - 1) == ' ';
        text.append(spaced ? "" : " ").append(line.strip());
      }
      afterGap = false;
    }
    in.reportUnendedLine(draft);
    finish();
  }

  /** A stray empty line inside a record does not end it: the fields go on where they were. */
  private boolean endsRecord(String nextTag) {
    if (lines.isEmpty() || !LEADER_TAGS.contains(lines.getFirst().tag())) {
      return true;
    }
    return !TagSyntax.isData(nextTag)
        && !TagSyntax.isControl(lines.getLast().tag())
        && lines.size() > 1;
  }

  private void finish() {
    if (start < 0) {
      return;
    }
    for (Line line : lines) {
      String text = line.text().toString();
      if (LEADER_TAGS.contains(line.tag())) {
        draft.setLeader(text);
      } else if (TagSyntax.isControl(line.tag())) {
        draft.add(RawRecord.Field.control(line.tag(), text.replace('\\', ' ')));
      } else {
        draft.add(line.tag(), pieces(line.tag(), text));
      }
    }
    lines.clear();
    decoder.decode(draft, RecordDecoder.DeclaredEncoding.NONE);
    draft.replaceValues(MarcMakerMnemonics::resolve);
    records.accept(draft);
  }

  /** People who type a price forget that its dollar sign must be written as a mnemonic. */
  private List<String> pieces(String tag, String text) {
    List<String> pieces = new ArrayList<>();
    boolean mayHavePrice = tag.startsWith("02") || tag.equals("037") || tag.startsWith("5");
    for (String piece : ByteInput.split(text, "$")) {
      if (pieces.size() > 1 && mayHavePrice && PRICE.matcher(piece).lookingAt()) {
        draft.warn(
            "bad-subfield-code",
            "In field " + tag + ", " + RawRecord.quote("$" + piece) + " was read as a price.");
        pieces.add(pieces.removeLast() + "$" + piece);
      } else {
        pieces.add(piece);
      }
    }
    return pieces;
  }
}
