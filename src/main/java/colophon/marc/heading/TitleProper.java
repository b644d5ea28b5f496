package colophon.marc.heading;

import colophon.cluster.key.TextFolding;
import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import colophon.marc.ParallelTitles;
import colophon.marc.Subfield;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * Field 245, taken apart by its punctuation, since catalogues do not agree on its subfields.
 *
 * @param main the title proper, without an alternative title or its parts
 * @param parts the numbers and names of parts
 * @param subtitle the other title information, folded
 * @param parallel the first title in another language
 * @param several whether the title page lists several works and has no title for them all
 */
public record TitleProper(
    String main, List<String> parts, String subtitle, String parallel, boolean several) {
  private static final Pattern SEPARATOR = Pattern.compile(" ?[:=/] | [:=/]$| ; ");
  private static final Pattern BETWEEN_ELEMENTS = Pattern.compile("[.,] ");
  private static final Pattern BEFORE_BYLINE = Pattern.compile(" ?/ ?|[.,] | [-–] | ");
  private static final Pattern YEAR = Pattern.compile("\\d{4}");
  private static final int TELLING_WORDS = 3;
  private static final Pattern ALTERNATIVE =
      Pattern.compile("[,;] (\\p{L}{2,}|o(?=,| \\p{Lu})),? ");
  private static final Pattern MEDIUM = Pattern.compile(" \\[\\p{Ll}[\\p{L} ]{3,}](?=$| [:=/;])");

  static TitleProper of(MarcRecord record, String creator) {
    DataField field = record.field("245").orElse(null);
    if (field == null) {
      return new TitleProper("", List.of(), "", "", false);
    }
    String text = runningText(field).replace("[", "").replace("]", "");
    List<String> titles = new ArrayList<>();
    String subtitle = "";
    String parallel = "";
    Matcher separator = SEPARATOR.matcher(text);
    char before = ';';
    int start = 0;
    while (before != '/' && start < text.length()) {
      boolean more = separator.find();
      String piece =
          TextFolding.trim(text.substring(start, more ? separator.start() : text.length()));
      if (before == '=' && parallel.isEmpty()) {
        parallel = piece;
      } else if (before == ':'
          && subtitle.isEmpty()
          && !titles.isEmpty()
          && ClueWords.MISCELLANY.begins(TextFolding.name(piece.replace("&", "and")))) {
        titles.add(titles.removeLast() + " " + piece);
      } else if (before == ':' && parallel.isEmpty()) {
        subtitle = (subtitle + " " + TextFolding.name(piece)).strip();
      } else if (before == ';' && isAnotherTitle(piece, titles)) {
        titles.add(piece);
      }
      before = more ? separator.group().strip().charAt(0) : '/';
      start = more ? separator.end() : text.length();
    }
    String main =
        withoutCreator(
            withoutAlternative(withoutByline(String.join(" ; ", titles), creator)), creator);
    subtitle = isByline(subtitle, creator) ? "" : subtitle;
    List<String> parts =
        (field.has('n') || field.has('p')) && !isBrailleVolume(record, field)
            ? ParallelTitles.removedFrom(field).values("np").stream()
                .map(TextFolding::trim)
                .toList()
            : List.of();
    return new TitleProper(main, parts, subtitle, parallel, titles.size() > 1).withEndingApart();
  }

  /** Braille fills several volumes, so a number with no name is a carrier's and not a part's. */
  static boolean isBrailleVolume(MarcRecord record, DataField title) {
    return title.has('n')
        && !title.has('p')
        && record.type() == 'a'
        && (record.control("008").at(23) == 'f'
            || record.control("007").at(0) == 'f'
            || record.values("336", 'b').contains("tct"));
  }

  /** Some records leave "Vol. 2" or "A novel" at the end of $a. */
  private TitleProper withEndingApart() {
    for (Matcher stop = BETWEEN_ELEMENTS.matcher(main); stop.find(); ) {
      String before = main.substring(0, stop.start());
      String ending = main.substring(stop.end());
      String folded = TextFolding.name(ending);
      if (parts.isEmpty() && isNumbering(folded, stop.group().startsWith("."))) {
        return new TitleProper(before, List.of(ending), subtitle, parallel, several);
      }
      if (ClueWords.DESCRIPTION.begins(folded)
          && TitleGenericness.of(ending, "") == TitleGenericness.FORM) {
        return new TitleProper(before, parts, (folded + " " + subtitle).strip(), parallel, several);
      }
    }
    return this;
  }

  /** "Volume 2", "2. kötet" or, after a full stop, a small number alone. */
  private static boolean isNumbering(String folded, boolean afterStop) {
    String[] words = folded.split(" ", -1);
    if (words.length == 1) {
      return afterStop && StringUtils.isNumeric(folded) && folded.length() < 4;
    }
    return (ClueWords.PART.is(words[0]) && isNumber(words[1]))
        || (isNumber(words[0]) && ClueWords.PART.is(words[1]));
  }

  /** The title proper with its parts. */
  String whole() {
    return parts.isEmpty() ? main : main + ". " + String.join(". ", parts);
  }

  /** "Death in Venice" for "Death in Venice and other stories". */
  String withoutMiscellany() {
    for (int space = main.indexOf(' '); space > 0; space = main.indexOf(' ', space + 1)) {
      if (ClueWords.MISCELLANY.begins(
          TextFolding.name(main.substring(space).replace("&", "and")))) {
        return TextFolding.trim(main.substring(0, space));
      }
    }
    return main;
  }

  /** "the two towers" for "part 2, The two towers". */
  String subtitleWithoutNumbering() {
    return Stream.of(subtitle.split(" ", -1))
        .dropWhile(word -> ClueWords.PART.is(word) || (hasPartInSubtitle() && isNumber(word)))
        .collect(Collectors.joining(" "));
  }

  /** Whether the subtitle picks out a part: "Book two", "3. kötet". */
  boolean hasPartInSubtitle() {
    List<String> words = List.of(subtitle.split(" ", -1));
    for (int i = 0; i < words.size(); i++) {
      boolean numbered =
          (i > 0 && isNumber(words.get(i - 1)))
              || (i + 1 < words.size() && isNumber(words.get(i + 1)));
      if (numbered && ClueWords.PART.is(words.get(i))) {
        return true;
      }
    }
    return false;
  }

  /** Whether the subtitle says more than the form, the edition or an alternative title. */
  boolean hasTellingSubtitle() {
    return !subtitle.isEmpty()
        && !ClueWords.EDITION.in(subtitle)
        && !ClueWords.ALTERNATIVE.begins(subtitle)
        && TitleGenericness.of(subtitle, "") == TitleGenericness.DISTINCTIVE;
  }

  /**
   * The same for a body's publication, where a long subtitle may well have "by" or "text" in it.
   */
  boolean hasNamingSubtitle() {
    String opening =
        Stream.of(subtitle.split(" ", -1))
            .limit(TELLING_WORDS + 1)
            .filter(word -> !ClueWords.BYLINE.is(word) || subtitle.startsWith(word + " "))
            .collect(Collectors.joining(" "));
    return hasTellingSubtitle()
        || new TitleProper(main, parts, opening, parallel, several).hasTellingSubtitle();
  }

  /** The parts that follow the last of these, which a uniform title names. */
  List<String> partsAfter(List<String> named) {
    if (named.isEmpty()) {
      return List.of();
    }
    int last =
        parts.stream()
            .map(TextFolding::title)
            .toList()
            .lastIndexOf(TextFolding.title(named.getLast()));
    return last < 0 ? List.of() : parts.subList(last + 1, parts.size());
  }

  /** Whether the subtitle only describes the work, as "a tragedy in 5 acts" does. */
  boolean hasDescriptiveSubtitle() {
    return ClueWords.DESCRIPTION.begins(subtitle) || ClueWords.GENRE.in(subtitle);
  }

  /** Whether the subtitle picks out a period or a number, as in a series of yearly surveys. */
  boolean hasPeriodInSubtitle() {
    return StringUtils.containsAny(subtitle, "0123456789")
        && hasTellingSubtitle()
        && (!hasDescriptiveSubtitle() || YEAR.matcher(subtitle).find());
  }

  /** The subtitle's first words that matter, since editions shorten and reword the rest. */
  String gistOfSubtitle() {
    return Arrays.stream(subtitle.split(" ", -1))
        .filter(word -> !ClueWords.PARTICLE.is(word))
        .limit(TELLING_WORDS)
        .collect(Collectors.joining(" "));
  }

  private static boolean isNumber(String word) {
    return ClueWords.NUMBER.is(word) || (!word.isEmpty() && Character.isDigit(word.charAt(0)));
  }

  /** Before ISBD a semicolon also led to an alternative title, or to "a novel". */
  private static boolean isAnotherTitle(String piece, List<String> titles) {
    String folded = TextFolding.name(piece);
    return !piece.isEmpty()
        && (titles.isEmpty()
            || !(ClueWords.ALTERNATIVE.begins(folded)
                || TitleGenericness.of(piece, "") == TitleGenericness.FORM));
  }

  /** $a and $b, with the punctuation that introduces $b wherever the cataloguer put it. */
  private static String runningText(DataField field) {
    StringBuilder text = new StringBuilder();
    String mark = "";
    for (Subfield subfield : field.subfields()) {
      String value = subfield.value().strip();
      if ((subfield.code() == 'c' || mark.equals("/")) && !text.isEmpty()) {
        break;
      }
      if (subfield.in("ab") || (subfield.code() == 'k' && !field.has('a'))) {
        if (!value.isEmpty() && ":=;".indexOf(value.charAt(0)) >= 0) {
          mark = value.substring(0, 1);
          value = value.substring(1).strip();
        }
        String usual = subfield.code() == 'a' ? ";" : ":";
        text.append(text.isEmpty() ? "" : " " + (mark.isEmpty() ? usual : mark) + " ");
        text.append(withoutMedium(TextFolding.trim(value)));
      }
      boolean marked = !value.isEmpty() && ":=;/".indexOf(value.charAt(value.length() - 1)) >= 0;
      mark = marked ? value.substring(value.length() - 1) : "";
      if (mark.equals(";") && !value.endsWith(" ;")) {
        mark = ":";
      }
    }
    return text.toString();
  }

  /** Some catalogues leave "[sound recording]" in the title, without a $h. */
  private static String withoutMedium(String text) {
    Matcher medium = MEDIUM.matcher(text);
    if (!text.contains("[") || !medium.find()) {
      return text;
    }
    String words = TextFolding.name(medium.group());
    return ClueWords.PART.in(words) || ClueWords.MISCELLANY.in(words)
        ? text
        : medium.replaceFirst("");
  }

  /** "Frankenstein, or, The modern Prometheus" is Frankenstein. */
  private static String withoutAlternative(String title) {
    Matcher alternative = ALTERNATIVE.matcher(title);
    while (alternative.find()) {
      if (ClueWords.ALTERNATIVE.is(TextFolding.name(alternative.group(1)))) {
        return TextFolding.trim(title.substring(0, alternative.start()));
      }
    }
    return title;
  }

  /** Some records run the statement of responsibility into the title: "Emma, by Jane Austen". */
  private static String withoutByline(String title, String creator) {
    Matcher start = BEFORE_BYLINE.matcher(title);
    while (!creator.isEmpty() && start.find()) {
      String rest = TextFolding.name(title.substring(start.end()));
      if (start.group().isBlank() && !rest.startsWith("by ")) {
        continue;
      }
      String before = TextFolding.trim(title.substring(0, start.start()));
      if (isByline(rest, creator)
          && TitleGenericness.of(before, "") == TitleGenericness.DISTINCTIVE
          && !before.isEmpty()
          && !isByline(TextFolding.name(before), creator)) {
        return before;
      }
    }
    return title;
  }

  /** Whether the folded text begins with the creator's name, forenames first. */
  private static boolean isByline(String folded, String creator) {
    if (creator.isEmpty() || folded.indexOf(' ') < 0) {
      return false;
    }
    List<String> name = List.of(TextFolding.name(creator).split(" ", -1));
    List<String> words = Stream.of(folded.split(" ", -1)).dropWhile(ClueWords.BYLINE::is).toList();
    int surname = words.indexOf(name.getFirst());
    return surname > 0
        && words.subList(0, surname).stream()
            .allMatch(word -> name.stream().anyMatch(own -> own.startsWith(word)))
        && (surname == words.size() - 1
            || ClueWords.BYLINE.begins(folded)
            || words.stream().allMatch(name::contains));
  }

  /** "Jane Austen's Emma" is Emma, when Jane Austen is its author. */
  private static String withoutCreator(String title, String creator) {
    int possessive = Math.max(title.indexOf("'s "), title.indexOf("’s "));
    if (possessive <= 0 || creator.isEmpty()) {
      return title;
    }
    List<String> owner =
        Arrays.asList(TextFolding.name(title.substring(0, possessive)).split(" ", -1));
    List<String> name = Arrays.asList(TextFolding.name(creator).split(" ", -1));
    String rest = title.substring(possessive + 3).strip();
    boolean own = name.containsAll(owner) && owner.contains(name.get(0)) && !rest.isEmpty();
    return own && TitleGenericness.of(rest, "") == TitleGenericness.DISTINCTIVE
        ? Character.toUpperCase(rest.charAt(0)) + rest.substring(1)
        : title;
  }
}
