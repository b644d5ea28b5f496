package colophon.marc.heading;

import colophon.cluster.key.Languages;
import colophon.cluster.key.TextFolding;
import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** Finds the title that a translation had in its original language. */
final class OriginalTitleFinder {
  private static final Pattern END = Pattern.compile(" / |\\. ?-+ |(?<=\\p{L}{4})\\. | \\(");

  private static final Pattern QUOTES = Pattern.compile("[\"„”“«»]");
  private static final Pattern AFTER_WORD = Pattern.compile(" ?: ?| ");
  private static final Pattern CAPITAL = Pattern.compile("\"?\\p{Lu}");
  private static final Pattern NAMES_A_TITLE =
      Pattern.compile("tit|tyt|nime|\\bcim|naz|nasl|загл|назв| (?:of|de|di|av|af|von|van)$");
  private static final Pattern EARLIER =
      Pattern.compile(
          "(?:originally|first|previously|formerly) (?:published|issued)|fruher|tidligere|tidigare|aiemmin|deja|publicad");
  private static final int LONGEST_LABEL = 40;

  private OriginalTitleFinder() {}

  /**
   * The titles from the best source that the record has. Several mean a collection. A subtitle
   * follows a colon.
   */
  static List<String> of(MarcRecord record, ResponsibleAgents responsibility, boolean translation) {
    List<String> titles = new ArrayList<>();
    for (DataField link : record.fields("765")) {
      add(link.first('s').orElse(link.value('t')), titles);
    }
    if (titles.isEmpty()) {
      addEntries(record, responsibility, translation, titles);
    }
    if (titles.isEmpty()) {
      addNotes(record, translation, titles);
    }
    return titles;
  }

  /** An entry that is labelled as the original or, in a translation, one under the same author. */
  private static void addEntries(
      MarcRecord record,
      ResponsibleAgents responsibility,
      boolean translation,
      List<String> titles) {
    String author = responsibility.mainEntry().map(ResponsibleAgents::surname).orElse("");
    for (DataField entry : record.fields("700", "710", "730")) {
      String label = TextFolding.name(entry.value('i'));
      boolean own = entry.has('t') && ResponsibleAgents.surname(entry).equals(author);
      boolean implied =
          (translation || entry.has('g'))
              && own
              && label.isEmpty()
              && (entry.indicator2() != '2' || isWhole(entry, record));
      String title = new Heading(entry).title();
      if (!title.isEmpty()
          && (implied
              || isLabel(label)
              || (translation && author.isEmpty() && isWholeByTitle(entry, record)))) {
        titles.add(title);
      }
    }
  }

  private static void addNotes(MarcRecord record, boolean translation, List<String> titles) {
    for (DataField field : record.fields("246", "500", "534", "546")) {
      String label = TextFolding.name(field.text("ip"));
      String given =
          isLabel(label)
              ? field.text("at") + (field.has('b') ? " : " + field.value('b') : "")
              : afterLabel(field.text("at"));
      if (given.isEmpty() && field.tag().equals("500")) {
        given = earlierTitle(field.value('a'));
      }
      if (given.isEmpty() && translation && field.tag().equals("534")) {
        given = field.value('t');
      }
      // A note often repeats a 246, with other words after the title.
      if (titles.isEmpty() || field.tag().equals("246")) {
        for (String title : given.split(" ; ", -1)) {
          add(title, titles);
        }
      }
    }
  }

  /** What follows a label such as "Translation of:". Without a colon it must look like a title. */
  private static String afterLabel(String text) {
    Matcher gap = AFTER_WORD.matcher(text);
    while (gap.find() && gap.start() < LONGEST_LABEL) {
      String words = TextFolding.name(text.substring(0, gap.start()));
      if (ClueWords.ORIGINAL_TITLE.is(words)
          || (gap.group().contains(":") && isLabel(words) && NAMES_A_TITLE.matcher(words).find())) {
        String rest = text.substring(gap.end());
        boolean title =
            gap.group().contains(":")
                || (CAPITAL.matcher(rest).lookingAt()
                    && Languages.codeOf(rest.split(" ", 2)[0]).isEmpty());
        return title ? rest : "";
      }
    }
    return "";
  }

  private static boolean isLabel(String folded) {
    return ClueWords.ORIGINAL_TITLE.begins(folded)
        || (ClueWords.ORIGINAL_LABEL.in(folded) && !ClueWords.NOT_ORIGINAL.in(folded));
  }

  /** German catalogues enter the original of a translation as if it were the one thing in it. */
  private static boolean isWhole(DataField entry, MarcRecord record) {
    return (entry.has('g') || entry.has('l'))
        && !record.has("505")
        && record.fields("700").stream().filter(other -> other.has('t')).count() == 1;
  }

  /** They do so in a 730, with the language in $g, where the record has no author. */
  private static boolean isWholeByTitle(DataField entry, MarcRecord record) {
    return entry.indicator2() == '2'
        && entry.has('g')
        && !record.has("505")
        && record.fields("730").equals(List.of(entry))
        && record.fields("700").stream().noneMatch(other -> other.has('t'));
  }

  /** "First published in 1951 under the title: The silver locusts". */
  private static String earlierTitle(String note) {
    String folded = TextFolding.name(note);
    if (!ClueWords.RETITLING.in(folded) || !EARLIER.matcher(folded).lookingAt()) {
      return "";
    }
    int words = StringUtils.countMatches(ClueWords.RETITLING.after(folded), ' ') + 1;
    for (Matcher gap = AFTER_WORD.matcher(note); gap.find(); ) {
      String rest = note.substring(gap.end());
      if (StringUtils.countMatches(TextFolding.name(rest), ' ') + 1 == words) {
        return rest;
      }
    }
    return "";
  }

  private static void add(String text, List<String> titles) {
    String title =
        TextFolding.trim(
            END.split(QUOTES.matcher(text).replaceAll("").replace(" : : ", " : ").strip(), 2)[0]);
    if (!title.isEmpty()
        && titles.stream().noneMatch(known -> mainOf(known).equals(mainOf(title)))) {
      titles.add(title);
    }
  }

  private static String mainOf(String title) {
    return TextFolding.title(StringUtils.substringBefore(title, " : "));
  }
}
