package colophon.cluster.evidence;

import colophon.model.Bundled;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;

/** The sorts of word in {@code title-words.tsv}. */
public enum TitleWords {
  PARTICLE,
  FRAME,
  SEQUEL,
  NUMBER,
  ARTICLE,
  ENGLISH;

  private static final Map<TitleWords, Set<String>> WORDS =
      Bundled.rows("cluster/title-words.tsv").stream()
          .collect(
              Collectors.toUnmodifiableMap(
                  row -> valueOf(row.get(0)), row -> Set.of(row.get(1).split(", ", -1))));

  public boolean has(String foldedWord) {
    return WORDS.getOrDefault(this, Set.of()).contains(foldedWord);
  }

  /** The words of a folded title, without its particles. */
  public static List<String> mainWords(String folded) {
    List<String> words = new ArrayList<>();
    for (String word : StringUtils.split(folded, " &")) {
      if (!PARTICLE.has(word)) {
        words.add(word);
      }
    }
    return words;
  }

  /** The numbers in a folded title, in digits or in words. */
  public static List<String> numbers(String folded) {
    List<String> numbers = new ArrayList<>();
    for (String word : StringUtils.split(folded, ' ')) {
      if (NUMBER.has(word) || StringUtils.containsAny(word, "0123456789")) {
        numbers.add(word);
      }
    }
    return numbers;
  }
}
