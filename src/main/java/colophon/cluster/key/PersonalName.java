package colophon.cluster.key;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;

/**
 * A person's access point, taken apart.
 *
 * @param name folded, without dates, honorifics or anything in parentheses
 * @param traits what tells this person from namesakes
 */
public record PersonalName(String name, Map<String, String> traits) {
  public static final String BORN = "born";
  public static final String DIED = "died";
  static final String ACTIVE = "active";
  public static final String QUALIFIER = "qualifier";

  /** The words that may stand before a year. */
  static final String DATE_WORDS =
      "(?:(?:b|d|n|m|f|fl|ca?|circa|approximately|approx|born|died|active|flourished|geb|gest"
          + "|szül|sz|megh|kb|um|i\\. ?e|kr\\. ?e)\\.? ?)*";

  private static final Pattern DATES =
      Pattern.compile(
          "(?:, ?| ?\\(| (?=\\d{3,4}\\??[-–]))(" + DATE_WORDS + "[-–*†?\\[ ]*\\d[^,()]*)\\)?",
          Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
  private static final Pattern PARENTHESIS = Pattern.compile("\\(([^()]*)\\)");
  private static final Pattern YEAR = Pattern.compile("\\d{3,4}|\\d{1,2}(?! ?\\p{L}{3})");
  private static final Pattern NOT_DIGITS = Pattern.compile("\\D+");
  private static final Pattern DEATH = Pattern.compile("^(?:d|m|died|gest|megh)(?!\\p{L})|^†");
  private static final Pattern GUESS =
      Pattern.compile("\\?|\\b(?:ca?|circa|approx|approximately|kb|um)\\b");
  private static final Pattern ACTIVITY =
      Pattern.compile("^(?:fl|active)|cent|\\d\\. ?sz|jh|si[eè]cle");
  private static final Set<String> HONORIFICS = TextFolding.words("cluster/honorifics.txt");

  static PersonalName parse(String accessPoint) {
    Map<String, String> traits = new HashMap<>();
    String rest = accessPoint;
    int digit = StringUtils.indexOfAny(rest, "0123456789");
    Matcher dates = DATES.matcher(rest);
    if (digit >= 0 && dates.find(startOfElement(rest, digit))) {
      readDates(dates.group(1).toLowerCase(Locale.ROOT).replace('–', '-'), traits);
      rest = rest.substring(0, dates.start()) + rest.substring(dates.end());
    }
    Matcher qualifier = PARENTHESIS.matcher(rest);
    if (rest.contains("(") && qualifier.find() && qualifier.start() > 0) {
      String folded = TextFolding.name(qualifier.group(1));
      if (!folded.isEmpty() && !HONORIFICS.contains(folded)) {
        traits.put(QUALIFIER, folded);
      }
      rest = qualifier.replaceAll("");
    }
    return new PersonalName(withoutHonorifics(rest), traits);
  }

  /** The name with the one date that stays the same when the heading is brought up to date. */
  String dated() {
    if (traits.containsKey(BORN)) {
      return name + ", " + traits.get(BORN) + "-";
    }
    if (traits.containsKey(DIED)) {
      return name + ", -" + traits.get(DIED);
    }
    return traits.containsKey(ACTIVE) ? name + ", active " + traits.get(ACTIVE) : name;
  }

  /** Where the punctuation begins that leads to the part of the name at this index. */
  private static int startOfElement(String name, int index) {
    return Math.max(0, Math.max(name.lastIndexOf(',', index), name.lastIndexOf('(', index) - 1));
  }

  /** In "Wood, Mrs." the title is all that there is beside the surname, and stays. */
  private static String withoutHonorifics(String name) {
    String[] parts = name.split(",", -1);
    if (parts.length < 3) {
      return TextFolding.name(name);
    }
    return TextFolding.name(parts[0])
        + Arrays.stream(parts, 1, parts.length)
            .map(TextFolding::name)
            .filter(part -> !part.isEmpty() && !HONORIFICS.contains(part))
            .map(part -> " " + part)
            .collect(Collectors.joining());
  }

  private static void readDates(String dates, Map<String, String> traits) {
    int dash = dates.indexOf('-');
    boolean worded = !StringUtils.containsOnly(dates, "0123456789-");
    String first = worded && DEATH.matcher(dates).find() ? DIED : BORN;
    if (worded && ACTIVITY.matcher(dates).find()) {
      traits.put(ACTIVE, NOT_DIGITS.matcher(dates).replaceAll(" ").strip());
    } else if (dash < 0) {
      putYear(first, dates, traits);
    } else {
      putYear(first, dates.substring(0, dash), traits);
      putYear(DIED, dates.substring(dash + 1), traits);
      // Catalogues guess differently at the birth of someone whose death is known.
      if (worded
          && isGuess(dates.substring(0, dash))
          && traits.containsKey(DIED)
          && !isGuess(dates.substring(dash))) {
        traits.remove(BORN);
      }
    }
  }

  private static boolean isGuess(String date) {
    return GUESS.matcher(date).find();
  }

  private static void putYear(String trait, String text, Map<String, String> traits) {
    Matcher year = YEAR.matcher(text);
    if (year.find()) {
      traits.put(trait, String.valueOf(Integer.parseInt(year.group())));
    }
  }
}
