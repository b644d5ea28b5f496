package colophon.isbdm;

import colophon.model.Col;
import colophon.model.Isbdm;
import colophon.model.Lrm;
import colophon.model.Ontology;
import java.text.Normalizer;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.apache.jena.graph.Node;
import org.apache.jena.vocabulary.RDFS;

/** Finds an element by its id, its IRI, or its English or Hungarian label. */
final class ElementIndex {
  private static final Pattern MARKS = Pattern.compile("\\p{M}+");
  private static final Pattern SEPARATORS = Pattern.compile("[^\\p{L}\\p{N}]+");

  /** What every label has, and people leave out: "has …" and "… a következő". */
  private static final Pattern VERB = Pattern.compile("^has | a kovetkezo$");

  private static final int LONGEST_NAME = 200;

  /** Built on first use. */
  private static final class Standard {
    static final ElementIndex ELEMENTS = new ElementIndex(Ontology.standard());
  }

  private final Map<String, IsbdmElement> byFullName = new HashMap<>();
  private final Map<String, IsbdmElement> byShortName = new HashMap<>();
  private final Map<String, String> labelsByShortName = new TreeMap<>();

  private ElementIndex(Ontology ontology) {
    for (Node term : ontology.subjects(Col.term("elementCategory"), Node.ANY)) {
      Node range =
          ontology.objects(term, RDFS.Nodes.range).stream()
              .findFirst()
              .orElse(term.equals(Isbdm.entityAssociated) ? Lrm.Res : RDFS.Nodes.Literal);
      IsbdmElement element =
          new IsbdmElement(
              term,
              ontology.label(term, "en").orElseThrow(),
              range,
              ontology.superProperties(term));
      byFullName.put(element.id(), element);
      byFullName.put(fold(element.id()), element);
      byFullName.put(fold("isbdm:" + element.id()), element);
      byFullName.put(fold(term.getURI()), element);
      byShortName.put(element.id().substring(1), element);
      for (Node label : ontology.objects(term, RDFS.Nodes.label)) {
        String text = label.getLiteralLexicalForm();
        byFullName.put(fold(text), element);
        byShortName.put(shorten(text), element);
        labelsByShortName.put(shorten(text), text);
      }
    }
  }

  static ElementIndex standard() {
    return Standard.ELEMENTS;
  }

  /** Case, accents, punctuation and the label's verb do not count. */
  Optional<IsbdmElement> find(String name) {
    return Optional.ofNullable(byFullName.get(name))
        .or(() -> Optional.ofNullable(byFullName.get(fold(name))))
        .or(() -> Optional.ofNullable(byShortName.get(shorten(name))));
  }

  /** Stricter than {@link #find}: "binding" and "1038" turn up in text that is no table. */
  boolean namesInFull(String name) {
    return name.length() < LONGEST_NAME && byFullName.containsKey(fold(name));
  }

  /** The label that a slip of the pen, or a label cut short, was most likely meant to be. */
  Optional<String> suggestion(String name) {
    String typed = shorten(name);
    if (typed.length() < 4 || typed.length() > LONGEST_NAME) {
      return Optional.empty();
    }
    LevenshteinDistance distance = new LevenshteinDistance(Math.max(2, typed.length() / 3));
    Optional<String> misspelt =
        labelsByShortName.keySet().stream()
            .filter(known -> distance.apply(typed, known) >= 0)
            .min(Comparator.comparingInt(known -> distance.apply(typed, known)));
    Optional<String> longer =
        labelsByShortName.keySet().stream()
            .filter(known -> known.contains(typed))
            .min(Comparator.comparingInt(String::length));
    return misspelt
        .filter(known -> distance.apply(typed, known) <= 2)
        .or(() -> longer)
        .or(() -> misspelt)
        .map(labelsByShortName::get);
  }

  /** Lower case words without accents, a space between them. */
  static String fold(String text) {
    String bare = MARKS.matcher(Normalizer.normalize(text, Normalizer.Form.NFD)).replaceAll("");
    return SEPARATORS.matcher(bare.toLowerCase(Locale.ROOT)).replaceAll(" ").strip();
  }

  private static String shorten(String label) {
    return VERB.matcher(fold(label)).replaceAll("");
  }
}
