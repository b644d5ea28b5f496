package colophon.marc.bib;

import colophon.cluster.key.Languages;
import colophon.cluster.key.NameMentions;
import colophon.marc.bib.field.IsbdPunctuation;
import colophon.marc.bib.field.MappingTables;
import colophon.model.Col;
import colophon.model.Isbdm;
import colophon.model.Ref;
import colophon.model.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;

/** The rules whose values come from a code list or a controlled vocabulary. */
final class VocabularyRules {
  static final Node COUNTRY = Col.term("countryOfPublication");

  private static final Map<String, String> COUNTRIES = MappingTables.pairs("countries.tsv");
  private static final Pattern LANGUAGE_CODES = Pattern.compile("(?:[a-zA-Z]{3}[ ,;]*)+");
  private static final Pattern LANGUAGE_CODE = Pattern.compile("[a-zA-Z]{3}");

  private static final Map<Node, String> LABELS =
      Stream.of(Isbdm.categoryOfCarrier, Isbdm.binding)
          .flatMap(element -> Values.standard().valuesOf(element).stream())
          .collect(
              Collectors.toUnmodifiableMap(
                  value -> value, value -> Values.standard().label(value, "en").orElseThrow()));

  private VocabularyRules() {}

  /**
   * A term, a code and an IRI in one field stand for the same values, so any of them will do. The
   * codes that begin with z mean "unspecified", which adds nothing to a known value.
   */
  static void term(RuleContext step) {
    Node element = step.row().property();
    List<Node> values = new ArrayList<>();
    step.offer(text -> Values.standard().find(element, text).map(values::add).isPresent());
    values.forEach(value -> state(step.subject(), element, value));
    if (step.row().pattern() != null) {
      return;
    }
    String words = step.row().subfields().substring(0, 1);
    boolean allKnown = values.stream().distinct().count() >= step.data().values(words).size();
    boolean adds = !step.data().value('b').startsWith("z") || !step.subject().has(element);
    for (String text : !allKnown && adds ? step.data().values(words) : List.<String>of()) {
      state(step.subject(), element, IsbdPunctuation.strip(text));
    }
    if (!values.isEmpty() || !allKnown) {
      step.field().use(step.row().subfields() + "2");
    }
  }

  static void flag(RuleContext step) {
    step.forEach(value -> state(step.subject(), step.row().property(), step.row().detail()));
  }

  /** States the vocabulary's value for these words or, if it has none, the words. */
  static void state(EntityDraft subject, Node element, String words) {
    Optional<Node> value =
        Values.standard().isControlled(element)
            ? Values.standard().find(element, words)
            : Optional.empty();
    value.ifPresentOrElse(
        known -> state(subject, element, known), () -> subject.text(element, words));
  }

  /** A carrier and a binding come with their labels, for the access point. */
  static void state(EntityDraft subject, Node element, Node value) {
    subject.add(element, value, LABELS.getOrDefault(value, ""));
  }

  /** Older records run several codes together, and some spell the language out. */
  static void language(RuleContext step) {
    step.offer(
        text -> {
          List<String> codes = languagesIn(text);
          codes.forEach(code -> step.subject().add(step.row().property(), Languages.iri(code)));
          return !codes.isEmpty();
        });
  }

  static void country(RuleContext step) {
    step.offer(code -> stateCountry(step.resource(), code));
  }

  static boolean stateCountry(RecordEntities resource, String code) {
    String name = COUNTRIES.get(code);
    if (name != null) {
      Ref country = NameMentions.add(resource.description(), NameMentions.place(name));
      resource.manifestation().add(COUNTRY, country);
    }
    return name != null;
  }

  private static List<String> languagesIn(String text) {
    Optional<String> named = text.length() > 3 ? Languages.codeOf(text) : Optional.empty();
    if (named.isPresent() || !LANGUAGE_CODES.matcher(text).matches()) {
      return named.stream().toList();
    }
    return LANGUAGE_CODE
        .matcher(text)
        .results()
        .flatMap(code -> Languages.normalize(code.group()).stream())
        .toList();
  }
}
