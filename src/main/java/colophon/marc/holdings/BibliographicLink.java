package colophon.marc.holdings;

import colophon.cluster.key.Identifier;
import colophon.marc.ControlField;
import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import colophon.marc.bib.field.OwnRecordNumbers;
import colophon.marc.bib.field.RecordFields;
import colophon.marc.bib.field.TrackedField;
import colophon.model.Description;
import colophon.model.Key;
import colophon.model.Kind;
import colophon.model.Mention;
import colophon.model.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The bibliographic record that a holdings record belongs to.
 *
 * @param number as the holdings record gives it; empty if it gives none
 * @param mentions the ways to find that record's manifestation, the surest first
 */
record BibliographicLink(String number, List<Mention> mentions) {
  private record Cited(String number, String agency) {}

  static BibliographicLink of(RecordFields fields, Description.Builder description) {
    List<Cited> cited = citedIn(fields);
    if (cited.isEmpty()) {
      description.report(
          Problem.warning(
              "holdings-without-link",
              "The holdings record has no 004 or 014 to say which bibliographic record it belongs"
                  + " to. Its items are kept, but are copies of nothing."));
      return new BibliographicLink("", List.of());
    }
    Cited first = cited.getFirst();
    if (fields.record().controls("004").stream().distinct().count() > 1) {
      description.report(
          Problem.warning(
              "repeated-field",
              "Field 004 is repeated. An item is a copy of one manifestation, so the holdings go"
                  + " to record "
                  + first.number()
                  + " alone."));
    }
    String source = description.source().source();
    List<Identifier> numbers = new ArrayList<>();
    numbers.add(OwnRecordNumbers.inLibrarySystem(source, first.number()));
    numbers.add(Identifier.local(source, first.number()));
    Identifier.parse(first.number())
        .or(() -> Identifier.in(first.agency(), first.number()))
        .ifPresent(numbers::add);
    return new BibliographicLink(
        first.number(), numbers.stream().map(number -> seeking(number, first)).toList());
  }

  private static List<Cited> citedIn(RecordFields fields) {
    MarcRecord record = fields.record();
    String agency = record.control("003").value().strip();
    List<Cited> cited = new ArrayList<>();
    for (ControlField link : record.controls("004")) {
      cited.add(new Cited(link.value().strip(), agency));
      fields.use(link);
    }
    if (record.hasLinkInFirst001()) {
      cited.add(new Cited(record.control("001").value().strip(), agency));
      record.controls("001").forEach(fields::use);
    }
    for (TrackedField link : fields.tagged("014", "LKR")) {
      DataField data = link.data();
      if (link.tag().equals("LKR") && data.value('a').strip().equalsIgnoreCase("HOL")) {
        cited.add(new Cited(data.value('b').strip(), agency));
        link.use("abl");
      } else if (link.tag().equals("014") && data.indicator1() == '1') {
        cited.add(new Cited(data.value('a').strip(), data.value('b').strip()));
        link.use("ab");
      }
    }
    cited.removeIf(link -> link.number().isEmpty());
    return cited;
  }

  /** The first key is one that no other kind of mention has, as {@link Mention#seeks} requires. */
  private static Mention seeking(Identifier number, Cited cited) {
    Key key = number.key(Key.Role.NAME);
    return new Mention(
        Kind.MANIFESTATION,
        List.of(Key.of(Key.Role.NAME, "holdings of " + key.text()), key),
        Map.of(),
        false,
        Mention.SEEKING,
        "record " + cited.number(),
        "");
  }
}
