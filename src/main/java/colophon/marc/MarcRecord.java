package colophon.marc;

import colophon.model.SourceRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A MARC record, the same whatever file format and encoding it came in.
 *
 * @param leader 24 characters, in which the lengths are zero and position 09 says Unicode
 * @param controlFields in the order of the record
 * @param dataFields in the order of the record; each has at least one subfield
 */
public record MarcRecord(
    String leader, List<ControlField> controlFields, List<DataField> dataFields) {
  /** The {@link SourceRecord#format()} of a MARC 21 record. */
  public static final String MARC21 = "marc21";

  /** The {@link SourceRecord#format()} of a HUNMARC record. */
  public static final String HUNMARC = "hunmarc";

  /** The {@link SourceRecord#format()} of a UNIMARC record. */
  public static final String UNIMARC = "unimarc";

  private static final String BOOK_LEADER = "00000nam a2200000 i 4500";

  public MarcRecord {
    leader = normalLeader(leader);
    controlFields = List.copyOf(controlFields);
    List<DataField> filled = new ArrayList<>(dataFields);
    filled.removeIf(field -> field.subfields().isEmpty());
    dataFields = List.copyOf(filled);
  }

  /** The record that the store kept. */
  public static MarcRecord of(SourceRecord stored) {
    return StoredForm.parse(stored.content());
  }

  /** Whether {@link #of} understands the stored record. */
  public static boolean isMarc(SourceRecord stored) {
    return List.of(MARC21, HUNMARC, UNIMARC).contains(stored.format());
  }

  /**
   * The record that {@link #toString()} shows, a field a line: {@code LDR 00000nam…}, {@code 001
   * 42}, {@code 245 10$aEmma}. Without a leader it is a book.
   */
  public static MarcRecord parse(String lines) {
    String leader = BOOK_LEADER;
    List<ControlField> controlFields = new ArrayList<>();
    List<DataField> dataFields = new ArrayList<>();
    for (String line : lines.lines().filter(text -> !text.isBlank()).toList()) {
      if (line.startsWith("LDR")) {
        leader = line.substring(4);
      } else if (line.startsWith("00")) {
        controlFields.add(new ControlField(line.substring(0, 3), line.substring(4)));
      } else {
        dataFields.add(DataField.parse(line));
      }
    }
    return new MarcRecord(leader, controlFields, dataFields);
  }

  /** The text for {@link SourceRecord#content()}. */
  public String content() {
    return StoredForm.write(this);
  }

  /** Leader/05: {@code d} if the record is deleted. */
  public char status() {
    return leader.charAt(5);
  }

  /** Leader/06, the type of record. */
  public char type() {
    return leader.charAt(6);
  }

  /** Leader/07, the bibliographic level. */
  public char level() {
    return leader.charAt(7);
  }

  /** Whether the leader says that the resource is a manuscript or archival material. */
  public boolean isUnpublished() {
    return "dfpt".indexOf(type()) >= 0 || leader.charAt(8) == 'a';
  }

  public boolean isAuthority() {
    return type() == 'z';
  }

  public boolean isHoldings() {
    return "uvxy".indexOf(type()) >= 0;
  }

  /**
   * Whether this is a holdings record as Sirsi's systems export it: with no 004, but the
   * bibliographic record's number in one 001 and its own in a second.
   */
  public boolean hasLinkInFirst001() {
    return isHoldings() && controls("004").isEmpty() && controls("001").size() == 2;
  }

  /** The first control field with this tag. If there is none, an empty one: all blanks. */
  public ControlField control(String tag) {
    for (ControlField field : controlFields) {
      if (field.tag().equals(tag)) {
        return field;
      }
    }
    return new ControlField(tag, "");
  }

  /** Every control field with this tag, for the repeatable 006 and 007. */
  public List<ControlField> controls(String tag) {
    List<ControlField> found = new ArrayList<>(1);
    for (ControlField field : controlFields) {
      if (field.tag().equals(tag)) {
        found.add(field);
      }
    }
    return found;
  }

  /** The 001 without the blanks round it, or else the empty string. */
  public String controlNumber() {
    return (hasLinkInFirst001() ? controls("001").getLast() : control("001")).value().strip();
  }

  /** The first data field with any of these tags. */
  public Optional<DataField> field(String... tags) {
    for (DataField field : dataFields) {
      if (isAmong(field.tag(), tags)) {
        return Optional.of(field);
      }
    }
    return Optional.empty();
  }

  /** The data fields with any of these tags, in the order of the record. */
  public List<DataField> fields(String... tags) {
    List<DataField> found = new ArrayList<>(2);
    for (DataField field : dataFields) {
      if (isAmong(field.tag(), tags)) {
        found.add(field);
      }
    }
    return found;
  }

  public boolean has(String tag) {
    return field(tag).isPresent();
  }

  /** The first such subfield in any field with this tag, or else the empty string. */
  public String value(String tag, char code) {
    List<String> values = values(tag, code);
    return values.isEmpty() ? "" : values.get(0);
  }

  /** Every such subfield of every field with this tag. */
  public List<String> values(String tag, char code) {
    List<String> values = new ArrayList<>(2);
    for (DataField field : fields(tag)) {
      values.addAll(field.values(code));
    }
    return values;
  }

  public MarcRecord withDataFields(List<DataField> others) {
    return new MarcRecord(leader, controlFields, others);
  }

  @Override
  public String toString() {
    StringBuilder lines = new StringBuilder("LDR ").append(leader).append('\n');
    controlFields.forEach(field -> lines.append(field).append('\n'));
    dataFields.forEach(field -> lines.append(field).append('\n'));
    return lines.toString();
  }

  /** Strings keep their hash codes, which settle nearly every comparison. */
  private static boolean isAmong(String tag, String[] tags) {
    for (String candidate : tags) {
      if (candidate.hashCode() == tag.hashCode() && candidate.equals(tag)) {
        return true;
      }
    }
    return false;
  }

  /** Keeps the positions that describe the resource. The rest describe one file's bytes. */
  private static String normalLeader(String leader) {
    char[] normal = "00000    a2200000   4500".toCharArray();
    for (int position : new int[] {5, 6, 7, 8, 17, 18, 19}) {
      if (position < leader.length() && FieldText.isCode(leader.charAt(position))) {
        normal[position] = leader.charAt(position);
      }
    }
    return new String(normal);
  }
}
