package colophon.marc.network;

import colophon.marc.DataField;
import colophon.marc.Subfield;
import colophon.marc.bib.field.IsbdPunctuation;
import colophon.marc.bib.field.MappingTables;
import colophon.model.Bundled;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * Takes a 505 apart into the titles that it lists. They stay text: "Introduction" and "Body and
 * soul" name no one work, and the note does not say whose they are.
 */
public final class ContentsNote {
  /** Two hyphens, unless they are a dash between two words. */
  private static final Pattern DASHES = Pattern.compile(" (?:--|—|–)\\s*|-- |(?<=[.?!)\"\\]])--");

  private static final Pattern HYPHEN = Pattern.compile(" - ");
  private static final Pattern BETWEEN_TITLES = Pattern.compile(" ; (?![^(]*\\))");
  private static final Pattern BEFORE_TITLE = pattern("before");
  private static final Pattern AFTER_TITLE = pattern("after");
  private static final Pattern EXTENT = pattern("extent");
  private static final Pattern NO_TITLE = pattern("none");

  /** Anything longer is several entries that nothing divides. */
  private static final int LONGEST_TITLE = 200;

  private ContentsNote() {}

  /** The titles, without numbering, authors and durations; none if nothing marks them off. */
  public static List<String> titles(DataField field) {
    Stream<String> entries =
        field.has('t')
            ? titleSubfields(field).stream().flatMap(DASHES::splitAsStream)
            : entries(field.text("a"));
    return entries
        .flatMap(
            entry ->
                HYPHEN.matcher(entry).results().count() > 1
                    ? HYPHEN.splitAsStream(entry)
                    : Stream.of(entry))
        .map(entry -> AFTER_TITLE.matcher(entry).replaceFirst(""))
        .flatMap(BETWEEN_TITLES::splitAsStream)
        .map(ContentsNote::bare)
        .filter(
            title -> title.length() <= LONGEST_TITLE && title.chars().anyMatch(Character::isLetter))
        .filter(ContentsNote::isOneTitle)
        .distinct()
        .toList();
  }

  /** A bracket that does not close shows a cut in the wrong place. */
  private static boolean isOneTitle(String title) {
    return StringUtils.countMatches(title, '(') == StringUtils.countMatches(title, ')')
        && StringUtils.countMatches(title, '[') == StringUtils.countMatches(title, ']')
        && !NO_TITLE.matcher(title).find();
  }

  /** An initial article may stand apart, in the $g before its title. */
  private static List<String> titleSubfields(DataField field) {
    List<String> titles = new ArrayList<>();
    String article = "";
    for (Subfield subfield : field.subfields()) {
      String text = subfield.value().strip();
      if (subfield.code() == 't') {
        titles.add(article + text);
      }
      article = subfield.code() == 'g' && text.matches("The|An?") ? text + " " : "";
    }
    return titles;
  }

  private static Stream<String> entries(String note) {
    return Stream.of(DASHES, HYPHEN)
        .filter(separator -> separator.matcher(note).find())
        .limit(1)
        .flatMap(separator -> separator.splitAsStream(note));
  }

  private static String bare(String entry) {
    String title = BEFORE_TITLE.matcher(entry.strip()).replaceFirst("");
    return IsbdPunctuation.strip(EXTENT.matcher(IsbdPunctuation.strip(title)).replaceFirst(""));
  }

  private static Pattern pattern(String name) {
    return MappingTables.pattern(
        Bundled.rows("marc/network/contents.tsv").stream()
            .filter(row -> row.getFirst().equals(name))
            .map(row -> row.get(1))
            .collect(Collectors.joining("|")));
  }
}
