package colophon.marc.role;

import colophon.marc.DataField;
import colophon.marc.Relator;
import colophon.model.Bundled;
import colophon.model.TextMemo;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the roles that a heading states, as MARC relator codes. */
public final class RelatorTerms {
  private static final Pattern RELATOR_IRI =
      Pattern.compile("id\\.loc\\.gov/vocabulary/relators/([a-z]{3})(?![a-z])");
  private static final Pattern RDA_IRI =
      Pattern.compile("(?:rdaregistry\\.info/elements/.*|^rda\\w+:)(p\\d{5})");
  private static final Pattern BETWEEN_TERMS =
      Pattern.compile("[,;&/]| (?:and|és|und|et|y|og|och|ja) ");
  private static final Pattern QUALIFIER = Pattern.compile("(?<=\\S) ?\\([^()]*\\)");
  private static final Map<String, String> BY_RDA_ELEMENT = rdaElements();
  private static final TextMemo<List<String>> CODED = new TextMemo<>(RelatorTerms::readCoded);
  private static final TextMemo<List<String>> WORDED = new TextMemo<>(RelatorTerms::readWorded);
  private static final TextMemo<Optional<String>> CLUES = new TextMemo<>(RelatorTerms::findClue);

  private RelatorTerms() {}

  /** All the roles of a heading. */
  public static Set<String> of(DataField heading) {
    Set<String> codes = new LinkedHashSet<>();
    heading.values('4').forEach(text -> codes.addAll(coded(text)));
    heading.values(termCode(heading)).forEach(text -> codes.addAll(worded(text, heading)));
    return codes;
  }

  /** The subfield of a relator term. The $e of a meeting is a subordinate unit. */
  public static String termCode(DataField heading) {
    return heading.tag().endsWith("11") ? "j" : "e";
  }

  /** The roles in a $4. A code that is newer than our list counts if it comes as an IRI. */
  public static List<String> coded(String subfield) {
    return CODED.of(subfield);
  }

  private static List<String> readCoded(String subfield) {
    String text = subfield.strip().toLowerCase(Locale.ROOT);
    Matcher relator = RELATOR_IRI.matcher(text);
    if (relator.find()) {
      return List.of(relator.group(1));
    }
    Matcher element = RDA_IRI.matcher(text);
    if (element.find()) {
      return Optional.ofNullable(BY_RDA_ELEMENT.get(element.group(1))).stream().toList();
    }
    return Relator.coded(text).map(known -> List.of(known.code())).orElseGet(() -> worded(text));
  }

  /** The roles in a term. The $4 beside it tells a Spanish "compositor" from an English one. */
  public static List<String> worded(String subfield, DataField heading) {
    List<String> stated =
        heading.values('4').stream().flatMap(text -> coded(text).stream()).toList();
    return clue(subfield).filter(stated::contains).map(List::of).orElseGet(() -> worded(subfield));
  }

  /** "tr. [and] ed." is two roles, "composer (expression)" one, and "col." is not a code. */
  public static List<String> worded(String subfield) {
    return WORDED.of(subfield);
  }

  private static List<String> readWorded(String subfield) {
    String text =
        QUALIFIER.matcher(subfield.replace("[", "").replace("]", "")).replaceAll("").strip();
    return term(text)
        .or(() -> Relator.coded(text).map(Relator::code).filter(text::equals))
        .map(List::of)
        .orElseGet(
            () -> BETWEEN_TERMS.splitAsStream(text).flatMap(part -> term(part).stream()).toList());
  }

  /** A subfield for roles holds no names, so here a clue word of any language will do. */
  private static Optional<String> term(String text) {
    return Relator.spelled(text).map(spelling -> spelling.relator().code()).or(() -> clue(text));
  }

  private static Optional<String> clue(String text) {
    return CLUES.of(text);
  }

  private static Optional<String> findClue(String text) {
    List<StatementWord> words = StatementWord.allIn(text + ".");
    return words.isEmpty()
        ? Optional.empty()
        : RoleClues.ANY_LANGUAGE
            .roleAt(words, 0, false)
            .filter(clue -> clue.words().size() == words.size())
            .map(RoleClues.Clue::role);
  }

  private static Map<String, String> rdaElements() {
    Map<String, String> codes = new HashMap<>();
    for (List<String> row : Bundled.rows("marc/role/rda-elements.tsv")) {
      for (String element : row.get(1).split(" ", -1)) {
        codes.put(element.toLowerCase(Locale.ROOT), row.get(0));
      }
    }
    return Map.copyOf(codes);
  }
}
