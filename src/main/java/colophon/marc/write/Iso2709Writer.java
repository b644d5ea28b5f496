package colophon.marc.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import java.util.Optional;

/**
 * Lays a record out as ISO 2709, with its lengths counted in bytes of UTF-8. marc4j's writer is not
 * used, because its records move the 001 to the front and keep only the last of several. This
 * writes the fields as they came.
 */
final class Iso2709Writer {
  private static final char RECORD_END = 0x1D;
  private static final char FIELD_END = 0x1E;
  private static final char DELIMITER = 0x1F;
  private static final int LEADER = 24;
  private static final int LONGEST_FIELD = 9_999;
  private static final int LONGEST_RECORD = 99_999;

  private final StringBuilder directory = new StringBuilder();
  private final StringBuilder fields = new StringBuilder();
  private int size;
  private boolean fits = true;

  private Iso2709Writer() {}

  /** Empty if the lengths do not fit the digits that there are for them. */
  static Optional<String> of(MarcRecord record) {
    Iso2709Writer layout = new Iso2709Writer();
    record.controlFields().forEach(field -> layout.add(field.tag(), field.value()));
    for (DataField field : record.dataFields()) {
      StringBuilder text =
          new StringBuilder().append(field.indicator1()).append(field.indicator2());
      field
          .subfields()
          .forEach(
              subfield -> text.append(DELIMITER).append(subfield.code()).append(subfield.value()));
      layout.add(field.tag(), text.toString());
    }
    return layout.with(record.leader());
  }

  private void add(String tag, String text) {
    int length = text.getBytes(UTF_8).length + 1;
    fits &= length <= LONGEST_FIELD;
    directory.append(tag).append(digits(length, 4)).append(digits(size, 5));
    fields.append(text).append(FIELD_END);
    size += length;
  }

  private Optional<String> with(String leader) {
    int base = LEADER + directory.length() + 1;
    int length = base + size + 1;
    if (!fits || length > LONGEST_RECORD) {
      return Optional.empty();
    }
    String measured =
        digits(length, 5) + leader.substring(5, 12) + digits(base, 5) + leader.substring(17);
    return Optional.of(measured + directory + FIELD_END + fields + RECORD_END);
  }

  private static String digits(int number, int width) {
    String digits = Integer.toString(number);
    return "0".repeat(Math.max(0, width - digits.length())) + digits;
  }
}
