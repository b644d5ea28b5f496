package colophon.marc.bib.imprint;

import colophon.model.Isbdm;
import colophon.model.TextMemo;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;

/**
 * A date that an imprint gives, in ISBDM's form: {@code 1999}, {@code 199-}, {@code 1990-1995} or
 * {@code 1990-}. Doubt stays in the transcribed statement.
 *
 * @param property the element that it is a value of
 */
public record ImprintDate(Node property, String text) {
  private record Rewriting(Pattern pattern, String replacement) {
    Rewriting(String pattern, String replacement) {
      this(Pattern.compile(pattern), replacement);
    }
  }

  /** The last year of a date that has no end, as in the 008. */
  public static final int OPEN = 9999;

  private static final Pattern PLAIN = Pattern.compile("(?:1\\d|20)\\d\\d");
  private static final Pattern APPROXIMATE =
      Pattern.compile(
          "(?i)\\b(?:ca|circa|approximately|about|um|vers|omkring|noin|kb|okolo|kolem|hacia)\\.? ?\\d{4}"
              + "|(?<![\\p{L}\\p{M}.])ok?\\. ?\\d{4}|\\d{4} körül");
  private static final List<Rewriting> REWRITINGS =
      List.of(
          // "1980 [i.e. 1981]" and "2547 [2004]": the cataloguer's year replaces the printed one.
          new Rewriting("\\d{4},? ?\\[?(?:i\\. ?e\\.|that is|vagyis|recte),? ?", ""),
          new Rewriting("(?<![c©p℗\\d])\\d{2,4} ?(?=\\[\\d{4})", ""),
          // "1946, t.p. 1980": the title page dates this issue, and the other year the first.
          new Rewriting("\\d{4},? \\[?t\\. ?p\\. (?=\\d{4})", ""),
          // A typewriter's "l987".
          new Rewriting("(?<![\\p{L}\\d])l(?=\\d{3}(?!\\d))", "1"),
          // A year that is marked as of another era: "1369 H.", "saṃ. 2033 vi.", "B.E. 2547".
          new Rewriting(
              "(?<!\\d)\\d{4}(?:-\\d{2,4})? ?\\[?(?:H|A\\.H|Hijrīyah|Sh|[Vv]i|B\\.E)(?!\\p{L})\\.?]?(?:[ ,=-]|wa-)*|(?:saṃ(?:vat)?|Śaka|A\\.H|B\\.E)\\.? ?\\d{4}",
              " "),
          // A run that began in one of these years.
          new Rewriting("(?i)between (\\d{4}) and \\d{4}\\??]? ?-", "$1-"),
          // "1990-<1995>": only the volumes held so far end there.
          new Rewriting("- ?<[^>]*>?", "-"),
          new Rewriting("(?<=\\d{3})\\?(?=])(?<!\\d{4}\\?)", "-"),
          new Rewriting("[\\[\\]<>?]", ""),
          new Rewriting("(\\d{4}) (?:and|or|és|vagy|und|oder|et|ou) (\\d{2,4})", "$1-$2"),
          new Rewriting(
              "(?:after )?(\\d{4})(?: után)?, (?:before (\\d{4})|(\\d{4}) előtt)", "$1-$2$3"),
          new Rewriting("(?:not before|(?<!not )after) (\\d{4})|(\\d{4}) után", "$1$2-"),
          new Rewriting("(\\d{4}) előtt", "before $1"),
          new Rewriting("(?:posterior a|après|nach) (\\d{4})", "$1-"),
          // The last year of a run whose first is not known.
          new Rewriting(
              "^(?:000\\d)?-(?=\\d{4}(?!-))|(?:anterior a|avant|vor) (?=\\d{4})", "before "),
          new Rewriting("(?<=\\d\\d0)'?s\\b", "#"),
          new Rewriting("0#", "-"),
          new Rewriting("\\bimpr?\\. ?(\\d{4})", "$1 printing"));
  private static final Pattern DATE =
      Pattern.compile(
          "(?<copyright>[©℗Ⓒⓒ]|\\b(?:[cpC]|cop\\.?|copr\\.|[Cc]opyright))?(?<before>not after|before)? ?"
              + "(?<!\\d)(?<first>(?:1\\d|20)(?:\\d\\d(?!\\d)|\\d[-u]|[-u]{2}))"
              + "(?<range> ?[-–] ?(?:[c©]?(?<last>\\d{4}|\\d\\d)(?![\\d-])|(?![c©]?\\d)))?"
              + "(?<printing> (?:printing|impression))?");
  private static final TextMemo<String> REWRITTEN = new TextMemo<>(ImprintDate::rewritten);

  /**
   * The dates in a subfield. "1990, c1985" has a date of copyright too. Of several others the first
   * counts.
   */
  public static List<ImprintDate> allIn(String subfield, Node property) {
    if (PLAIN.matcher(subfield).matches()) {
      return List.of(new ImprintDate(property, subfield));
    }

    Map<Node, ImprintDate> dates = new LinkedHashMap<>();
    Matcher date = DATE.matcher(REWRITTEN.of(subfield));
    while (date.find()) {
      Node element = date.group("printing") == null ? property : Isbdm.dateOfManufacture;
      element = date.group("copyright") == null ? element : Isbdm.dateOfCopyright;
      // "c1999-" begins a run, and a copyright does not go on with it.
      boolean opens =
          date.group("copyright") != null
              && date.group("last") == null
              && date.group("before") == null;
      dates.putIfAbsent(
          element,
          new ImprintDate(element, opens ? date.group("first").replace('u', '-') : textOf(date)));
    }
    return List.copyOf(dates.values());
  }

  private static String rewritten(String subfield) {
    String text = subfield;
    for (Rewriting rewriting : REWRITINGS) {
      text = rewriting.pattern().matcher(text).replaceAll(rewriting.replacement());
    }
    return text;
  }

  private static String textOf(Matcher date) {
    String first = date.group("first").replace('u', '-');
    String last = date.group("last");
    if (date.group("before") != null) {
      return "-" + first;
    } else if (date.group("range") == null) {
      return first;
    }
    if (last == null) {
      return range(first, "");
    }
    return range(first, last.length() == 2 ? first.substring(0, 2) + last : last);
  }

  /** Its text, with "ca." before a year that the subfield gives as approximate. */
  public String labelIn(String subfield) {
    return APPROXIMATE.matcher(subfield).results().anyMatch(year -> year.group().contains(text))
        ? "ca. " + text
        : text;
  }

  /** The earliest year that it may be; 0 if it has no beginning. */
  public int firstYear() {
    return text.startsWith("-") ? 0 : Integer.parseInt(text.substring(0, 4).replace('-', '0'));
  }

  /** The latest year that it may be; {@link #OPEN} if it has no end. */
  public int lastYear() {
    boolean open = text.length() == 5 && text.endsWith("-");
    return open ? OPEN : Integer.parseInt(text.substring(text.length() - 4).replace('-', '9'));
  }

  /** From the earliest year that one may be to the latest of the other, which is empty if open. */
  public static String range(String first, String last) {
    String from = first.replace('-', '0');
    String to = last.replace('-', '9');
    return to.isEmpty() || to.compareTo(from) > 0 ? from + "-" + to : first;
  }
}
