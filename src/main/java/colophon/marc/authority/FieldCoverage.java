package colophon.marc.authority;

import colophon.marc.DataField;
import colophon.marc.Subfield;
import colophon.model.Description;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Knows which fields and subfields the mapping reads, so that the report can count the rest. */
final class FieldCoverage {
  private static final Set<String> HEADINGS =
      Set.of("00", "10", "11", "30", "47", "48", "50", "51", "55", "62", "80", "81", "82", "85");
  private static final String OF_HEADINGS = "abcdegijklmnpqrtvwxyz012468";
  private static final Map<String, String> OF_OTHERS =
      Map.of(
          "010",
          "a",
          "024",
          "a012",
          "035",
          "a",
          "040",
          "abcdef",
          "260",
          "0",
          "682",
          "0",
          "072",
          "2",
          "046",
          "2",
          "041",
          "abcdefghijklmnopqrstuvwxyz");

  private FieldCoverage() {}

  /** Whether the field holds a heading, and its tag begins with this digit. */
  static boolean isHeading(DataField field, char block) {
    return field.tag().charAt(0) == block && HEADINGS.contains(field.tag().substring(1));
  }

  /** An 880 as a 4XX if it gives the heading or a variant in another script; else as it is. */
  static DataField asVariant(DataField field) {
    String link = field.value('6').strip();
    boolean naming = link.length() >= 3 && (link.startsWith("1") || link.startsWith("4"));
    return naming && HEADINGS.contains(link.substring(1, 3))
        ? field.withTag("4" + link.substring(1, 3))
        : field;
  }

  static void reportUnread(DataField original, Description.Builder description) {
    DataField field = original.tag().equals("880") ? asVariant(original) : original;
    String read = subfieldsRead(field);
    if (read.isEmpty()) {
      description.unmapped(original.tag());
      return;
    }
    for (Subfield subfield : field.subfields()) {
      if (!subfield.in(read)) {
        description.unmapped(original.tag() + "$" + subfield.code());
      }
    }
  }

  private static String subfieldsRead(DataField field) {
    if ("1457".indexOf(field.tag().charAt(0)) >= 0 && isHeading(field, field.tag().charAt(0))) {
      return OF_HEADINGS;
    }
    return OF_OTHERS.getOrDefault(field.tag(), "")
        + AuthorityTables.attributes(field.tag()).stream()
            .map(AuthorityTables.Attribute::subfields)
            .collect(Collectors.joining());
  }
}
