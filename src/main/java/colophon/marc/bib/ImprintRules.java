package colophon.marc.bib;

import colophon.cluster.key.NameMentions;
import colophon.cluster.key.TextFolding;
import colophon.cluster.key.WorkMentions.Creator;
import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import colophon.marc.bib.imprint.Imprint;
import colophon.marc.bib.imprint.Imprint.Element;
import colophon.marc.bib.imprint.ImprintFunction;
import colophon.marc.bib.imprint.ImprintPlace;
import colophon.marc.bib.imprint.ImprintWords;
import colophon.marc.role.RelatorTerms;
import colophon.model.Mention;
import colophon.model.Ref;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;

/**
 * The rules for the places and bodies that a record gives as they are printed, and not as headings.
 */
final class ImprintRules {
  private static final Pattern FORENAME = Pattern.compile("(\\p{L})[\\p{L}\\p{M}]+");
  private static final Pattern BETWEEN_NAMES = Pattern.compile(" [;:=] ");
  private static final Pattern HAND_PRESS_YEAR = Pattern.compile("1[4-7]..");

  private ImprintRules() {}

  static void place(RuleContext step) {
    read(step, NameMentions::place);
  }

  static void body(RuleContext step) {
    read(step, NameMentions::collective);
  }

  static void owner(RuleContext step) {
    step.forEach(name -> link(step, step.row().property(), NameMentions.collective(name)));
  }

  /** A reproduction was published where and by whom its 533 says. */
  static void ofReproduction(RecordEntities resource, DataField note) {
    for (Element element : Imprint.read(note, "bc", ImprintFunction.PUBLICATION)) {
      ImprintPlace place = element.place();
      if (place != null || ImprintWords.genericNoun(element.name()).isEmpty()) {
        Mention mention =
            place == null ? NameMentions.collective(element.name()) : place.mention("");
        Node property =
            place == null ? element.function().agent(false) : element.function().place();
        resource
            .manifestation()
            .add(property, NameMentions.add(resource.description(), mention), mention.label());
      }
    }
  }

  /** Whether the imprints have places, and all of them are known to lie outside this country. */
  static boolean rulesOut(MarcRecord record, String country) {
    List<ImprintPlace> places =
        record.fields("260", "264").stream()
            .flatMap(imprint -> Imprint.read(imprint, "ab", ImprintFunction.PUBLICATION).stream())
            .flatMap(element -> Stream.ofNullable(element.place()))
            .toList();
    return !places.isEmpty() && places.stream().allMatch(place -> place.isOutside(country));
  }

  /** The names in the row's subfields, as an 880 is paired with them. */
  static List<String> namesIn(RuleContext step) {
    return isImprint(step)
        ? elements(step).stream()
            .filter(element -> isOfRow(step, element))
            .map(Element::name)
            .toList()
        : step.data().values(step.row().subfields()).stream()
            .flatMap(text -> namesIn(text).stream())
            .toList();
  }

  private static List<String> namesIn(String subfield) {
    return BETWEEN_NAMES
        .splitAsStream(subfield)
        .map(ImprintWords::plain)
        .map(ImprintWords::withoutVerb)
        .filter(name -> !name.isEmpty())
        .toList();
  }

  private static void read(RuleContext step, Function<String, Mention> mention) {
    if (isImprint(step)) {
      readImprint(step);
      return;
    }
    step.field()
        .offer(
            step.row().subfields(),
            text -> {
              List<String> names = new ArrayList<>(namesIn(text));
              // Old records of films have the place where the producer should be.
              names.removeIf(name -> step.row().rule() == MappingRule.BODY && isTownAndState(name));
              names.forEach(
                  name ->
                      step.field()
                          .names(
                              step.row().subfields().charAt(0),
                              link(step, step.row().property(), mention.apply(name))));
              return !names.isEmpty();
            });
  }

  private static boolean isTownAndState(String name) {
    return name.contains(",")
        && ImprintPlace.allIn(name).stream().anyMatch(place -> !place.code().isEmpty());
  }

  private static boolean isImprint(RuleContext step) {
    return List.of("260", "264").contains(step.field().tag())
        && ImprintFunction.of(step.row().property()).isPresent();
  }

  private static List<Element> elements(RuleContext step) {
    String codes = "ef".contains(step.row().subfields()) ? "ef" : "ab";
    return Imprint.read(
        step.data(), codes, ImprintFunction.of(step.row().property()).orElseThrow());
  }

  private static boolean isOfRow(RuleContext step, Element element) {
    return step.row().subfields().indexOf(element.code()) >= 0;
  }

  private static void readImprint(RuleContext step) {
    List<Element> elements = elements(step);
    for (Element element : elements) {
      if (isOfRow(step, element)) {
        ImprintPlace place = element.place();
        Optional<Ref> thing =
            place == null ? linkName(step, element, elements) : linkPlace(step, element, place);
        thing.ifPresent(linked -> step.field().use(String.valueOf(element.code())));
        thing
            .filter(linked -> element.whole() && ImprintWords.genericNoun(element.name()).isEmpty())
            .ifPresent(linked -> step.field().names(element.code(), linked));
      }
    }
  }

  /** The 008's country is that of the first place of publication. */
  private static Optional<Ref> linkPlace(RuleContext step, Element element, ImprintPlace place) {
    MarcRecord record = step.resource().record();
    // A label or a publisher often stands alone, in the subfield of the place.
    if (element.code() == 'a'
        && element.function() == ImprintFunction.PUBLICATION
        && !step.data().has('b')
        && (step.data().has('c') || "cj".indexOf(record.type()) >= 0)
        && !step.data().value('a').contains(":")
        && !step.field().isAlternateScript()
        && !place.isRecognised()) {
      return Optional.empty();
    }
    Node property = element.function().place();
    boolean main =
        element.function() == ImprintFunction.PUBLICATION
            || element.function() == ImprintFunction.PRODUCTION;
    boolean first =
        main
            && !step.subject().has(property)
            && record.fields("260", "264").stream()
                .filter(field -> field.indicator1() == '3')
                .findAny()
                .isEmpty();
    return Optional.of(
        link(
            step,
            property,
            place.mention(first ? record.control("008").range(15, 17).strip() : "")));
  }

  private static Optional<Ref> linkName(RuleContext step, Element element, List<Element> all) {
    MarcRecord record = step.resource().record();
    if (isHandPressWithHeadings(record)) {
      return Optional.empty();
    }
    Optional<String> noun = ImprintWords.genericNoun(element.name());
    if (noun.isEmpty() && !ImprintWords.isAuthor(element.name())) {
      Mention agent =
          personCalled(step, element.name())
              .orElseGet(() -> NameMentions.collective(element.name()));
      return Optional.of(link(step, element.function().agent(NameMentions.isPerson(agent)), agent));
    }
    Optional<Mention> meant =
        noun.map(word -> headingCalled(record, word))
            .orElseGet(() -> record.field("100", "110"))
            .flatMap(step.resource().headings()::agent)
            .map(Creator::mention)
            .or(
                () ->
                    noun.flatMap(
                            word ->
                                all.stream()
                                    .filter(
                                        other ->
                                            other.place() == null
                                                && ImprintWords.genericNoun(other.name()).isEmpty()
                                                && isCalled(other.name(), word))
                                    .findFirst())
                        .map(other -> NameMentions.collective(other.name())));
    return meant.map(
        agent -> link(step, element.function().agent(NameMentions.isPerson(agent)), agent));
  }

  /** An early imprint is a sentence with inflected names, for which the record has headings. */
  private static boolean isHandPressWithHeadings(MarcRecord record) {
    return HAND_PRESS_YEAR.matcher(record.control("008").range(7, 10)).matches()
        && record.fields("700", "710").stream()
            .anyMatch(
                entry ->
                    !Collections.disjoint(RelatorTerms.of(entry), Set.of("prt", "pbl", "bsl")));
  }

  /** The person of a heading, if the imprint has that name in direct order, or with initials. */
  private static Optional<Mention> personCalled(RuleContext step, String name) {
    String folded = TextFolding.name(name.replace("al-", ""));
    for (DataField entry : step.resource().record().fields("100", "700")) {
      String[] parts = entry.value('a').split(",", 2);
      if (parts.length == 2
          && !entry.has('t')
          && Stream.of(parts[1], FORENAME.matcher(parts[1]).replaceAll("$1."))
              .map(given -> TextFolding.name((given + " " + parts[0]).replace("al-", "")))
              .anyMatch(folded::equals)) {
        return step.resource().headings().agent(entry).map(Creator::mention);
      }
    }
    return Optional.empty();
  }

  /** The main entry if it is such a body, or else the only added entry that is. */
  private static Optional<DataField> headingCalled(MarcRecord record, String noun) {
    List<DataField> bodies =
        record.fields("110", "111", "710", "711").stream()
            .filter(
                field ->
                    !field.has('t')
                        && !field.has('5')
                        && field.has('a')
                        && isCalled(field.values("ab").getLast(), noun))
            .toList();
    return bodies.stream()
        .findFirst()
        .filter(first -> bodies.size() == 1 || first.tag().startsWith("1"));
  }

  private static boolean isCalled(String name, String noun) {
    return (" " + spelledOut(name) + " ").contains(" " + spelledOut(noun) + " ");
  }

  private static String spelledOut(String name) {
    return TextFolding.name(name)
        .replace("dept", "department")
        .replace("assn", "association")
        .replace("centre", "center");
  }

  private static Ref link(RuleContext step, Node property, Mention mention) {
    Ref thing = NameMentions.add(step.description(), mention);
    step.subject().add(property, thing, mention.label());
    return thing;
  }
}
