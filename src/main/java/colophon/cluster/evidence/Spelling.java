package colophon.cluster.evidence;

import colophon.model.Ids;
import colophon.model.Key;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;

/**
 * One way of writing a person's name and a title, folded. Spellings that share a {@linkplain
 * #blocks block} are compared, so that a slip is found without reading all of an author's titles.
 *
 * @param cutOff whether the title ends in an ellipsis
 * @param distinction words that must be equal, such as "film"
 */
public record Spelling(
    String surname, String forenames, String title, boolean cutOff, String distinction) {
  private static final String SEPARATOR = "|";
  private static final int END = 4;
  private static final int STEM = 5;
  private static final int MOST_WORDS = 4;
  private static final int LONG_TITLE = 20;
  private static final int LONG_PART = 3;

  public static Spelling parse(String text) {
    String[] parts = StringUtils.splitPreserveAllTokens(text, SEPARATOR, 5);
    return new Spelling(parts[0], parts[1], parts[2], !parts[3].isEmpty(), parts[4]);
  }

  public Key key() {
    return keyOf(
        String.join(SEPARATOR, surname, forenames, title, cutOff ? "..." : "", distinction));
  }

  /** The key of the spelling that has this text. */
  public static Key keyOf(String text) {
    return new Key(Key.Role.SPELLING, text, Ids.of("spelling", text), null);
  }

  /**
   * The whole title under any name, and under the surname the title's two ends and its longest
   * words. One slip leaves at least one of these as it was.
   */
  public Set<String> blocks() {
    String letters = letters();
    String author = surname + SEPARATOR + TitleWords.numbers(title) + distinction + SEPARATOR;
    Set<String> blocks = new LinkedHashSet<>();
    blocks.add(SEPARATOR + letters + distinction);
    blocks.add(author + StringUtils.left(letters, END) + "-");
    blocks.add(author + "-" + StringUtils.right(letters, END));
    TitleWords.mainWords(title).stream()
        .filter(word -> word.length() >= END && !TitleWords.FRAME.has(word))
        .sorted(Comparator.comparingInt(String::length).reversed())
        .limit(MOST_WORDS)
        .forEach(word -> blocks.add(author + StringUtils.left(word, STEM)));
    return blocks;
  }

  /** How the two are alike, if they are. The answer is the same from either side. */
  public Optional<Reason> likeness(Spelling other) {
    if (!distinction.equals(other.distinction)) {
      return Optional.empty();
    }
    if (letters().equals(other.letters())) {
      return !equals(other) && (hasVariantOfName(other) || other.hasVariantOfName(this))
          ? Optional.of(Reason.NAME_VARIANT)
          : Optional.empty();
    }
    boolean comparable =
        surname.equals(other.surname)
            && hasForenamesOf(other)
            && TitleWords.numbers(title).equals(TitleWords.numbers(other.title));
    if (!comparable) {
      return Optional.empty();
    }
    if (isWithLeadingWord(other) || other.isWithLeadingWord(this)) {
      return Optional.of(Reason.LEADING_WORD);
    }
    if (isBeginningOf(other) || other.isBeginningOf(this)) {
      return Optional.of(Reason.CUT_OFF);
    }
    return slips(other).or(() -> sharedWords(other));
  }

  private String letters() {
    return StringUtils.remove(title, ' ');
  }

  private boolean isBeginningOf(Spelling other) {
    return cutOff
        && TitleWords.mainWords(title).size() >= LONG_PART
        && other.title.startsWith(title + " ");
  }

  private boolean isWithLeadingWord(Spelling other) {
    return title.endsWith(" " + other.title)
        && TitleWords.ARTICLE.has(title.substring(0, title.length() - other.title.length() - 1));
  }

  private Optional<Reason> slips(Spelling other) {
    String[] words = StringUtils.split(title, ' ');
    String[] others = StringUtils.split(other.title, ' ');
    if (words.length != others.length) {
      return Optional.empty();
    }
    int slips = 0;
    for (int i = 0; i < words.length; i++) {
      slips += Slips.between(words[i], others[i]);
    }
    if (slips == 1) {
      boolean isLong = Math.min(title.length(), other.title.length()) >= LONG_TITLE;
      return Optional.of(isLong ? Reason.LONG_SLIP : Reason.SLIP);
    }
    return slips == 2 ? Optional.of(Reason.TWO_SLIPS) : Optional.empty();
  }

  private Optional<Reason> sharedWords(Spelling other) {
    List<String> words = stems(title);
    List<String> others = stems(other.title);
    List<String> fewer = words.size() <= others.size() ? words : others;
    List<String> extra = new ArrayList<>(words.size() <= others.size() ? others : words);
    for (String word : fewer) {
      if (!extra.remove(word)) {
        return Optional.empty();
      }
    }
    if (extra.isEmpty()) {
      // With the same words in the same order, only a short word differs: "to" and "from".
      return fewer.size() < 2
          ? Optional.empty()
          : Optional.of(words.equals(others) ? Reason.TWO_SLIPS : Reason.REORDERED);
    }
    List<String> names = stems(surname + " " + forenames + " " + other.forenames);
    if (!fewer.isEmpty()
        && extra.stream().allMatch(word -> is(TitleWords.FRAME, word) || names.contains(word))) {
      return Optional.of(Reason.FRAMED);
    }
    if (fewer.size() < 2 || extra.stream().anyMatch(word -> is(TitleWords.SEQUEL, word))) {
      return Optional.empty();
    }
    return Optional.of(
        fewer.size() >= LONG_PART ? Reason.LONG_PART_OF_TITLE : Reason.PART_OF_TITLE);
  }

  /** The main words, without the s of a plural or a possessive. */
  private static List<String> stems(String folded) {
    List<String> words = TitleWords.mainWords(folded);
    words.replaceAll(
        word -> word.length() > END && word.endsWith("s") ? StringUtils.chop(word) : word);
    return words;
  }

  private static boolean is(TitleWords sort, String stem) {
    return sort.has(stem) || sort.has(stem + "s");
  }

  /** Whether the first forenames are equal, or one is the other's initial or is left out. */
  private boolean hasForenamesOf(Spelling other) {
    String first = firstForename();
    String theirs = other.firstForename();
    return first.equals(theirs)
        || (first.length() <= 1 && theirs.startsWith(first))
        || (theirs.length() <= 1 && first.startsWith(theirs));
  }

  private boolean hasVariantOfName(Spelling other) {
    if (nameWords().equals(other.nameWords())) {
      return !surname.equals(other.surname);
    }
    if (surname.equals(other.surname)) {
      return !firstForename().equals(other.firstForename())
          && (hasForenamesOf(other) || hasForenameLike(other));
    }
    boolean alike =
        Slips.areOneName(surname, other.surname)
            || (surname.length() >= END && Slips.areOneKeyApart(surname, other.surname))
            || other.surname.startsWith(surname + " ")
            || other.surname.endsWith(" " + surname);
    return alike && (hasForenamesOf(other) || hasForenameLike(other));
  }

  private boolean hasForenameLike(Spelling other) {
    String first = firstForename();
    String theirs = other.firstForename();
    return Math.min(first.length(), theirs.length()) >= LONG_PART
        && (Slips.areOneKeyApart(first, theirs) || Slips.areOneName(first, theirs));
  }

  private Set<String> nameWords() {
    return new HashSet<>(List.of(StringUtils.split(surname + " " + forenames, ' ')));
  }

  private String firstForename() {
    return StringUtils.substringBefore(forenames, ' ');
  }
}
