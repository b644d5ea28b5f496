package colophon.marc.role;

import colophon.cluster.key.Languages;
import colophon.cluster.key.TextFolding;
import colophon.marc.MarcRecord;
import colophon.model.Bundled;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The words of {@code role/clues.tsv} that count in one record, by the record's languages. */
public final class RoleClues {
  /** One word of a clue, which may stand for any beginning or ending. */
  record WordPattern(String stem, boolean anyBeginning, boolean anyEnding, boolean abbreviation) {
    static WordPattern of(String written) {
      return new WordPattern(
          TextFolding.name(written),
          written.startsWith("*"),
          written.endsWith("*"),
          written.endsWith("."));
    }

    boolean matches(StatementWord word) {
      if (stem.isEmpty()) {
        return isLanguage(word);
      }
      String folded = word.folded();
      boolean same =
          anyBeginning
              ? folded.endsWith(stem)
              : anyEnding ? folded.startsWith(stem) : folded.equals(stem);
      return same && (!abbreviation || word.stopped());
    }
  }

  /** A phrase of the table. One that trails stands after the name, as in "Ann Lee, editor". */
  public record Clue(String role, Set<String> languages, List<WordPattern> words, boolean trails) {
    public static Clue of(String role, Set<String> languages, String phrase, boolean trails) {
      return new Clue(
          role, languages, Stream.of(phrase.split(" ", -1)).map(WordPattern::of).toList(), trails);
    }

    boolean isAt(List<StatementWord> statement, int start) {
      for (int i = 0; i < words.size(); i++) {
        if (start + i >= statement.size() || !words.get(i).matches(statement.get(start + i))) {
          return false;
        }
      }
      return true;
    }
  }

  static final String BY = "by";
  static final String AND = "and";
  static final String PARTICLE = "particle";
  static final String ABOUT = "about";
  static final String SOURCE = "source";
  static final String TITLE = "title";
  private static final String LANGUAGE = "language";
  private static final Set<String> NOT_ROLES =
      Set.of(BY, AND, PARTICLE, ABOUT, SOURCE, TITLE, LANGUAGE);

  /** The clues by their first two letters. Those with any beginning are under the empty string. */
  private static final Map<String, List<Clue>> BY_BEGINNING = read();

  /** For a record that does not say what language it is in, and for a relator term. */
  static final RoleClues ANY_LANGUAGE = new RoleClues(Set.of());

  private final Set<String> languages;

  private final List<Clue> local;

  private RoleClues(Set<String> languages) {
    this(languages, List.of());
  }

  private RoleClues(Set<String> languages, List<Clue> local) {
    this.local = local;
    this.languages = languages;
  }

  /** A cataloguer supplies words too: in the language of 040 $b, or else in English. */
  static RoleClues of(MarcRecord record) {
    Set<String> languages = new HashSet<>();
    Languages.normalize(record.control("008").range(35, 37)).ifPresent(languages::add);
    record.fields("041").stream()
        .flatMap(field -> field.values("adj").stream())
        .forEach(text -> languages.addAll(Languages.allIn(text)));
    if (languages.isEmpty() || languages.equals(Set.of("mul"))) {
      return ANY_LANGUAGE;
    }
    languages.add(Languages.normalize(record.value("040", 'b')).orElse("eng"));
    return new RoleClues(languages);
  }

  /** Whether a clue of these languages counts in the record. */
  public static boolean countIn(MarcRecord record, Collection<String> languages) {
    return of(record).counts(languages);
  }

  /** Whether a statement has a word for this role, in any language, that is no abbreviation. */
  public static boolean spellsOut(String role, String statement) {
    List<StatementWord> words = StatementWord.allIn(statement);
    return IntStream.range(0, words.size())
        .mapToObj(start -> ANY_LANGUAGE.longestAt(words, start, false))
        .flatMap(Optional::stream)
        .filter(clue -> clue.role().equals(role))
        .anyMatch(clue -> clue.words().stream().noneMatch(WordPattern::abbreviation));
  }

  /** These with a library's own, which win over those of the same length. */
  RoleClues with(List<Clue> own) {
    return new RoleClues(languages, own);
  }

  /**
   * The longest clue to a role that begins at this word. A clue that counts may be the beginning of
   * one in another language, as the Spanish "director" is of "director of photography".
   */
  Optional<Clue> roleAt(List<StatementWord> words, int start, boolean trailing) {
    return longestAt(words, start, trailing)
        .map(
            own ->
                ANY_LANGUAGE
                    .longestAt(words, start, trailing)
                    .filter(foreign -> foreign.words().size() > own.words().size())
                    .orElse(own));
  }

  private Optional<Clue> longestAt(List<StatementWord> words, int start, boolean trailing) {
    Clue longest = null;
    for (Clue clue : candidates(words.get(start))) {
      if (clue.trails() == trailing
          && (longest == null || clue.words().size() > longest.words().size())
          && clue.isAt(words, start)
          && !NOT_ROLES.contains(clue.role())
          && counts(clue)) {
        longest = clue;
      }
    }
    return Optional.ofNullable(longest);
  }

  /** Whether a word of this sort, such as {@link #BY}, begins here. */
  boolean isAt(String sort, List<StatementWord> words, int start) {
    for (Clue clue : candidates(words.get(start))) {
      if (clue.role().equals(sort) && clue.isAt(words, start) && counts(clue)) {
        return true;
      }
    }
    return false;
  }

  static boolean isLanguage(StatementWord word) {
    return ANY_LANGUAGE.isAt(LANGUAGE, List.of(word), 0)
        || Languages.codeOf(word.folded()).isPresent();
  }

  private boolean counts(Clue clue) {
    return counts(clue.languages());
  }

  private boolean counts(Collection<String> its) {
    return languages.isEmpty() || its.contains("*") || !Collections.disjoint(languages, its);
  }

  private List<Clue> candidates(StatementWord word) {
    List<Clue> standard =
        BY_BEGINNING.getOrDefault(
            beginning(word.folded()), BY_BEGINNING.getOrDefault("", List.of()));
    return local.isEmpty() ? standard : Stream.concat(local.stream(), standard.stream()).toList();
  }

  private static String beginning(String folded) {
    return folded.substring(0, Math.min(2, folded.length()));
  }

  private static Map<String, List<Clue>> read() {
    Map<String, List<Clue>> clues = new HashMap<>();
    for (List<String> row : Bundled.rows("marc/role/clues.tsv")) {
      Set<String> languages = Set.of(row.get(1).split(" ", -1));
      for (int column = 2; column < row.size(); column++) {
        for (String phrase : row.get(column).split(", ", -1)) {
          if (!phrase.isEmpty()) {
            Clue clue = Clue.of(row.get(0), languages, phrase, column == 3);
            WordPattern first = clue.words().getFirst();
            String key = first.anyBeginning() ? "" : beginning(first.stem());
            clues.computeIfAbsent(key, unused -> new ArrayList<>()).add(clue);
          }
        }
      }
    }
    List<Clue> anywhere = List.copyOf(clues.getOrDefault("", List.of()));
    clues.forEach((key, list) -> list.addAll(key.isEmpty() ? List.of() : anywhere));
    return Map.copyOf(clues);
  }
}
