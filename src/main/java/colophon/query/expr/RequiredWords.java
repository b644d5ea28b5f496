package colophon.query.expr;

import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Rules most texts out for a regular expression that is only a choice of words, such as {@code
 * water|river}. Looking for a word is many times quicker than trying the pattern at each position.
 */
final class RequiredWords {
  private static final Pattern BRACKETED =
      Pattern.compile("(?:\\^|\\\\b)?\\(([^()]*)\\)(?:\\$|\\\\b)?");
  private static final Pattern WORD =
      Pattern.compile("(?:\\^|\\\\b)?([A-Za-z0-9 ,:;'/_-]+)(?:\\$|\\\\b)?");
  private static final int ASCII = 0x7F;

  private RequiredWords() {}

  /** A test that every text passes in which the pattern can be found. */
  static Predicate<String> of(String pattern, String flags) {
    Matcher bracketed = BRACKETED.matcher(pattern);
    List<Matcher> choices =
        Stream.of((bracketed.matches() ? bracketed.group(1) : pattern).split("\\|", -1))
            .map(WORD::matcher)
            .toList();
    boolean ignoresCase = flags.equals("i");
    if (!(ignoresCase || flags.isEmpty()) || !choices.stream().allMatch(Matcher::matches)) {
      return text -> true;
    }
    String[] words =
        choices.stream()
            .map(choice -> ignoresCase ? choice.group(1).toLowerCase(Locale.ROOT) : choice.group(1))
            .toArray(String[]::new);
    // Outside ASCII, ignoring case is more than comparing in lower case.
    return ignoresCase
        ? text -> !isAscii(text) || containsAny(text.toLowerCase(Locale.ROOT), words)
        : text -> containsAny(text, words);
  }

  private static boolean containsAny(String text, String[] words) {
    for (String word : words) {
      if (text.contains(word)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isAscii(String text) {
    int bits = 0;
    for (int i = 0; i < text.length(); i++) {
      bits |= text.charAt(i);
    }
    return bits <= ASCII;
  }
}
