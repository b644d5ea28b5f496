package colophon.marc.bib.field;

import colophon.cluster.key.Identifier;
import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import colophon.marc.heading.HeadingMentions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/**
 * The numbers by which other records may refer to this one. Records often repeat a number that
 * belongs to their host, series or print version, and such a link must not lead back to them.
 */
public final class OwnRecordNumbers {
  private record SystemNumber(String tag, char code, String with, Pattern pattern) {}

  private static final List<SystemNumber> SYSTEM_NUMBERS =
      MappingTables.rows("system-numbers.tsv").stream()
          .map(
              row ->
                  new SystemNumber(
                      row.get(0), row.get(1).charAt(0), row.get(2), Pattern.compile(row.get(3))))
          .toList();

  private final HeadingMentions headings;
  private final List<Identifier> numbers;

  public OwnRecordNumbers(HeadingMentions headings, MarcRecord record) {
    this.headings = headings;
    numbers = new ArrayList<>(headings.identifiers());
    boolean continuing = headings.content().serial();
    boolean component = record.level() == 'a' || record.level() == 'b';
    numbers.removeIf(
        number ->
            number.system().equals("issn")
                ? !continuing
                : component && number.system().equals("isbn"));
    for (DataField link : record.fields("773", "776")) {
      if (link.tag().equals("773") || !continuing) {
        numbers.removeAll(headings.identifiers(link.without("w")));
      }
    }
  }

  public List<Identifier> all() {
    return numbers;
  }

  /** A number that only holdings records cite, and that may be another record's 001 as well. */
  public static Identifier inLibrarySystem(String source, String number) {
    return Identifier.local("system of " + source, StringUtils.stripStart(number.strip(), "."));
  }

  /** The numbers that the library's own system has for the record, outside its 001. */
  public static List<Identifier> inLibrarySystem(String source, RecordFields fields) {
    Set<String> found = new LinkedHashSet<>(List.of(fields.local().recordNumber()));
    for (SystemNumber place : SYSTEM_NUMBERS) {
      for (DataField field : fields.record().fields(place.tag())) {
        String number = field.value(place.code()).strip();
        if (place.with().chars().allMatch(code -> field.has((char) code))
            && place.pattern().matcher(number).matches()) {
          found.add(number);
        }
      }
    }
    found.remove("");
    return found.stream().map(number -> inLibrarySystem(source, number)).toList();
  }

  /** A linking field without the subfields that would lead back to this record. */
  public DataField removedFrom(DataField link) {
    return link.withSubfields(
        link.subfields().stream()
            .filter(
                subfield ->
                    Collections.disjoint(
                        numbers, headings.identifiers(link.withSubfields(List.of(subfield)))))
            .toList());
  }
}
