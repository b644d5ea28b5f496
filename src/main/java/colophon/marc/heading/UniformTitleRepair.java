package colophon.marc.heading;

import colophon.cluster.key.Languages;
import colophon.cluster.key.TextFolding;
import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import colophon.marc.Subfield;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Moves into their own subfields what cataloguers have typed into the title of a work: a language,
 * a date or an edition. "Beyond. German" becomes "Beyond" with a $l.
 */
final class UniformTitleRepair {
  /** The last element of a title: after a stop or a comma, or in any sort of brackets. */
  private static final Pattern LAST =
      Pattern.compile("(.*\\S)(?: [(<\\[]([^()<>\\[\\]]+)[)>\\]]|(?<=\\S{2})([.,]) ([^.,]+))");

  private static final Pattern EDITION =
      Pattern.compile(
          "(?i)(.*\\p{L}{2})[.,] (?:\\d+\\S{0,3}|\\p{L}+\\.?) (?:ed|edition|aufl|ausg|utg|uppl|kiad|éd)");
  private static final Pattern ABBREVIATED_LANGUAGE = Pattern.compile("\\p{Ll}{2,7}\\.");
  private static final Pattern YEAR = Pattern.compile("(?:1[5-9]|20)\\d\\d");

  private UniformTitleRepair() {}

  /** Mends a 240, or the $t of a person's heading. */
  static DataField of(DataField field, MarcRecord record) {
    boolean uniform = field.tag().equals("240");
    char code = uniform ? 'a' : 't';
    if (!(uniform || field.tag().endsWith("00")) || !field.has(code)) {
      return field;
    }
    String given = TextFolding.trim(field.value(code));
    String title = given;
    if (title.startsWith("[") && title.indexOf(']') == title.length() - 1) {
      title = title.substring(1, title.length() - 1);
    }
    List<Subfield> moved = new ArrayList<>();
    for (String before = ""; !before.equals(title); ) {
      before = title;
      title = TextFolding.trim(withoutLastElement(title, uniform, record, moved));
    }
    if (title.equals(given) || title.isEmpty()) {
      return field;
    }
    List<Subfield> subfields = new ArrayList<>(field.subfields());
    int at =
        IntStream.range(0, subfields.size())
            .filter(i -> subfields.get(i).code() == code)
            .min()
            .orElseThrow();
    subfields.set(at, new Subfield(code, title));
    moved.stream().filter(subfield -> !field.has(subfield.code())).forEach(subfields::add);
    return field.withSubfields(subfields);
  }

  private static String withoutLastElement(
      String title, boolean uniform, MarcRecord record, List<Subfield> moved) {
    Matcher edition = EDITION.matcher(title);
    if (edition.matches()) {
      return edition.group(1);
    }
    Matcher last = LAST.matcher(title);
    if (!last.matches()) {
      return title;
    }
    boolean enclosed = last.group(2) != null;
    String element = enclosed ? last.group(2) : last.group(4);
    // What the title page has too is part of the title, as in "San Camilo, 1936".
    boolean printed =
        TextFolding.name(record.field("245").map(it -> it.text("abnp")).orElse(""))
            .contains(TextFolding.name(element));
    boolean afterStop = ".".equals(last.group(3));
    if (isLanguage(element, enclosed) && (enclosed || afterStop || (uniform && !printed))) {
      moved.add(new Subfield('l', element));
    } else if (YEAR.matcher(element).matches()
        && !printed
        && (afterStop || (uniform && isYearOfEdition(element, record)))) {
      moved.add(new Subfield('f', element));
    } else if (afterStop && ClueWords.SELECTIONS.is(TextFolding.name(element))) {
      moved.add(new Subfield('k', element));
    } else {
      return title;
    }
    return last.group(1);
  }

  private static boolean isLanguage(String element, boolean enclosed) {
    return (enclosed && ABBREVIATED_LANGUAGE.matcher(element).matches())
        || Stream.of(element.split(" (?:&|and) ", -1))
            .allMatch(name -> Languages.codeOf(name).isPresent());
  }

  private static boolean isYearOfEdition(String year, MarcRecord record) {
    return EditionEvidence.years(record).contains(year)
        || record.field("240").filter(it -> it.has('l')).isPresent();
  }
}
