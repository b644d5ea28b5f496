package colophon.marc.heading;

import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import colophon.marc.Subfield;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** Takes out of a record's text what some catalogues put there only to make it file. */
public final class FilingMarks {
  private static final char NON_SORTING_BEGIN = '\u0098';
  private static final char NON_SORTING_END = '\u009c';
  private static final Pattern NON_SORTING =
      Pattern.compile(
          "<<([^<>]+)>>|\u0098([^\u009c]*)\u009c|[\u0098\u009c]|¬(\\p{L}[^¬]{0,24})¬|(?<!\\S)¬(?=\\p{L}{2})");

  private static final Pattern REMARK =
      Pattern.compile(
          " ?\\[from old catalog]|(?<=[\\].]) \\[(?:Sound recording|Phonodisc|Motion picture)]");
  private static final Pattern NAME_REMARK =
      Pattern.compile(REMARK.pattern() + "|^\\*(?=\\p{Lu}\\p{Ll})");

  private FilingMarks() {}

  /** The record as a reader would be shown it. */
  public static MarcRecord removeFrom(MarcRecord record) {
    List<DataField> fields = new ArrayList<>(record.dataFields());
    fields.replaceAll(field -> UniformTitleRepair.of(withoutMarks(withoutRemarks(field)), record));
    return fields.equals(record.dataFields()) ? record : record.withDataFields(fields);
  }

  /**
   * The Library of Congress marks its unrevised headings and runs the medium into old titles, and
   * some systems star the preferred form.
   */
  private static DataField withoutRemarks(DataField field) {
    if ("12678".indexOf(field.tag().charAt(0)) < 0
        || field.subfields().stream()
            .noneMatch(
                subfield -> subfield.value().endsWith("]") || subfield.value().startsWith("*"))) {
      return field;
    }
    Pattern remark = field.tag().endsWith("00") ? NAME_REMARK : REMARK;
    return field.withSubfields(
        field.subfields().stream()
            .map(subfield -> subfield.withValue(remark.matcher(subfield.value()).replaceAll("")))
            .toList());
  }

  /** German catalogues mark the article in the text, where others count it in an indicator. */
  private static DataField withoutMarks(DataField field) {
    if (!isMarked(field)) {
      return field;
    }
    DataField plain =
        field.withSubfields(
            field.subfields().stream()
                .map(subfield -> subfield.withValue(unmarked(subfield.value())))
                .toList());
    Matcher article = NON_SORTING.matcher(field.value('a'));
    if (!field.tag().equals("245") || !article.lookingAt()) {
      return plain;
    }
    int length = unmarked(article.group()).length();
    int skipped = length + (plain.value('a').startsWith(" ", length) ? 1 : 0);
    return skipped > 9
        ? plain
        : plain.withIndicators(field.indicator1(), Character.forDigit(skipped, 10));
  }

  private static boolean isMarked(DataField field) {
    for (Subfield subfield : field.subfields()) {
      String value = subfield.value();
      if (value.indexOf(NON_SORTING_BEGIN) >= 0
          || value.indexOf(NON_SORTING_END) >= 0
          || value.contains("<<")
          || value.endsWith("\u200e")
          || value.endsWith("\u200f")
          || value.contains("¬")) {
        return true;
      }
    }
    return false;
  }

  private static String unmarked(String text) {
    // A sign of writing direction at the end would hide the punctuation before it.
    return StringUtils.stripEnd(NON_SORTING.matcher(text).replaceAll("$1$2$3"), "\u200e\u200f");
  }
}
