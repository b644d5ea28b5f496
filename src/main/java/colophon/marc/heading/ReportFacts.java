package colophon.marc.heading;

import colophon.cluster.key.TextFolding;
import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/**
 * The numbers and the areas that tell official publications and technical reports apart. An agency
 * issues many reports under one title and gives each a number, whereas a publisher gives one novel
 * a new number with each reissue.
 */
final class ReportFacts {
  /** Up to the first letter after a digit, which marks a revision or a language: 800-53r4. */
  private static final Pattern NUMBER = Pattern.compile("\\d+(?:[-./ ]\\d+)*");

  private static final int WORDS_OF_A_LABEL = 2;

  private ReportFacts() {}

  static boolean isReport(MarcRecord record) {
    boolean book = record.type() == 'a' && record.level() == 'm';
    boolean fiction = book && StringUtils.containsAny(record.control("008").range(33, 33), "1dfjp");
    return record.has("086")
        || record.has("088")
        || record.has("027")
        || (book && !fiction && record.control("008").range(24, 27).contains("t"))
        || record.values("490", 'a').stream()
            .anyMatch(series -> ClueWords.REPORT_SERIES.in(TextFolding.name(series)));
  }

  /** The traits on which two records of one report agree. There are none for other records. */
  static Map<String, String> of(MarcRecord record, TitleProper proper, boolean personal) {
    Map<String, String> traits = new TreeMap<>();
    if (!isReport(record)) {
      return traits;
    }
    List<String> areas = record.values("043", 'a');
    if (areas.size() == 1 && !TextFolding.name(areas.getFirst()).isEmpty()) {
      traits.put("area", TextFolding.name(areas.getFirst()));
    }
    if (record.level() == 's') {
      return traits;
    }
    if (record.has("130") && !proper.parts().isEmpty()) {
      traits.put("title page", TextFolding.title(proper.whole()));
    }
    for (DataField series : record.fields(record.has("830") ? "830" : "490")) {
      Matcher number = NUMBER.matcher(series.value('v'));
      if (number.find()) {
        traits.putIfAbsent(
            "report in " + TextFolding.title(series.text("anp")), TextFolding.name(number.group()));
      }
    }
    String shelfMark = record.value("086", 'a');
    // "Vermont" is the title of one volume in each of a bureau's many sets.
    boolean label =
        !personal
            && proper.subtitle().isEmpty()
            && TextFolding.title(proper.whole()).split(" ", -1).length <= WORDS_OF_A_LABEL;
    if (isSheet(record) && !shelfMark.isEmpty()) {
      traits.put("sheet", TextFolding.name(shelfMark));
    } else if (label && !shelfMark.isEmpty()) {
      traits.put("class", TextFolding.name(StringUtils.substringBefore(shelfMark, ':')));
    }
    return traits;
  }

  /** One sheet of a map, described with the title and the bounds of the whole. */
  private static boolean isSheet(MarcRecord record) {
    return record.type() == 'e' && record.value("300", 'a').contains("sheets");
  }
}
