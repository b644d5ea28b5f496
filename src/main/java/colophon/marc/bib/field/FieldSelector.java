package colophon.marc.bib.field;

import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import colophon.marc.Subfield;
import java.util.List;
import java.util.stream.Stream;

/** The fields with one tag whose indicators two cells {@link MappingTables#admits admit}. */
public record FieldSelector(String tag, String indicator1, String indicator2) {
  private static final String INDICATORS = " 1234567890abcdefghijklmnopqrstuvwxyz";

  public boolean selects(DataField field) {
    return field.tag().equals(tag)
        && MappingTables.admits(indicator1, field.indicator1())
        && MappingTables.admits(indicator2, field.indicator2());
  }

  /** Whether some field is selected by both. */
  public boolean overlaps(FieldSelector other) {
    return tag.equals(other.tag) && other.fields().anyMatch(this::selects);
  }

  /** Whether it selects every field that the other does. */
  public boolean covers(FieldSelector other) {
    return other.fields().allMatch(this::selects);
  }

  /** A book with a title and one such field, which has these subfields. */
  public MarcRecord sampleRecord(String codes) {
    List<Subfield> subfields =
        codes.chars().mapToObj(code -> new Subfield((char) code, "Sample 1")).toList();
    Stream<DataField> field = fields().limit(1).map(empty -> empty.withSubfields(subfields));
    return new MarcRecord(
        "00000nam",
        List.of(),
        Stream.concat(field, Stream.of(DataField.parse("245 00$aTitle"))).toList());
  }

  private Stream<DataField> fields() {
    return admitted(indicator1)
        .flatMap(
            first ->
                admitted(indicator2).map(second -> new DataField(tag, first, second, List.of())));
  }

  private static Stream<Character> admitted(String cell) {
    return INDICATORS
        .chars()
        .mapToObj(code -> (char) code)
        .filter(code -> MappingTables.admits(cell, code));
  }
}
