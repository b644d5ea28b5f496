package colophon.review;

import colophon.cluster.evidence.Slips;
import colophon.cluster.evidence.TitleWords;
import colophon.cluster.key.TextFolding;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.similarity.LongestCommonSubsequence;

/**
 * A body's name, folded.
 *
 * @param words without particles, legal forms and qualifiers
 * @param qualifier the words in parentheses
 * @param shortened those of all these words that end in a full stop
 */
record BodyForm(List<String> words, List<String> qualifier, Set<String> shortened)
    implements AgentName {
  private static final Set<String> LEGAL_FORMS = TextFolding.words("review/legal-forms.txt");
  private static final Pattern QUALIFIER = Pattern.compile("\\(([^()]*)\\)");
  private static final Pattern SHORTENED = Pattern.compile("\\p{L}+(?=\\.)");
  private static final int LONGEST_ABBREVIATION = 6;
  private static final int FEWEST_INITIALS = 3;

  static BodyForm of(String heading) {
    String qualifier =
        QUALIFIER
            .matcher(heading)
            .results()
            .map(it -> it.group(1))
            .collect(Collectors.joining(" "));
    return new BodyForm(
        wordsOf(QUALIFIER.matcher(heading).replaceAll(" ")),
        wordsOf(qualifier),
        SHORTENED
            .matcher(heading)
            .results()
            .map(it -> TextFolding.name(it.group()))
            .filter(word -> word.length() <= LONGEST_ABBREVIATION)
            .collect(Collectors.toUnmodifiableSet()));
  }

  @Override
  public Set<String> blocks() {
    return words.isEmpty()
        ? Set.of()
        : new HashSet<>(
            List.of(
                "body " + String.join(" ", words),
                "body " + initials(),
                "body " + String.join(" ", all())));
  }

  @Override
  public Optional<ReviewReason> likeness(AgentName name) {
    if (!(name instanceof BodyForm other) || !numbers().equals(other.numbers())) {
      return Optional.empty();
    }
    if (all().equals(other.all())) {
      boolean sameOrder = words.equals(other.words);
      return Optional.of(sameOrder ? ReviewReason.QUALIFIED_NAME : ReviewReason.NAME_REORDERED);
    }
    boolean oneQualified = qualifier.isEmpty() != other.qualifier.isEmpty();
    if (!oneQualified && !spellOut(qualifier, other, other.qualifier)) {
      return Optional.empty();
    }
    if (spellOut(words, other, other.words)) {
      boolean onlyQualified = oneQualified && words.equals(other.words);
      return Optional.of(
          onlyQualified ? ReviewReason.QUALIFIED_NAME : ReviewReason.ABBREVIATED_NAME);
    }
    if (isAcronymOf(other) || other.isAcronymOf(this)) {
      return Optional.of(ReviewReason.ACRONYM);
    }
    boolean slip =
        words.size() == other.words.size()
            && IntStream.range(0, words.size())
                    .map(i -> Slips.between(words.get(i), other.words.get(i)))
                    .sum()
                == 1;
    return slip ? Optional.of(ReviewReason.NAME_SLIP) : Optional.empty();
  }

  /** Whether the words are the other's, but for abbreviations on either side. */
  private boolean spellOut(List<String> own, BodyForm other, List<String> theirs) {
    return own.size() == theirs.size()
        && IntStream.range(0, own.size())
            .allMatch(
                i ->
                    own.get(i).equals(theirs.get(i))
                        || abbreviates(own.get(i), theirs.get(i))
                        || other.abbreviates(theirs.get(i), own.get(i)));
  }

  /** "Univ." is the beginning of its word, and "Dept." has its word's letters and both ends. */
  private boolean abbreviates(String word, String full) {
    if (!shortened.contains(word) || full.length() < word.length() + 2) {
      return false;
    }
    return full.startsWith(word)
        || (full.charAt(0) == word.charAt(0)
            && full.endsWith(StringUtils.right(word, 1))
            && new LongestCommonSubsequence().apply(word, full) == word.length());
  }

  private boolean isAcronymOf(BodyForm other) {
    return other.words.size() >= FEWEST_INITIALS && words.equals(List.of(other.initials()));
  }

  private String initials() {
    return words.stream().map(word -> StringUtils.left(word, 1)).collect(Collectors.joining());
  }

  private List<String> numbers() {
    return TitleWords.numbers(String.join(" ", all()));
  }

  private List<String> all() {
    return Stream.concat(words.stream(), qualifier.stream()).sorted().toList();
  }

  private static List<String> wordsOf(String text) {
    return Stream.of(StringUtils.split(TextFolding.name(text.replace(".", ". ")), " &"))
        .filter(word -> word.length() == 1 || !TitleWords.PARTICLE.has(word))
        .filter(word -> !LEGAL_FORMS.contains(word))
        .toList();
  }
}
