package colophon.marc;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Makes a record fit MARC21slim.xsd, which allows fewer tags, indicators and codes than library
 * systems use. A harvester that validates would otherwise reject the whole page of records.
 */
final class SlimSchemaRepair {
  private static final Pattern CONTROL_TAG = Pattern.compile("00[1-9A-Za-z]");
  private static final Pattern DATA_TAG = Pattern.compile("(?!00)(?:[0-9A-Z]{3}|[0-9a-z]{3})");
  private static final Pattern NOT_IN_LEADER = Pattern.compile("[^0-9A-Za-z ]");
  private static final String NOT_CODES = "@|";

  /** MARC 21's field for carrying a field of another format, with its tag in $a. */
  private static final String FOREIGN = "886";

  private static final int TYPE_OF_RECORD = 6;

  private SlimSchemaRepair() {}

  static MarcRecord of(MarcRecord record) {
    List<ControlField> control = new ArrayList<>();
    List<DataField> data = new ArrayList<>();
    for (DataField field : record.dataFields()) {
      data.add(withAllowedCodes(DATA_TAG.matcher(field.tag()).matches() ? field : foreign(field)));
    }
    for (ControlField field : record.controlFields()) {
      if (CONTROL_TAG.matcher(field.tag()).matches()) {
        control.add(field);
      } else {
        data.add(foreign('1', field.tag(), field.value(), List.of()));
      }
    }
    return new MarcRecord(leader(record.leader()), control, data);
  }

  /** The type of record may not be blank, so an unknown one is "u". */
  private static String leader(String leader) {
    char[] repaired = NOT_IN_LEADER.matcher(leader).replaceAll(" ").toCharArray();
    if (repaired[TYPE_OF_RECORD] == ' ') {
      repaired[TYPE_OF_RECORD] = 'u';
    }
    return new String(repaired);
  }

  private static DataField foreign(DataField field) {
    return foreign(
        '2', field.tag(), "" + field.indicator1() + field.indicator2(), field.subfields());
  }

  private static DataField foreign(char sort, String tag, String content, List<Subfield> rest) {
    List<Subfield> subfields = new ArrayList<>();
    subfields.add(new Subfield('a', tag));
    subfields.add(new Subfield('b', content));
    subfields.addAll(rest);
    return new DataField(FOREIGN, sort, ' ', subfields);
  }

  private static DataField withAllowedCodes(DataField field) {
    return new DataField(
        field.tag(),
        indicator(field.indicator1()),
        indicator(field.indicator2()),
        field.subfields().stream()
            .map(each -> each.in(NOT_CODES) ? new Subfield('?', each.value()) : each)
            .toList());
  }

  private static char indicator(char given) {
    return Character.isLetterOrDigit(given) ? Character.toLowerCase(given) : ' ';
  }
}
