package colophon.validate;

import colophon.model.Ontology;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.shared.PrefixMapping;
import org.apache.jena.sparql.path.PathParser;
import org.jspecify.annotations.Nullable;

/**
 * A completeness profile's test of whether a manifestation has an element or is of a kind of
 * material.
 */
record ProfileElementTest(List<Sign> signs) {
  /** A path that leads to one of the values, or to text with the pattern, or else to anything. */
  record Sign(ShapePath path, Set<Node> values, @Nullable Pattern pattern) {
    boolean accepts(Node value) {
      if (pattern != null) {
        return value.isLiteral() && pattern.matcher(value.getLiteralLexicalForm()).find();
      }
      return values.isEmpty() || values.contains(value);
    }
  }

  /** Reads the notation that {@code shapes/profiles/materials.tsv} describes. */
  static ProfileElementTest parse(String text) {
    PrefixMapping prefixes = Ontology.standard().prefixes();
    return new ProfileElementTest(
        Arrays.stream(text.split(" or ", -1)).map(sign -> sign(sign, prefixes)).toList());
  }

  boolean isShownBy(Graph data, Node manifestation) {
    return signs.stream()
        .anyMatch(sign -> sign.path().anyValue(data, manifestation, sign::accepts));
  }

  private static Sign sign(String text, PrefixMapping prefixes) {
    String[] matching = text.split(" matches ", 2);
    String[] halves = matching[0].split(" = ", -1);
    return new Sign(
        ShapePath.of(PathParser.parse(halves[0], prefixes)),
        Arrays.stream(halves)
            .skip(1)
            .flatMap(terms -> Arrays.stream(terms.split(" ", -1)))
            .map(term -> NodeFactory.createURI(prefixes.expandPrefix(term)))
            .collect(Collectors.toUnmodifiableSet()),
        matching.length == 1 ? null : Pattern.compile(matching[1]));
  }
}
