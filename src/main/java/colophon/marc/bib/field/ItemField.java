package colophon.marc.bib.field;

import colophon.marc.DataField;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A local field, each occurrence of which is an item.
 *
 * @param subfields the codes of the subfields that hold each part
 */
public record ItemField(FieldSelector selector, Map<Part, String> subfields) {
  /** What tells one item from another, and says where it stands. */
  public enum Part {
    LIBRARY,
    LOCATION,
    CALL_NUMBER,
    BARCODE,
    ITEM_NUMBER,
    COPY_NUMBER
  }

  public String codes(Part... parts) {
    return Stream.of(parts)
        .map(part -> subfields.getOrDefault(part, ""))
        .collect(Collectors.joining());
  }

  /** A part's subfields as one text, in the order in which the rules list them. */
  public String text(DataField field, Part part) {
    return values(field, codes(part)).collect(Collectors.joining(" "));
  }

  /** The library, the location and the call number, with commas between them. */
  public String location(DataField field) {
    return Stream.concat(
            values(field, codes(Part.LIBRARY, Part.LOCATION)),
            Stream.of(text(field, Part.CALL_NUMBER)).filter(text -> !text.isEmpty()))
        .collect(Collectors.joining(", "));
  }

  private static Stream<String> values(DataField field, String codes) {
    return codes
        .chars()
        .mapToObj(code -> field.values((char) code))
        .flatMap(List::stream)
        .map(String::strip)
        .filter(value -> !value.isEmpty())
        .distinct();
  }
}
