package colophon.marc.bib.field;

import colophon.cluster.key.Identifier;
import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import colophon.marc.heading.HeadingMentions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The numbers by which other records may refer to this one. Records often repeat a number that
 * belongs to their host, series or print version, and such a link must not lead back to them.
 */
public final class OwnRecordNumbers {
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
