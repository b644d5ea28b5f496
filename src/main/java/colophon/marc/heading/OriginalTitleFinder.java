package colophon.marc.heading;

import colophon.cluster.key.Languages;
import colophon.cluster.key.TextFolding;
import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the title that a translation had in its original language. */
final class OriginalTitleFinder {
  private static final Pattern END = Pattern.compile(" [:/] |\\. ?-+ |(?<=\\p{L}{4})\\. | \\(");

  private static final Pattern QUOTES = Pattern.compile("[\"„”“«»]");
  private static final Pattern AFTER_WORD = Pattern.compile(" ?: ?| ");
  private static final Pattern CAPITAL = Pattern.compile("\"?\\p{Lu}");
  private static final int LONGEST_LABEL = 40;

  private OriginalTitleFinder() {}

  /** The titles from the best source that the record has. Several mean a collection. */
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
      boolean implied = translation && own && label.isEmpty() && entry.indicator2() != '2';
      String title = new Heading(entry).title();
      if (!title.isEmpty() && (implied || ClueWords.ORIGINAL_TITLE.begins(label))) {
        titles.add(title);
      }
    }
  }

  private static void addNotes(MarcRecord record, boolean translation, List<String> titles) {
    for (DataField field : record.fields("246", "500", "534", "546")) {
      String given = afterLabel(field.text("ipat"));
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
      if (ClueWords.ORIGINAL_TITLE.is(TextFolding.name(text.substring(0, gap.start())))) {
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

  private static void add(String text, List<String> titles) {
    String title = TextFolding.trim(END.split(QUOTES.matcher(text).replaceAll("").strip(), 2)[0]);
    if (!title.isEmpty() && titles.stream().noneMatch(title::equalsIgnoreCase)) {
      titles.add(title);
    }
  }
}
