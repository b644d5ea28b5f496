package colophon.marc.role;

import colophon.cluster.key.TextFolding;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One word of a statement of responsibility.
 *
 * @param before the punctuation between it and the word before
 * @param stopped whether a full stop follows it
 */
record StatementWord(String text, String folded, String before, boolean stopped) {
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}‘'][\\p{L}\\p{M}\\p{N}'’‘-]*");
  private static final String ARABIC_AND = "wa ";
  private static final Pattern ELIDED = Pattern.compile("d['’]\\p{Lu}.*");
  private static final Pattern HYPHENATED_INITIAL = Pattern.compile(".*-\\p{Lu}");

  static List<StatementWord> allIn(String statement) {
    String text = statement.replace("[", "").replace("]", "");
    List<StatementWord> words = new ArrayList<>();
    int end = 0;
    for (Matcher word = WORD.matcher(text); word.find(); end = word.end()) {
      String folded = TextFolding.name(word.group());
      if (!folded.isEmpty()) {
        words.add(
            new StatementWord(
                word.group(),
                folded.startsWith(ARABIC_AND) ? folded.substring(ARABIC_AND.length()) : folded,
                text.substring(end, word.start()).strip(),
                text.startsWith(".", word.end())));
      }
    }
    return words;
  }

  /** Whether it has a capital, as "al-Hakim" does, or is in a script that has none. */
  boolean mayBeName() {
    return text.codePoints()
        .anyMatch(c -> Character.isUpperCase(c) || Character.getType(c) == Character.OTHER_LETTER);
  }

  /** The "d'" of "traducció d'Anna" leads to the name. */
  StatementWord withoutElision() {
    return ELIDED.matcher(text).matches()
        ? new StatementWord(text.substring(2), TextFolding.name(text.substring(2)), before, stopped)
        : this;
  }

  boolean isInitial() {
    return folded.length() == 1
        || (stopped && HYPHENATED_INITIAL.matcher(text).matches())
        || (stopped && folded.length() <= 3);
  }

  boolean follows(String marks) {
    return before.chars().anyMatch(mark -> marks.indexOf(mark) >= 0);
  }
}
