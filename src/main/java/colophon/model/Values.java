package colophon.model;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.shared.PrefixMapping;
import org.apache.jena.vocabulary.SKOS;

/**
 * The controlled values of the ISBDM elements, such as the carrier "volume" or the content "text".
 * An element is named by its term, as in {@code find(Isbdm.categoryOfCarrier, "kötet")}.
 */
public final class Values {
  private static final Node VALUE_VOCABULARY = Col.term("valueVocabulary");
  private static final Node UNIT_VOCABULARY = Col.term("unitVocabulary");
  private static final Node CLOSED = Col.term("closed");
  private static final Pattern MARKS = Pattern.compile("\\p{M}+");
  private static final Pattern SEPARATORS = Pattern.compile("[^\\p{L}\\p{N}]+");

  /** Built on first use. */
  private static final class Standard {
    static final Values VALUES = new Values(Ontology.standard());
  }

  private record Spelling(Node element, String text) {}

  private final Ontology ontology;
  private final Set<Node> controlled;
  private final Map<Spelling, List<Node>> byIriOrEnglish = new HashMap<>();
  private final Map<Spelling, List<Node>> byOtherLabel = new HashMap<>();
  private final Map<Spelling, List<Node>> byLooseLabel = new HashMap<>();
  private final Map<Spelling, List<Node>> byMarcCode = new HashMap<>();
  private final Map<Node, String> marcCodes = new HashMap<>();

  private Values(Ontology ontology) {
    this.ontology = ontology;
    controlled = Set.copyOf(ontology.subjects(VALUE_VOCABULARY, Node.ANY));
    ontology
        .graph()
        .find(Node.ANY, SKOS.notation.asNode(), Node.ANY)
        .forEach(
            code ->
                marcCodes.putIfAbsent(code.getSubject(), code.getObject().getLiteralLexicalForm()));
    Map<Node, List<String>> translations = translations(ontology.prefixes());
    for (Node link : List.of(VALUE_VOCABULARY, UNIT_VOCABULARY)) {
      for (Node element : ontology.subjects(link, Node.ANY)) {
        for (Node value : valuesOf(element)) {
          index(element, value, translations.getOrDefault(value, List.of()));
        }
      }
    }
  }

  public static Values standard() {
    return Standard.VALUES;
  }

  /** The one value that the text stands for. Empty if {@link #candidates} has none or several. */
  public Optional<Node> find(Node element, String text) {
    List<Node> candidates = candidates(element, text);
    return candidates.size() == 1 ? Optional.of(candidates.get(0)) : Optional.empty();
  }

  /**
   * The values that have the text as their IRI, their label in any RDA language or their MARC code,
   * whatever its case. Accents and punctuation count only where they tell two values apart. There
   * can be several: Hungarian has "filmtekercs" for both a film reel and a film roll.
   */
  public List<Node> candidates(Node element, String text) {
    Spelling exact = new Spelling(element, fold(text));
    for (Map<Spelling, List<Node>> index : List.of(byIriOrEnglish, byOtherLabel, byMarcCode)) {
      List<Node> found = index.get(exact);
      if (found != null) {
        return List.copyOf(found);
      }
    }
    return List.copyOf(byLooseLabel.getOrDefault(new Spelling(element, loosen(text)), List.of()));
  }

  /** The value with this code, as in $b of fields 336, 337 and 338. */
  public Optional<Node> byMarcCode(Node element, String code) {
    return byMarcCode.getOrDefault(new Spelling(element, fold(code)), List.of()).stream()
        .findFirst();
  }

  public Optional<String> marcCode(Node value) {
    return Optional.ofNullable(marcCodes.get(value));
  }

  /** The value's label in "en" or "hu", and in English for any other language. */
  public Optional<String> label(Node value, String language) {
    return ontology.label(value, language);
  }

  /** The element's values or, for an extent, its units. */
  public List<Node> valuesOf(Node element) {
    List<Node> vocabularies = new ArrayList<>(ontology.objects(element, VALUE_VOCABULARY));
    vocabularies.addAll(ontology.objects(element, UNIT_VOCABULARY));
    return vocabularies.stream()
        .flatMap(vocabulary -> ontology.subjects(SKOS.inScheme.asNode(), vocabulary).stream())
        .sorted(Comparator.comparing(Node::getURI))
        .toList();
  }

  /** Whether the element's whole value is a term. An extent, such as "410 pages", is not. */
  public boolean isControlled(Node element) {
    return controlled.contains(element);
  }

  /** Whether the element may have no value other than those of its vocabulary. */
  public boolean isClosed(Node element) {
    return ontology.objects(element, VALUE_VOCABULARY).stream()
        .flatMap(vocabulary -> ontology.objects(vocabulary, CLOSED).stream())
        .anyMatch(closed -> closed.getLiteralLexicalForm().equals("true"));
  }

  private void index(Node element, Node value, List<String> translations) {
    add(byIriOrEnglish, new Spelling(element, fold(value.getURI())), value);
    add(
        byIriOrEnglish,
        new Spelling(element, fold(value.getURI().replace("p://", "ps://"))),
        value);
    label(value, "en")
        .ifPresent(label -> add(byIriOrEnglish, new Spelling(element, fold(label)), value));
    marcCode(value).ifPresent(code -> add(byMarcCode, new Spelling(element, code), value));
    List<String> labels = new ArrayList<>(translations);
    for (Node property : List.of(SKOS.prefLabel.asNode(), SKOS.altLabel.asNode())) {
      ontology.objects(value, property).forEach(label -> labels.add(label.getLiteralLexicalForm()));
    }
    for (String label : labels) {
      add(byOtherLabel, new Spelling(element, fold(label)), value);
      add(byLooseLabel, new Spelling(element, loosen(label)), value);
    }
  }

  private static void add(Map<Spelling, List<Node>> index, Spelling spelling, Node value) {
    List<Node> values = index.computeIfAbsent(spelling, unused -> new ArrayList<>());
    if (!values.contains(value)) {
      values.add(value);
    }
  }

  private static Map<Node, List<String>> translations(PrefixMapping prefixes) {
    Map<Node, List<String>> translations = new HashMap<>();
    for (List<String> row : Bundled.rows("model/value-spellings.tsv")) {
      Node value = NodeFactory.createURI(prefixes.expandPrefix(row.get(0)));
      translations.put(value, row.subList(1, row.size()));
    }
    return translations;
  }

  private static String fold(String text) {
    return Normalizer.normalize(text.strip(), Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
  }

  private static String loosen(String text) {
    String bare =
        MARKS.matcher(Normalizer.normalize(fold(text), Normalizer.Form.NFD)).replaceAll("");
    return SEPARATORS.matcher(bare).replaceAll(" ").strip();
  }
}
