package colophon.marc.read;

import colophon.marc.read.decode.CharacterReferences;
import colophon.marc.read.decode.RawRecord;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Set;

/** Gathers one MARCXML record from the tags and text inside its {@code record} element. */
final class XmlRecordBuilder {
  static final Set<String> ELEMENTS = Set.of("leader", "controlfield", "datafield", "subfield");

  private final LenientXmlScanner scanner;
  private final RawRecord draft;
  private final long start;
  private final Deque<String> open = new ArrayDeque<>();
  private final StringBuilder text = new StringBuilder();
  private String label = "";

  XmlRecordBuilder(LenientXmlScanner scanner, long line) {
    this.scanner = scanner;
    this.draft = new RawRecord("line " + line);
    this.start = scanner.offset();
  }

  RawRecord draft() {
    return draft;
  }

  /** The raw record, once the end tag of the record has come. */
  RawRecord finish() {
    if (!open.isEmpty()) {
      refuse("<" + open.peek() + "> is not closed");
    }
    return draft;
  }

  void start() {
    String name = scanner.name();
    String parent = open.isEmpty() ? "record" : open.peek();
    if (isTooLong()) {
      return;
    }
    open.push(name);
    boolean known = ELEMENTS.contains(name);
    if (known
        ? !parent.equals(name.equals("subfield") ? "datafield" : "record")
        : ELEMENTS.contains(parent) || !scanner.attribute("tag").isEmpty()) {
      refuse(RawRecord.quote("<" + name + ">") + " has no place in <" + parent + ">");
    }
    text.setLength(0);
    if (name.equals("datafield")) {
      draft.add(
          new RawRecord.Field(
              attribute("tag"), attribute("ind1"), attribute("ind2"), new ArrayList<>()));
    } else if (known) {
      label = attribute(name.equals("subfield") ? "code" : "tag");
    }
  }

  void end() {
    String name = scanner.name();
    if (isTooLong()) {
      return;
    }
    if (!name.equals(open.poll())) {
      refuse(RawRecord.quote("</" + name + ">") + " closes nothing");
    } else if (name.equals("leader") || (name.equals("controlfield") && label.equals("LDR"))) {
      draft.setLeader(CharacterReferences.inXml(text.toString(), draft));
    } else if (name.equals("controlfield")) {
      draft.add(RawRecord.Field.control(label, text.toString()));
    } else if (name.equals("subfield") && !draft.fields().isEmpty()) {
      draft.fields().getLast().parts().add(new RawRecord.RawSubfield(label, text.toString()));
    }
  }

  void text() {
    String content = scanner.content();
    if (isTooLong()) {
      return;
    }
    if (!open.isEmpty() && !open.peek().equals("datafield")) {
      text.append(content);
    } else if (!content.isBlank()) {
      if (open.isEmpty() || draft.fields().isEmpty()) {
        refuse(RawRecord.quote(content.strip()) + " is outside any field");
      } else {
        draft.fields().getLast().parts().add(new RawRecord.RawSubfield(RawRecord.NO_CODE, content));
      }
    }
  }

  void refuse(String fault) {
    draft.refuse("bad-xml", "The XML is broken at line " + scanner.line() + ": " + fault + ".");
  }

  private String attribute(String name) {
    return CharacterReferences.inXml(scanner.attribute(name), draft);
  }

  private boolean isTooLong() {
    boolean tooLong = scanner.offset() - start > RawRecord.MOST_BYTES;
    if (tooLong) {
      draft.refuseAsTooLong();
    }
    return tooLong;
  }
}
