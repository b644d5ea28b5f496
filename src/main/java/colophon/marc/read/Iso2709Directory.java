package colophon.marc.read;

import colophon.marc.read.decode.Marc8Decoder;
import colophon.marc.read.decode.Marc8EscapeRepair;
import colophon.marc.read.decode.RawRecord;
import colophon.marc.read.decode.TagSyntax;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Matches the directory of one ISO 2709 record to its fields. */
final class Iso2709Directory {
  private static final String FIELD_END = "\u001e";
  private static final String DELIMITER = "\u001f";
  private static final int LEADER = 24;
  private static final int ENTRY = 12;
  private static final int MOST_STATED = 99_999;
  private static final Pattern ENTRIES = Pattern.compile("(?:\\w{3}\\d{9})*+");

  private record Entry(String tag, int length, int start) {}

  private final String bytes;
  private final RawRecord draft;
  private final String head;
  private final List<String> fields;
  private final List<Entry> entries = new ArrayList<>();

  private Iso2709Directory(String bytes, RawRecord draft) {
    this.bytes = bytes;
    this.draft = draft;
    this.fields = ByteInput.split(bytes, FIELD_END);
    this.head = fields.removeFirst();
  }

  /**
   * Fills the raw record from the bytes before a record terminator.
   *
   * @return whether the bytes are one record whose structure is sound
   */
  static boolean parse(String bytes, boolean terminated, RawRecord draft) {
    new Iso2709Directory(bytes, draft).parse(terminated);
    return draft.problems().isEmpty();
  }

  private void parse(boolean terminated) {
    String tail = fields.isEmpty() ? "" : fields.removeLast();
    int leaderLength = leaderLength();
    draft.setLeader(head.substring(0, leaderLength));
    for (int at = leaderLength; at + ENTRY <= head.length(); at += ENTRY) {
      entries.add(
          new Entry(
              head.substring(at, at + 3), number(at + 3, at + 7), number(at + 7, at + ENTRY)));
    }
    if (terminated && !tail.isEmpty() && fields.size() == entries.size() - 1) {
      fields.add(tail);
      tail = "";
    }
    if (entries.isEmpty()
        || fields.size() != entries.size()
        || (head.length() - leaderLength) % ENTRY != 0) {
      refuse(terminated);
      return;
    }
    if (!terminated) {
      draft.warn("record-structure", "The record is whole, but lacks its terminator.");
    } else if (!tail.isBlank()) {
      draft.warn(
          "record-structure", RawRecord.quote(tail) + " follows the last field, and was left out.");
    }
    if (!addByDirectory()) {
      addInOrder();
    } else if (terminated && number(0, 5) > 0 && number(0, 5) != bytes.length() + 1) {
      draft.warn(
          "record-length",
          "The leader gives a length of "
              + number(0, 5)
              + ", but the record has "
              + (bytes.length() + 1)
              + " bytes.");
    }
  }

  /** A leader that has lost or gained a byte shows by where the directory must begin. */
  private int leaderLength() {
    int implied = head.length() - ENTRY * fields.size();
    if (implied != LEADER
        && Math.abs(implied - LEADER) <= 4
        && ENTRIES.matcher(head).region(implied, head.length()).matches()) {
      draft.warn("bad-leader", "The leader has " + implied + " bytes instead of 24.");
      return implied;
    }
    return Math.min(LEADER, head.length());
  }

  private boolean addByDirectory() {
    Map<Integer, String> byStart = new HashMap<>();
    int start = 0;
    for (String field : fields) {
      byStart.put(start, field);
      start += field.length() + 1;
    }
    List<String> listed = new ArrayList<>(entries.size());
    for (Entry entry : entries) {
      String field = byStart.remove(entry.start());
      if (field == null || field.length() + 1 != entry.length()) {
        return false;
      }
      listed.add(field);
    }
    for (int i = 0; i < entries.size(); i++) {
      add(entries.get(i), listed.get(i));
    }
    return true;
  }

  /** With wrong numbers, the directory still tells in what order the fields lie. */
  private void addInOrder() {
    List<Entry> lying = new ArrayList<>(entries);
    if (bytes.length() < MOST_STATED && !lengthsAgree()) {
      lying.sort(Comparator.comparingInt(Entry::start));
      if (!lying.equals(entries) && !isChain(lying)) {
        draft.refuse("bad-directory", "The directory does not tell which field has which tag.");
        addNumbers();
        return;
      }
    }
    draft.warn(
        "record-length",
        bytes.length() < MOST_STATED
            ? "The directory's lengths are wrong. The fields were found by their terminators."
            : "The record has "
                + (bytes.length() + 1)
                + " bytes, more than ISO 2709 can state. It was read whole.");
    for (int i = 0; i < lying.size(); i++) {
      add(lying.get(i), fields.get(i));
    }
  }

  private boolean lengthsAgree() {
    for (int i = 0; i < entries.size(); i++) {
      if (entries.get(i).length() != fields.get(i).length() + 1) {
        return false;
      }
    }
    return true;
  }

  private static boolean isChain(List<Entry> sorted) {
    int expected = 0;
    for (Entry entry : sorted) {
      if (entry.start() != expected) {
        return false;
      }
      expected += entry.length();
    }
    return true;
  }

  private void refuse(boolean terminated) {
    if (number(0, 5) < 0 && number(12, 17) < 0) {
      draft.setLeader("");
      draft.refuse("not-a-record", RawRecord.quote(bytes) + " is not the beginning of a record.");
      return;
    }
    if (terminated) {
      draft.refuse(
          "bad-directory",
          "The directory is damaged: it lists "
              + entries.size()
              + " fields, and the record has "
              + fields.size()
              + ".");
    } else {
      draft.refuse(
          "cut-off",
          "The record is cut off after "
              + bytes.length()
              + " bytes; its leader promises "
              + head.substring(0, Math.min(5, head.length()))
              + ".");
    }
    addNumbers();
  }

  /** The control fields that lie where the directory says, by which a refused record is named. */
  private void addNumbers() {
    for (int i = 0; i < Math.min(entries.size(), fields.size()); i++) {
      Entry entry = entries.get(i);
      if (TagSyntax.isControl(entry.tag()) && entry.length() == fields.get(i).length() + 1) {
        add(entry, fields.get(i));
      }
    }
  }

  private void add(Entry entry, String field) {
    List<String> pieces = ByteInput.split(field, DELIMITER);
    boolean escapes = field.indexOf(Marc8Decoder.ESCAPE) >= 0;
    if (!escapes) {
      Marc8EscapeRepair.reportStripped(entry.tag(), field, draft);
    }
    draft.add(entry.tag(), escapes ? Marc8EscapeRepair.close(entry.tag(), pieces, draft) : pieces);
  }

  /** The digits at these positions of the leader and directory, or -1 if they are not digits. */
  private int number(int from, int to) {
    int number = 0;
    for (int at = from; at < to; at++) {
      if (at >= head.length() || !TagSyntax.isDigit(head.charAt(at))) {
        return -1;
      }
      number = 10 * number + head.charAt(at) - '0';
    }
    return number;
  }
}
