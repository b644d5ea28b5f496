package colophon.marc.bib.imprint;

import colophon.marc.bib.field.IsbdPunctuation;
import colophon.marc.bib.field.MappingTables;
import colophon.model.TextMemo;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;

/** Finds the name in a piece of an imprint, by the patterns of {@code imprint-words.tsv}. */
public final class ImprintWords {
  private static final Map<String, Pattern> PATTERNS =
      MappingTables.rows("imprint-words.tsv").stream()
          .collect(
              Collectors.groupingBy(
                  List::getFirst,
                  Collectors.collectingAndThen(
                      Collectors.mapping(row -> row.get(1), Collectors.joining("|")),
                      text -> MappingTables.pattern("(?i)" + text))));
  private static final Pattern UNKNOWN =
      MappingTables.pattern("(?i)" + String.join("|", MappingTables.lines("unknown.txt")));
  private static final Pattern ASIDE =
      MappingTables.pattern(String.join("|", MappingTables.lines("asides.txt")));
  private static final Pattern ARTICLE =
      Pattern.compile("(?i)^(?:(?:the|le|la|el|der|die|das|az?) |l['’])");
  private static final TextMemo<String> PLAIN_NAMES = new TextMemo<>(ImprintWords::findName);
  private static final TextMemo<Optional<String>> GENERIC_NOUNS =
      new TextMemo<>(ImprintWords::findGenericNoun);

  private ImprintWords() {}

  static Pattern pattern(String sort) {
    return Objects.requireNonNull(PATTERNS.get(sort), sort);
  }

  /** The text without brackets and asides; empty if it only says that the name is not known. */
  public static String plain(String text) {
    return PLAIN_NAMES.of(text);
  }

  private static String findName(String text) {
    String name = IsbdPunctuation.strip(text);
    if (!StringUtils.isAlphaSpace(name)
        || !StringUtils.isAsciiPrintable(name)
        || name.contains(" on behalf ")) {
      name = balanced(IsbdPunctuation.unbracket(ASIDE.matcher(text).replaceAll("")));
    }
    return name.chars().anyMatch(Character::isLetterOrDigit) && !UNKNOWN.matcher(name).find()
        ? name
        : "";
  }

  /**
   * The noun of a name such as "The Institute", which only refers to a body that is named
   * elsewhere.
   */
  public static Optional<String> genericNoun(String name) {
    return GENERIC_NOUNS.of(name);
  }

  private static Optional<String> findGenericNoun(String name) {
    String noun = ARTICLE.matcher(name).replaceFirst("");
    return Optional.of(noun).filter(pattern("generic").asMatchPredicate());
  }

  /** The name alone of "Released by Owl Films". */
  public static String withoutVerb(String name) {
    return pattern("publication").matcher(name).replaceFirst("");
  }

  /** Whether the name is "The author" or the like. */
  public static boolean isAuthor(String name) {
    return pattern("author").matcher(name).matches();
  }

  /** The parentheses round a printer's place and name open in one subfield and close in another. */
  private static String balanced(String name) {
    boolean enclosed = name.startsWith("(") && (!name.contains(")") || name.endsWith(")"));
    String opened = enclosed ? name.substring(1) : name;
    boolean stray = opened.endsWith(")") && !opened.contains("(");
    return IsbdPunctuation.strip(stray ? opened.substring(0, opened.length() - 1) : opened);
  }
}
