package colophon.marc.read;

import colophon.marc.read.decode.RawRecord;
import colophon.marc.read.decode.RecordDecoder;
import colophon.marc.read.decode.TagSyntax;
import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads Aleph sequential, in which a line is {@code 000000042 24510 L $$aEmma}. */
final class AlephSequentialReader {
  private static final Pattern LINE =
      Pattern.compile("(\\d{9}) (\\w{3})(.{2}) \\w(?: (.*))?", Pattern.DOTALL);

  /** Alma writes its own longer numbers, and may leave out the letter for the script. */
  private static final Pattern ALMA_LINE =
      Pattern.compile("(\\d{10,19}) (\\w{3})(.{2})(?: [A-Z](?= |$))?(?: (.*))?", Pattern.DOTALL);

  private static final Pattern NUMBER = Pattern.compile("\\d{10,19}(?= \\w{3}.. )|\\d{9}(?=.)");

  /** Aleph splits a long field. With two carets the split is inside a subfield. */
  private static final String CONTINUES_SUBFIELD = "$$9^^";

  private static final String CONTINUES_FIELD = "$$9^";

  private final ByteInput in;
  private final RecordDecoder decoder;
  private final RecordEmitter records;
  private RawRecord draft = new RawRecord("");
  private String systemNumber = "";
  private long start = -1;

  AlephSequentialReader(ByteInput in, RecordDecoder decoder, RecordEmitter records) {
    this.in = in;
    this.decoder = decoder;
    this.records = records;
  }

  void read() throws IOException {
    while (in.peek() != ByteInput.END) {
      long number = in.line();
      long offset = in.offset();
      String line = in.readLine();
      if (line.isBlank()) {
        continue;
      }
      Matcher numbered = NUMBER.matcher(line);
      String owner = numbered.lookingAt() ? numbered.group() : systemNumber;
      if (start < 0 || !owner.equals(systemNumber)) {
        finish();
        draft = new RawRecord("line " + number);
        systemNumber = owner;
        start = offset;
      }
      Matcher field = (owner.length() > 9 ? ALMA_LINE : LINE).matcher(line);
      if (in.offset() - start > RawRecord.MOST_BYTES) {
        draft.refuseAsTooLong();
      } else if (field.matches()) {
        add(field.group(2), field.group(3), field.group(4) == null ? "" : field.group(4));
      } else {
        draft.refuse(
            "bad-line", "Line " + number + " is not a field: " + RawRecord.quote(line) + ".");
      }
    }
    in.reportUnendedLine(draft);
    finish();
  }

  private void add(String tag, String indicators, String text) {
    List<RawRecord.Field> fields = draft.fields();
    if (tag.equals("LDR")) {
      draft.setLeader(text);
    } else if (TagSyntax.isControl(tag) || (!TagSyntax.isData(tag) && !text.contains("$$"))) {
      draft.add(RawRecord.Field.control(tag, text.replace('^', ' ')));
    } else if (text.startsWith(CONTINUES_FIELD)
        && !fields.isEmpty()
        && fields.getLast().tag().equals(tag)) {
      continueField(tag, text);
    } else {
      draft.add(tag, pieces(indicators + text));
    }
  }

  private void continueField(String tag, String text) {
    boolean inSubfield = text.startsWith(CONTINUES_SUBFIELD);
    List<RawRecord.RawSubfield> parts = draft.fields().getLast().parts();
    draft.add(
        tag,
        pieces(
            "  " + text.substring((inSubfield ? CONTINUES_SUBFIELD : CONTINUES_FIELD).length())));
    List<RawRecord.RawSubfield> more = draft.fields().removeLast().parts();
    if (inSubfield && !parts.isEmpty() && !more.isEmpty()) {
      RawRecord.RawSubfield begun = parts.removeLast();
      parts.add(
          new RawRecord.RawSubfield(
              begun.code(), begun.value().stripTrailing() + " " + more.removeFirst().value()));
    }
    parts.addAll(more);
  }

  /** In "US$$$b", the first dollar sign is text. */
  private static List<String> pieces(String text) {
    List<String> pieces = ByteInput.split(text, "$$");
    for (int i = 1; i < pieces.size(); i++) {
      if (pieces.get(i).startsWith("$")) {
        pieces.set(i - 1, pieces.get(i - 1) + "$");
        pieces.set(i, pieces.get(i).substring(1));
      }
    }
    return pieces;
  }

  private void finish() {
    if (start < 0) {
      return;
    }
    if (draft.value("001", RawRecord.NO_CODE).isBlank() && !systemNumber.isEmpty()) {
      draft.fields().addFirst(RawRecord.Field.control("001", systemNumber));
    }
    boolean deleted =
        draft.value("DEL", "a").equals("Y") || draft.value("STA", "a").equals("DELETED");
    if (deleted) {
      String leader = draft.leader().length() > 6 ? draft.leader() : "00000nam a2200000   4500";
      draft.setLeader("00000d" + leader.substring(6));
    }
    decoder.decode(draft, RecordDecoder.DeclaredEncoding.NONE);
    records.accept(draft);
  }
}
