package colophon.linked;

import colophon.model.Bundled;
import colophon.model.Ontology;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.shared.PrefixMapping;
import org.apache.jena.vocabulary.OWL2;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;

/**
 * The keys of a JSON-LD document. For LRM they are the English labels of the ontology in camel
 * case, since {@code R13i} tells a web developer nothing. Other vocabularies have readable IRIs.
 *
 * @param vocabulary the namespace whose terms go by their local names, if there is one
 * @param single the properties whose one value stands alone, where others always have an array
 */
record JsonLdKeys(Optional<String> vocabulary, Map<Node, String> keys, Set<Node> single) {
  /** Where the whole context is served. */
  static final String PATH = "context.jsonld";

  /** Keywords that are written without their at-sign, except where a vocabulary needs the word. */
  static final List<String> ALIASES = List.of("id", "type", "value", "language", "included");

  private static final Pattern NAME = Pattern.compile("[A-Za-z][A-Za-z0-9]*");
  private static final Pattern MARKS = Pattern.compile("\\p{M}+|'");
  private static final Pattern SEPARATORS = Pattern.compile("[^A-Za-z0-9]+");
  private static final List<String> PRECEDENCE = List.of("lrmer", "isbdm", "col");

  /** Built on first use. */
  private static final class Standard {
    static final JsonLdKeys TERMS = fromOntology(Ontology.standard());
  }

  static JsonLdKeys of(VocabularyProfile profile) {
    return profile == VocabularyProfile.LRM
        ? Standard.TERMS
        : new JsonLdKeys(Optional.of(profile.iri()), Map.of(RDFS.Nodes.label, "label"), Set.of());
  }

  /** The short name of a class or property, or else its IRI. */
  String keyOf(Node term) {
    return Optional.ofNullable(keys.get(term))
        .or(
            () ->
                vocabulary
                    .filter(term.getURI()::startsWith)
                    .map(namespace -> term.getURI().substring(namespace.length()))
                    .filter(name -> NAME.matcher(name).matches() && !keys.containsValue(name)))
        .orElse(term.getURI());
  }

  String keyword(String name) {
    return vocabulary.isPresent() ? "@" + name : name;
  }

  boolean standsAlone(Node property) {
    return vocabulary.isPresent() || single.contains(property);
  }

  private static JsonLdKeys fromOntology(Ontology ontology) {
    PrefixMapping prefixes = ontology.prefixes();
    Map<Node, String> keys = new HashMap<>();
    Set<Node> single = new HashSet<>();
    for (List<String> row : Bundled.rows("linked/json-keys.tsv")) {
      Node term = NodeFactory.createURI(prefixes.expandPrefix(row.get(0)));
      keys.put(term, row.get(1));
      if (row.get(2).equals("one")) {
        single.add(term);
      }
    }
    Set<String> taken = new HashSet<>(keys.values());
    taken.addAll(ALIASES);
    for (Node term : classesAndProperties(ontology)) {
      String label = ontology.label(term, "en").orElse("");
      boolean isClass =
          ontology.objects(term, RDF.Nodes.type).stream().anyMatch(JsonLdKeys::isClass);
      if (!keys.containsKey(term) && !label.isBlank()) {
        Stream.of(label, prefixOf(term, prefixes) + " " + label)
            .map(words -> camelCase(words, isClass))
            .filter(key -> NAME.matcher(key).matches() && !taken.contains(key))
            .findFirst()
            .ifPresent(key -> keys.put(term, key));
        Optional.ofNullable(keys.get(term)).ifPresent(taken::add);
      }
    }
    return new JsonLdKeys(Optional.empty(), Map.copyOf(keys), Set.copyOf(single));
  }

  /** Of two terms with one label, the earlier gets the plain key. */
  private static List<Node> classesAndProperties(Ontology ontology) {
    PrefixMapping prefixes = ontology.prefixes();
    List<String> lastFirst = PRECEDENCE.reversed();
    return Stream.of(
            OWL2.Class,
            RDFS.Class,
            RDF.Property,
            OWL2.ObjectProperty,
            OWL2.DatatypeProperty,
            OWL2.AnnotationProperty)
        .flatMap(type -> ontology.subjects(RDF.Nodes.type, type.asNode()).stream())
        .filter(Node::isURI)
        .distinct()
        .sorted(
            Comparator.comparingInt((Node term) -> -lastFirst.indexOf(prefixOf(term, prefixes)))
                .thenComparing(Node::getURI))
        .toList();
  }

  private static boolean isClass(Node type) {
    return type.equals(OWL2.Class.asNode()) || type.equals(RDFS.Nodes.Class);
  }

  private static String prefixOf(Node term, PrefixMapping prefixes) {
    return prefixes.shortForm(term.getURI()).split(":", -1)[0];
  }

  private static String camelCase(String label, boolean capital) {
    String plain = MARKS.matcher(Normalizer.normalize(label, Normalizer.Form.NFD)).replaceAll("");
    String joined =
        Arrays.stream(SEPARATORS.split(plain.toLowerCase(Locale.ROOT)))
            .filter(word -> !word.isEmpty())
            .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
            .collect(Collectors.joining());
    return capital || joined.isEmpty()
        ? joined
        : Character.toLowerCase(joined.charAt(0)) + joined.substring(1);
  }
}
