package colophon.cluster.key;

import colophon.model.Bundled;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The days that a catalogue's date stands for. Years before the common era are negative.
 *
 * @param first null if the period is open at its beginning
 * @param last null if it is open at its end
 */
record DateRange(@Nullable LocalDate first, @Nullable LocalDate last) {
  private static final Pattern DAY = Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)");
  private static final Pattern LOOSE_DAY =
      Pattern.compile("(\\d{4})([-./]) ?(\\d\\d?)\\2 ?(\\d\\d?)");
  private static final List<Pattern> NAMED_DAYS =
      List.of(
          Pattern.compile("(?<day>\\d\\d?)\\.?[ -](?<month>\\p{L}+)\\.?[ -](?<year>\\d{4})"),
          Pattern.compile("(?<month>\\p{L}+)\\.? (?<day>\\d\\d?),? (?<year>\\d{4})"),
          Pattern.compile("(?<year>\\d{4})\\.? (?<month>\\p{L}+)\\.? (?<day>\\d\\d?)"));
  private static final Map<String, Integer> MONTHS = months();
  private static final Pattern MONTH = Pattern.compile("(\\d{4})-(0[1-9]|1[0-2])");
  private static final Pattern YEAR = Pattern.compile("\\d{1,4}");
  private static final Pattern VAGUE =
      Pattern.compile(
          "(\\d{3})(?:[ux?-]|0'?s|0-[ae]s évek|(?<!0)0-(?:talet|tallet|luku))|(\\d\\d)(?:[ux?-]{2}|00-(?:talet|tallet|luku))");
  private static final Pattern CENTURY =
      Pattern.compile(
          "(\\d\\d?)(?:st|nd|rd|th|e|\\.)? ?(?:century|cent|század|sz|jh|jahrhundert|siècle)");
  private static final Pattern ROMAN_CENTURY =
      Pattern.compile("(?:s\\.|siglo|sec\\.|séc\\.) ?([ivx]+)");
  private static final List<String> NUMERALS =
      List.of(
          "i ii iii iv v vi vii viii ix x xi xii xiii xiv xv xvi xvii xviii xix xx xxi"
              .split(" ", -1));
  private static final Pattern BEFORE_ERA =
      Pattern.compile(" ?b\\.? ?c\\.?(?:e\\.?)?$|^(?:i|kr)\\. ?e\\.? ?");
  private static final Pattern EMBEDDED =
      Pattern.compile(
          "(?<![\\d-])(?:\\d{3,4}\\?? ?- ?(?:\\d{3,4})?|\\d{4}|\\d\\d?\\w\\w century)(?![\\d\\p{L}])(?!-\\p{L})(?: b\\.c)?");

  private static final Pattern ACROSS_ERAS =
      Pattern.compile("(?<!\\d)(\\d{1,4}) b\\.c\\.?-(\\d{1,4}) a\\.d");
  private static final Pattern LAST_YEAR = Pattern.compile(" (?:and|or|to|és|vagy) (\\d{4})");

  /** The lone year of "War of 1812" names the war, and does not say how long it lasted. */
  private static final Pattern YEAR_IN_NAME =
      Pattern.compile(
          "(?<=\\p{L}) (?:of|de|del|di|von|van|av|af) \\d{4}(?!\\d|\\?? ?-|"
              + LAST_YEAR.pattern()
              + ")");

  private static final Pattern SINCE =
      Pattern.compile(
          "(?<!not )\\b(?:after|since|from|depuis|après|seit|nach|desde) \\d|not before|után|óta");
  private static final Pattern UNTIL =
      Pattern.compile(
          "\\b(?:before|until|to|not after|avant|jusqu'(?:à|en)|bis|vor|hasta) \\d|előtt|-ig");

  /** The period, if the text is a date and nothing more. */
  static Optional<DateRange> parse(String text) {
    String date = tidy(text);
    Matcher era = BEFORE_ERA.matcher(date);
    boolean before = era.find();
    String bare = before ? era.replaceFirst("") : date;
    return single(bare, before).or(() -> range(bare, before));
  }

  /** The period, even if words qualify or name it. */
  static Optional<DateRange> find(String text) {
    return parse(text).or(() -> embedded(YEAR_IN_NAME.matcher(tidy(text)).replaceAll("")));
  }

  @Override
  public String toString() {
    return (first == null ? ".." : first) + "/" + (last == null ? ".." : last);
  }

  private static Optional<DateRange> embedded(String text) {
    if (text.contains("b.c") && text.contains("a.d")) {
      return acrossEras(text);
    }
    Matcher date = EMBEDDED.matcher(text);
    if (!date.find()) {
      return Optional.empty();
    }

    Optional<DateRange> named = parse(date.group().replace("?", ""));
    Matcher end = LAST_YEAR.matcher(text).region(date.end(), text.length());
    if (end.lookingAt()) {
      Optional<DateRange> between = parse(date.group() + "-" + end.group(1));
      return between.or(() -> named);
    }
    if (SINCE.matcher(text).find()) {
      return named.map(period -> new DateRange(period.first(), null));
    }
    return UNTIL.matcher(text).find()
        ? named.map(period -> new DateRange(null, period.last()))
        : named;
  }

  /** "146 B.C.-323 A.D." */
  private static Optional<DateRange> acrossEras(String text) {
    Matcher years = ACROSS_ERAS.matcher(text);
    return years.find()
        ? Optional.of(
            new DateRange(
                LocalDate.of(-number(years, 1), 1, 1), LocalDate.of(number(years, 2), 12, 31)))
        : Optional.empty();
  }

  private static String tidy(String text) {
    return TextFolding.trim(
        text.toLowerCase(Locale.ROOT).replace('–', '-').replace("[", "").replace("]", ""));
  }

  private static Optional<DateRange> single(String date, boolean before) {
    if (YEAR.matcher(date).matches()) {
      return years(Integer.parseInt(date), Integer.parseInt(date), before);
    }
    Matcher vague = VAGUE.matcher(date);
    if (vague.matches()) {
      boolean decade = vague.group(1) != null;
      int start = decade ? number(vague, 1) * 10 : number(vague, 2) * 100;
      return years(start, start + (decade ? 9 : 99), before);
    }
    Matcher roman = ROMAN_CENTURY.matcher(date);
    if (roman.matches() && NUMERALS.contains(roman.group(1))) {
      int end = 100 * (NUMERALS.indexOf(roman.group(1)) + 1);
      return years(end - 99, end, before);
    }
    Matcher century = CENTURY.matcher(date);
    if (century.matches()) {
      return years(number(century, 1) * 100 - 99, number(century, 1) * 100, before);
    }
    Matcher month = MONTH.matcher(date);
    if (month.matches()) {
      YearMonth whole = YearMonth.of(number(month, 1), number(month, 2));
      return Optional.of(new DateRange(whole.atDay(1), whole.atEndOfMonth()));
    }
    Matcher day = DAY.matcher(date);
    if (day.matches()) {
      return day(number(day, 1), number(day, 2), number(day, 3));
    }
    Matcher loose = LOOSE_DAY.matcher(date);
    return loose.matches()
        ? day(number(loose, 1), number(loose, 3), number(loose, 4))
        : namedDay(date);
  }

  /** "26 Mar 1945", "March 26, 1945" or "1945. március 26". */
  private static Optional<DateRange> namedDay(String date) {
    for (Pattern form : NAMED_DAYS) {
      Matcher day = form.matcher(date);
      Integer month = day.matches() ? MONTHS.get(TextFolding.name(day.group("month"))) : null;
      if (month != null) {
        return day(Integer.parseInt(day.group("year")), month, Integer.parseInt(day.group("day")));
      }
    }
    return Optional.empty();
  }

  private static Map<String, Integer> months() {
    Map<String, Integer> months = new HashMap<>();
    for (List<String> row : Bundled.rows("cluster/months.tsv")) {
      for (String name : row.get(1).split(" ", -1)) {
        months.put(name, Integer.valueOf(row.get(0)));
      }
    }
    return Map.copyOf(months);
  }

  private static Optional<DateRange> day(int year, int month, int dayOfMonth) {
    try {
      LocalDate day = LocalDate.of(year, month, dayOfMonth);
      return Optional.of(new DateRange(day, day));
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }

  private static Optional<DateRange> range(String date, boolean before) {
    int slash = date.indexOf('/');
    int dash = slash >= 0 ? slash : date.indexOf('-');
    if (dash < 0) {
      return Optional.empty();
    }
    String from = date.substring(0, dash).strip();
    String to = date.substring(dash + 1).strip();
    if (from.length() == 4 && to.length() == 2 && YEAR.matcher(to).matches()) {
      to = from.substring(0, 2) + to;
    }
    boolean openStart = from.isEmpty() || from.equals("..");
    boolean openEnd = to.isEmpty() || to.equals("..") || to.equals("9999");
    LocalDate first = openStart ? null : single(from, before).map(DateRange::first).orElse(null);
    LocalDate last = openEnd ? null : single(to, before).map(DateRange::last).orElse(null);
    boolean legible = (openStart || first != null) && (openEnd || last != null);
    boolean ordered = (first == null || last == null) ? openStart != openEnd : !first.isAfter(last);
    return legible && ordered ? Optional.of(new DateRange(first, last)) : Optional.empty();
  }

  private static Optional<DateRange> years(int from, int to, boolean before) {
    if (from <= 0) {
      return Optional.empty();
    }
    return Optional.of(
        new DateRange(
            LocalDate.of(before ? -to : from, 1, 1), LocalDate.of(before ? -from : to, 12, 31)));
  }

  private static int number(Matcher match, int group) {
    return Integer.parseInt(match.group(group));
  }
}
