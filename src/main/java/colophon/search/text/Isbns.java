package colophon.search.text;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds ISBNs in text, so that both lengths of one number can be indexed as one term. */
public final class Isbns {
  private static final String GAP = "[\\p{Pd} ]?";
  private static final Pattern ISBN =
      Pattern.compile(
          "(?<!\\d)(?:(97[89])" + GAP + ")?((?:\\d" + GAP + "){9})([\\dXx])(?![\\dXx])");

  private Isbns() {}

  /** Each ISBN whose check digit holds, in its 13 digits. */
  public static List<String> in(String text) {
    List<String> found = new ArrayList<>();
    if (!hasNineDigitsInARow(text)) {
      return found;
    }
    Matcher matcher = ISBN.matcher(text);
    while (matcher.find()) {
      String prefix = matcher.group(1);
      String body = WordAnalyzer.key(matcher.group(2));
      char check = Character.toUpperCase(matcher.group(3).charAt(0));
      String twelve = (prefix == null ? "978" : prefix) + body;
      if (check == (prefix == null ? checkOfTen(body) : checkOfThirteen(twelve))) {
        found.add(twelve + checkOfThirteen(twelve));
      }
    }
    return found;
  }

  /** The row may have gaps of one dash or space, which outside the first plane is two chars. */
  private static boolean hasNineDigitsInARow(String text) {
    int digits = 0;
    int last = 0;
    for (int i = 0; i < text.length() && digits < 9; i++) {
      if (text.charAt(i) >= '0' && text.charAt(i) <= '9') {
        digits = i - last > 3 ? 1 : digits + 1;
        last = i;
      }
    }
    return digits == 9;
  }

  private static char checkOfTen(String nine) {
    int sum = 0;
    for (int i = 0; i < nine.length(); i++) {
      sum += (i + 1) * (nine.charAt(i) - '0');
    }
    return "0123456789X".charAt(sum % 11);
  }

  private static char checkOfThirteen(String twelve) {
    int sum = 0;
    for (int i = 0; i < twelve.length(); i++) {
      sum += (i % 2 == 0 ? 1 : 3) * (twelve.charAt(i) - '0');
    }
    return Character.forDigit(Math.floorMod(-sum, 10), 10);
  }
}
