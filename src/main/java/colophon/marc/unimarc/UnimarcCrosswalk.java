package colophon.marc.unimarc;

import colophon.marc.ControlField;
import colophon.marc.DataField;
import colophon.marc.Dialect;
import colophon.marc.MarcRecord;
import colophon.marc.Subfield;
import colophon.model.Description;
import colophon.model.Problem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * A UNIMARC record written in MARC 21, for the same mapper and the same harvesters as any other.
 *
 * @param leftOut the UNIMARC tags, or tags and codes, that have no place in it
 */
public record UnimarcCrosswalk(MarcRecord record, List<String> leftOut) {
  private static final CrosswalkTable BIBLIOGRAPHIC = new CrosswalkTable("bibliographic.tsv");
  private static final CrosswalkTable AUTHORITY = new CrosswalkTable("authority.tsv");

  /** Local fields pass as they are, for a library's own rules. The 952 would be read as Koha's. */
  private static final Pattern LOCAL = Pattern.compile("9(?!52)..");

  private static final Pattern TAG =
      Pattern.compile("(?i)\\bfield \\d{3}\\b|\\b\\d{3} ?\\$|leader/");

  public static UnimarcCrosswalk of(MarcRecord unimarc) {
    return of(unimarc, field -> false);
  }

  /** The same, but the 9XX fields that a library's own rules read pass as they are, even a 995. */
  public static UnimarcCrosswalk of(MarcRecord given, Predicate<DataField> own) {
    Map<Boolean, List<DataField>> passing =
        given.dataFields().stream()
            .collect(
                Collectors.partitioningBy(field -> field.tag().startsWith("9") && own.test(field)));
    MarcRecord unimarc = given.withDataFields(passing.getOrDefault(false, List.of()));
    boolean authority = Dialect.UNIMARC.isAuthority(unimarc);
    List<String> leftOut = new ArrayList<>();
    List<DataField> translated = new ArrayList<>();
    List<ControlField> controls = new ArrayList<>();
    for (ControlField control : unimarc.controlFields()) {
      if (control.tag().equals("001") || control.tag().equals("005")) {
        controls.add(control);
      } else if (control.tag().equals("003") && control.value().contains("://")) {
        // It is the record's persistent address, where MARC 21 has the code of an agency.
        Subfield address = new Subfield('a', control.value().strip());
        translated.add(
            authority
                ? new DataField("024", '7', ' ', List.of(address, new Subfield('2', "uri")))
                : new DataField("035", ' ', ' ', List.of(address)));
      } else {
        leftOut.add(control.tag());
      }
    }
    translateFields(unimarc, authority, translated, leftOut);
    translated.addAll(passing.getOrDefault(true, List.of()));
    String language = CodedData.cataloguingLanguage(unimarc, authority);
    List<DataField> fields =
        authority
            ? UnrepeatableFields.inAuthority(translated, language)
            : UnrepeatableFields.inBibliographic(translated, language);
    CodedData coded = new CodedData(unimarc, authority);
    controls.addAll(coded.controlFields(new MarcRecord(coded.leader(), controls, fields)));
    return new UnimarcCrosswalk(
        new MarcRecord(coded.leader(), controls, fields), List.copyOf(leftOut));
  }

  /**
   * What the mapper made of the MARC 21 record, for a cataloguer who has the UNIMARC one. Unmapped
   * fields get their UNIMARC tags, and a message that names a tag says which format it means.
   */
  public Description inOwnTags(Description mapped) {
    Stream<String> local = mapped.unmapped().stream().filter(tag -> LOCAL.matcher(tag).lookingAt());
    return new Description(
        mapped.things(),
        mapped.triples(),
        mapped.problems().stream().map(UnimarcCrosswalk::explained).toList(),
        Stream.concat(leftOut.stream(), local).toList());
  }

  private static Problem explained(Problem problem) {
    String message =
        problem
            .message()
            .replace("title (245)", "title (200)")
            .replace("field 245", "field 200")
            .replace("1XX", "2XX");
    if (TAG.matcher(problem.message()).find() && message.equals(problem.message())) {
      message += " The tags are MARC 21's, into which the UNIMARC record was converted.";
    }
    return new Problem(problem.severity(), problem.place(), problem.rule(), message);
  }

  private static void translateFields(
      MarcRecord unimarc, boolean authority, List<DataField> translated, List<String> leftOut) {
    // By tag and link number, the place of the field that others repeat in another script.
    Map<String, Integer> partners = new HashMap<>();
    int pairs = 0;
    for (DataField field : authority ? unimarc.dataFields() : withVolumesAsParts(unimarc)) {
      List<String> missed = new ArrayList<>();
      List<DataField> written =
          (authority ? AUTHORITY : BIBLIOGRAPHIC).translate(field, missed::add);
      if (missed.contains(field.tag()) && LOCAL.matcher(field.tag()).matches()) {
        translated.add(field);
        continue;
      }
      missed.stream().filter(name -> !CodedData.reads(name)).forEach(leftOut::add);
      boolean parallel =
          !authority
              && !written.isEmpty()
              && field.tag().charAt(0) > '1'
              && !field.tag().startsWith("9")
              && field.has('6')
              && (field.has('7') || field.value('6').startsWith("a"));
      Integer partner =
          parallel
              ? partners.putIfAbsent(
                  field.tag() + StringUtils.left(field.value('6'), 3), translated.size())
              : null;
      if (partner == null) {
        translated.addAll(written);
        continue;
      }
      DataField regular = translated.get(partner);
      if (!regular.has('6')) {
        regular = linked(regular, "880-%02d".formatted(++pairs));
        translated.set(partner, regular);
      }
      translated.add(
          linked(written.getFirst(), regular.tag() + regular.value('6').substring(3))
              .withTag("880"));
    }
  }

  /** 462 and 463 name a level and no direction. From a set, they lead down to its volumes. */
  private static List<DataField> withVolumesAsParts(MarcRecord unimarc) {
    boolean highest = unimarc.leader().charAt(8) == '1';
    boolean several = unimarc.level() != 'a' && unimarc.fields("463").size() > 1;
    return unimarc.dataFields().stream()
        .map(
            field ->
                (field.tag().equals("462") && highest)
                        || (field.tag().equals("463") && (highest || several))
                    ? field.withTag("464")
                    : field)
        .toList();
  }

  private static DataField linked(DataField field, String link) {
    List<Subfield> subfields = new ArrayList<>(field.subfields());
    subfields.addFirst(new Subfield('6', link));
    return field.withSubfields(subfields);
  }
}
