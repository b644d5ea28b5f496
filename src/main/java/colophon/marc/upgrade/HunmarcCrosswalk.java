package colophon.marc.upgrade;

import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import colophon.marc.Subfield;
import colophon.model.Bundled;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Translates the subfields in which HUNMARC differs from MARC 21. Relator abbreviations and the
 * type of record for electronic documents are left to the upgrade, which knows them in any record.
 */
final class HunmarcCrosswalk {
  private static final Map<Character, List<String>> TITLE_PARTS =
      Bundled.rows("marc/upgrade/hunmarc-245.tsv").stream()
          .collect(Collectors.toUnmodifiableMap(row -> row.get(0).charAt(0), row -> row));

  private static final Set<String> UNIFORM_TITLES = Set.of("130", "240", "243");
  private static final Set<String> PERSONS = Set.of("100", "400", "500", "600", "700", "800");

  /** In a thesaurus, a person can be a subject heading. */
  private static final Set<String> TOPICS = Set.of("150", "450", "550");

  private HunmarcCrosswalk() {}

  static MarcRecord toMarc21(MarcRecord record) {
    List<DataField> fields = new ArrayList<>();
    for (DataField field : record.dataFields()) {
      String role = RecordRevision.role(field);
      if (PERSONS.contains(role) || (record.isAuthority() && TOPICS.contains(role))) {
        fields.add(withForename(field));
      } else if (UNIFORM_TITLES.contains(role)) {
        fields.add(recode(field, 'i', 'l'));
      } else if (role.equals("020")) {
        fields.add(recode(field, 'j', 'q'));
      } else if (role.equals("245")) {
        fields.add(title(field));
        fields.addAll(parallelTitles(field, record));
      } else {
        fields.add(withParallels(field));
      }
    }
    return record.withDataFields(fields);
  }

  private static DataField recode(DataField field, char from, char to) {
    return field.withSubfields(
        field.subfields().stream()
            .map(
                subfield -> subfield.code() == from ? new Subfield(to, subfield.value()) : subfield)
            .toList());
  }

  private static DataField withForename(DataField field) {
    if (!field.has('j') || !field.has('a')) {
      return field;
    }
    List<Subfield> subfields = new ArrayList<>(field.without("j").subfields());
    String surname = field.value('a');
    String separator = field.indicator1() == '0' ? " " : ", ";
    subfields.set(
        subfields.indexOf(new Subfield('a', surname)),
        new Subfield('a', PunctuatedValue.of(surname).text() + separator + field.text("j")));
    return field.withSubfields(subfields);
  }

  /** MARC 21 has one $b and one $c, and tells their parts by the punctuation that HUNMARC omits. */
  private static DataField title(DataField field) {
    List<Subfield> subfields = new ArrayList<>();
    for (Subfield subfield : field.subfields()) {
      List<String> row = TITLE_PARTS.get(subfield.code());
      if (row == null || subfields.stream().allMatch(other -> other.in("68"))) {
        subfields.add(subfield);
        continue;
      }
      Subfield before = subfields.removeLast();
      char code = row.get(1).charAt(0);
      boolean numbered = before.code() == 'n' && code == 'p';
      String text = PunctuatedValue.ending(before.value(), numbered ? "," : row.get(2));
      boolean begun =
          before.code() == code || subfields.stream().anyMatch(other -> other.code() == code);
      if (code == '-' || before.code() == 'c' || (code == 'b' && begun)) {
        subfields.add(before.withValue(text + " " + subfield.value()));
      } else {
        subfields.add(before.withValue(text));
        subfields.add(new Subfield(code, subfield.value()));
      }
    }
    return field.withSubfields(subfields);
  }

  private static List<DataField> parallelTitles(DataField title, MarcRecord record) {
    return title.values('A').stream()
        .map(parallel -> PunctuatedValue.of(parallel).text())
        .filter(
            parallel -> title.tag().equals("245") && !record.values("246", 'a').contains(parallel))
        .map(parallel -> new DataField("246", '3', '1', List.of(new Subfield('a', parallel))))
        .toList();
  }

  /** In the edition, the imprint and the series too, a capital marks a parallel element. */
  private static DataField withParallels(DataField field) {
    if (!field.tag().startsWith("2") && !field.tag().startsWith("4")) {
      return field;
    }
    List<Subfield> subfields = new ArrayList<>();
    for (Subfield subfield : field.subfields()) {
      if (Character.isUpperCase(subfield.code()) && !subfields.isEmpty()) {
        Subfield before = subfields.removeLast();
        subfields.add(before.withValue(PunctuatedValue.ending(before.value(), " =")));
      }
      subfields.add(new Subfield(Character.toLowerCase(subfield.code()), subfield.value()));
    }
    return field.withSubfields(subfields);
  }
}
