package colophon.review;

import colophon.cluster.evidence.TitleWords;
import colophon.model.Bundled;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Tells when words of two titles are one word, perhaps in two languages. */
final class Cognates {
  private static final List<List<String>> SPELLINGS = Bundled.rows("review/cognates.tsv");
  private static final Pattern DOUBLED = Pattern.compile("(\\p{L})\\1");
  private static final int STEM = 3;
  private static final int SHORTEST_INFLECTED = 5;

  private Cognates() {}

  /**
   * The words of a folded title that may tell it from others, in a spelling common to languages.
   */
  static List<String> words(String title, Set<String> ignored) {
    return TitleWords.mainWords(title).stream()
        .filter(word -> word.length() >= STEM && !ignored.contains(word))
        .filter(word -> !TitleWords.FRAME.has(word))
        .map(Cognates::respelt)
        .distinct()
        .toList();
  }

  /** What akin words begin with. */
  static String stem(String word) {
    return StringUtils.left(word, STEM);
  }

  static boolean areAkin(String one, String other) {
    int shorter = Math.min(one.length(), other.length());
    if (shorter < SHORTEST_INFLECTED || !stem(one).equals(stem(other))) {
      return one.equals(other);
    }
    int allowed = 2 * Math.max(one.length(), other.length()) / 5;
    return StringUtils.indexOfDifference(one, other) >= SHORTEST_INFLECTED
        || new LevenshteinDistance(allowed).apply(one, other) >= 0;
  }

  /** Those of the words that are akin to one of the others. */
  static List<String> shared(List<String> words, List<String> others) {
    return words.stream()
        .filter(word -> others.stream().anyMatch(it -> areAkin(word, it)))
        .toList();
  }

  private static String respelt(String word) {
    String respelt = word;
    for (List<String> row : SPELLINGS) {
      respelt = respelt.replace(row.getFirst(), row.getLast());
    }
    return DOUBLED.matcher(respelt).replaceAll("$1");
  }
}
