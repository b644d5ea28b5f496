package colophon.web.section;

import colophon.cluster.key.TextFolding;
import colophon.model.Isbdm;
import colophon.model.Lrm;
import colophon.web.context.PageSubject;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.vocabulary.RDFS;

/**
 * Chooses among the wordings that several records give to one statement of an edition, such as
 * "Oslo : Cappelen, 2006" and "[Oslo] : Cappelen".
 */
final class NearDuplicates {
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{M}]+|\\p{N}+");

  /** A word that may be short for another, as "Part I" is not for "Part II". */
  private static final Pattern ABBREVIATION = Pattern.compile("(?![ivxlc]+$)\\p{L}{2,}");

  /** "267 s." and "267 pages" differ only in the language of cataloguing. */
  private static final Set<Node> MEASURES =
      Set.of(
          Isbdm.extentOfEmbodiedContent,
          Isbdm.extentOfUnitaryStructure,
          Isbdm.extentOfUnit,
          Isbdm.statementOfExtent,
          Isbdm.dimensions,
          Isbdm.playingTime,
          Isbdm.statementOfEdition);

  /** These differ by a character or not at all. */
  private static final Set<Node> CODES =
      Set.of(Isbdm.identifier, Isbdm.uniformResourceLocator, RDFS.Nodes.seeAlso);

  private NearDuplicates() {}

  /** Leaves out each value that says nothing beyond another. Of equals, most records decide. */
  static List<Node> without(PageSubject edition, Node property, List<Node> values) {
    if (values.size() < 2) {
      return values;
    }
    Map<Node, List<String>> words = new HashMap<>();
    Map<Node, Long> support = new HashMap<>();
    for (Node value : values) {
      words.put(value, words(edition, property, value));
      support.put(
          value, edition.lookup.snapshot().support(Triple.create(edition.node, property, value)));
    }
    Function<Node, List<String>> wordsOf = value -> words.getOrDefault(value, List.of());
    List<Node> kept = new ArrayList<>();
    for (Node value :
        values.stream()
            .sorted(Comparator.comparingLong(each -> -support.getOrDefault(each, 0L)))
            .toList()) {
      // What a user wrote is shown as it is.
      if (support.getOrDefault(value, 0L) == 0) {
        kept.add(value);
      } else if (kept.stream()
          .noneMatch(other -> covers(wordsOf.apply(other), wordsOf.apply(value)))) {
        kept.removeIf(other -> covers(wordsOf.apply(value), wordsOf.apply(other)));
        kept.add(value);
      }
    }
    return values.stream().filter(kept::contains).toList();
  }

  private static List<String> words(PageSubject edition, Node property, Node value) {
    String text = edition.labels.text(value);
    if (edition.lookup.isA(value, Lrm.Manifestation)) {
      return List.of("=" + text + edition.cards.imprint(value));
    }
    List<String> words =
        WORD.matcher(TextFolding.name(text)).results().map(MatchResult::group).toList();
    boolean term = value.isURI() && edition.lookup.snapshot().iris().pathOf(value).isEmpty();
    if (CODES.contains(property)
        || words.isEmpty()
        || term
        || edition.lookup.isA(value, Lrm.Expression)
        || edition.lookup.isA(value, Lrm.Item)) {
      return List.of("=" + (CODES.contains(property) ? text : value));
    }
    List<String> numbers =
        words.stream().filter(word -> Character.isDigit(word.charAt(0))).toList();
    return MEASURES.contains(property) && !numbers.isEmpty() ? numbers : words;
  }

  /** Whether the fuller has every word of the other, perhaps spelt out. */
  private static boolean covers(List<String> fuller, List<String> other) {
    return other.stream()
        .allMatch(
            word ->
                ABBREVIATION.matcher(word).matches()
                    ? fuller.stream().anyMatch(each -> each.startsWith(word))
                    : fuller.contains(word));
  }
}
