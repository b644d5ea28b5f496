package colophon.store.load;

import colophon.cluster.key.TextFolding;
import colophon.model.Bundled;
import colophon.model.Col;
import colophon.model.Description;
import colophon.model.Isbdm;
import colophon.model.Lrm;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.vocabulary.FOAF;

/**
 * What tells a corrected record from another volume of the same set, when both have one number.
 *
 * @param isbns all of the record's ISBNs
 * @param ownIsbns those that are not marked as a set's
 * @param title the words of its title proper, folded
 */
record VolumeEvidence(Set<String> isbns, Set<String> ownIsbns, List<String> title) {
  private static final Set<String> SET_WORDS = Set.copyOf(Bundled.lines("store/set-words.txt"));
  private static final Pattern NUMERAL = Pattern.compile(".*\\d.*|[ivxlcdm]+");
  private static final LevenshteinDistance ONE_SLIP = new LevenshteinDistance(1);
  private static final int SHORTEST_MISTYPED = 4;

  static VolumeEvidence of(Description description) {
    Map<Node, String> strings = new HashMap<>();
    Set<Node> ofSets = new HashSet<>();
    Set<Node> isbnNomens = new HashSet<>();
    Set<Node> topics = new HashSet<>();
    for (Triple triple : description.triples()) {
      Node property = triple.getPredicate();
      Node value = triple.getObject();
      if (property.equals(Lrm.hasNomenString)) {
        strings.put(triple.getSubject(), value.getLiteralLexicalForm());
      } else if (property.equals(Lrm.hasNote) && value.isLiteral() && namesSet(value)) {
        ofSets.add(triple.getSubject());
      } else if (value.equals(Col.isbn)) {
        isbnNomens.add(triple.getSubject());
      } else if (property.equals(FOAF.primaryTopic.asNode())) {
        topics.add(value);
      }
    }
    Set<String> isbns = new TreeSet<>();
    Set<String> own = new TreeSet<>();
    String title = "";
    for (Triple triple : description.triples()) {
      String string = strings.get(triple.getObject());
      if (string == null || !topics.contains(triple.getSubject())) {
        continue;
      }
      if (isbnNomens.contains(triple.getObject())) {
        isbns.add(string);
        if (!ofSets.contains(triple.getObject())) {
          own.add(string);
        }
      } else if (triple.getPredicate().equals(Isbdm.titleProper) && title.isEmpty()) {
        title = string;
      }
    }
    return new VolumeEvidence(isbns, own, words(title));
  }

  /**
   * They have an ISBN in common that is not a set's, and nothing shows that it is one after all.
   */
  boolean isVersionOf(VolumeEvidence other) {
    return !Collections.disjoint(ownIsbns, other.ownIsbns)
        && !isOtherVolumeThan(other)
        && title.size() == other.title.size()
        && IntStream.range(0, title.size())
            .allMatch(i -> isSameWord(title.get(i), other.title.get(i)));
  }

  /** They have an ISBN in common, and each has one more that the other lacks. */
  boolean isOtherVolumeThan(VolumeEvidence other) {
    return !Collections.disjoint(isbns, other.isbns)
        && !isbns.containsAll(other.isbns)
        && !other.isbns.containsAll(isbns);
  }

  private static boolean isSameWord(String one, String other) {
    return one.equals(other)
        || (Math.min(one.length(), other.length()) >= SHORTEST_MISTYPED
            && !NUMERAL.matcher(one).matches()
            && ONE_SLIP.apply(one, other) >= 0);
  }

  private static boolean namesSet(Node qualifier) {
    return !Collections.disjoint(SET_WORDS, words(qualifier.getLiteralLexicalForm()));
  }

  private static List<String> words(String text) {
    return List.of(TextFolding.name(text).split(" ", -1));
  }
}
