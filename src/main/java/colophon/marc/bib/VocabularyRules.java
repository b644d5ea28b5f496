package colophon.marc.bib;

import colophon.cluster.key.Languages;
import colophon.cluster.key.NameMentions;
import colophon.marc.bib.field.IsbdPunctuation;
import colophon.marc.bib.field.MappingTables;
import colophon.marc.bib.imprint.Gazetteer;
import colophon.marc.heading.MainContent;
import colophon.marc.heading.RecordLanguages;
import colophon.model.Col;
import colophon.model.Isbdm;
import colophon.model.Problem;
import colophon.model.Ref;
import colophon.model.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;

/** The rules whose values come from a code list or a controlled vocabulary. */
final class VocabularyRules {
  static final Node COUNTRY = Col.term("countryOfPublication");

  private static final int LONGEST_QUOTED = 40;
  private static final Map<String, String> AREAS =
      MappingTables.lines("areas.txt").stream()
          .flatMap(line -> Stream.of(line.split(" ")))
          .map(entry -> entry.split("="))
          .collect(
              Collectors.toUnmodifiableMap(codes -> codes[0], codes -> codes[codes.length - 1]));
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
    // Spain qualifies its content types, as in "Texto (visual)".
    step.offer(
        text ->
            Values.standard()
                .find(element, text)
                .or(
                    () ->
                        text.endsWith(" (visual)")
                            ? Values.standard()
                                .find(element, StringUtils.substringBefore(text, " ("))
                            : Optional.empty())
                .map(values::add)
                .isPresent());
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

  /** The languages of the main expression are those by which it is told from others. */
  static void language(RuleContext step) {
    MainContent content = step.resource().embodied().content();
    boolean ofContent = step.field().tag().equals("041") && step.row().subfields().contains("a");
    step.offer(
        text -> {
          List<String> codes = RecordLanguages.codesIn(step.resource().record(), step.data(), text);
          if (codes.isEmpty() && !Languages.isNone(text)) {
            warnOfCode(step.resource(), step.field().tag(), text, "language");
          }
          for (String code : codes) {
            boolean untrue =
                ofContent
                    ? !content.realization().languages().contains(code)
                    : step.field().tag().equals("041")
                        && step.row().subfields().equals("h")
                        && !content.originalLanguages().contains(code);
            if (!untrue) {
              step.subject().add(step.row().property(), Languages.iri(code));
            }
          }
          return !codes.isEmpty();
        });
  }

  /** An obsolete code gives the area that replaced it. */
  static void area(RuleContext step) {
    step.offer(
        text -> {
          String code = AREAS.get(StringUtils.stripEnd(text.toLowerCase(Locale.ROOT), "- "));
          if (code == null) {
            warnOfCode(step.resource(), step.field().tag(), text, "geographic area");
          } else {
            step.subject()
                .add(step.row().property(), NodeFactory.createURI(step.row().detail() + code));
          }
          return code != null;
        });
  }

  static void warnOfCode(RecordEntities resource, String tag, String code, String list) {
    resource
        .description()
        .report(
            Problem.warning(
                "unknown-code",
                "Field %s has '%s', which is not a MARC %s code. It was left out."
                    .formatted(tag, StringUtils.abbreviate(code, LONGEST_QUOTED), list)));
  }

  static void country(RuleContext step) {
    step.offer(code -> stateCountry(step.resource(), code));
  }

  static boolean stateCountry(RecordEntities resource, String code) {
    String name = Gazetteer.nameOf(code).orElse(null);
    if (name != null && !ImprintRules.rulesOut(resource.record(), code)) {
      Ref country = NameMentions.add(resource.description(), NameMentions.place(name));
      resource.manifestation().add(COUNTRY, country);
    }
    return name != null;
  }
}
