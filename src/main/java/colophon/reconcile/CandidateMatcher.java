package colophon.reconcile;

import colophon.cluster.key.Languages;
import colophon.cluster.key.TextFolding;
import colophon.model.Lrm;
import colophon.reconcile.ReconciliationProperty.Sort;
import colophon.reconcile.ReconciliationQuery.Condition;
import colophon.reconcile.ReconciliationType.Naming;
import colophon.search.SearchHit;
import colophon.search.SearchIndex;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/** Finds the candidates for one query, and weighs the evidence for each. */
final class CandidateMatcher {
  /** "Poems" and "Emma" name many works that the catalogue lacks. */
  private static final int WORDS_OF_A_TELLING_TITLE = 3;

  /** A mistyped ISBN can be another book's, so the name must bear some resemblance. */
  private static final double LEAST_LIKENESS_WITH_IDENTIFIER = 0.4;

  private static final Pattern IDENTIFIER =
      Pattern.compile("https?://\\S+|[^ ]* ?(?:\\d[- ]?){6,}[Xx]?");

  private enum Verdict {
    AGREES,
    CONFLICTS,
    SILENT
  }

  private final SearchIndex search;
  private final ReconciliationEntities entities;
  private final ReconciliationQuery question;
  private final Set<Node> namedByIdentifier = new LinkedHashSet<>();
  private final Set<Node> identified = new LinkedHashSet<>();
  private final Map<Node, Double> byEdition = new LinkedHashMap<>();

  CandidateMatcher(
      SearchIndex search, ReconciliationEntities entities, ReconciliationQuery question) {
    this.search = search;
    this.entities = entities;
    this.question = question;
    entities.withId(question.text()).filter(this::isAdmitted).ifPresent(namedByIdentifier::add);
    if (IDENTIFIER.matcher(ComparableName.clipped(question.text())).matches()) {
      withIdentifier(question.text()).forEach(namedByIdentifier::add);
    }
    identified.addAll(namedByIdentifier);
    valuesOf(true).flatMap(this::withIdentifier).forEach(identified::add);
  }

  List<MatchCandidate> candidates() {
    String text = question.text();
    Set<Node> found = new LinkedHashSet<>(identified);
    boolean crowded = false;
    if (!text.isEmpty() && namedByIdentifier.isEmpty()) {
      // A heading may lack the dates that the query has, and a title its article.
      String undated = ComparableName.of(text, Naming.PERSON).form();
      String filed = ComparableName.of(text, Naming.TITLE).form();
      for (String form : Stream.of(text, undated, filed).distinct().toList()) {
        List<SearchHit> hits =
            hits(type -> search.candidates(form, type, ReconciliationQuery.MOST_CANDIDATES));
        hits.forEach(hit -> found.add(hit.entity()));
        crowded |=
            hits.stream().filter(SearchHit::exact).count() >= ReconciliationQuery.MOST_CANDIDATES;
      }
    }
    // Among hundreds of "Poems", the author's name finds the right ones.
    valuesOf(false)
        .map(value -> text + " " + entities.withId(value).map(entities::name).orElse(value))
        .flatMap(
            words ->
                hits(type -> search.find(words, type, ReconciliationQuery.MOST_CANDIDATES))
                    .stream())
        .forEach(hit -> found.add(hit.entity()));
    found.addAll(worksOfEditions());
    boolean allSeen = !crowded;
    return found.stream()
        .filter(this::isAdmitted)
        .map(entity -> weigh(entity, allSeen))
        .filter(each -> each.likeness() > 0 || each.identified())
        .toList();
  }

  /** A column of works may have an edition's title, such as that of a translation. */
  private Set<Node> worksOfEditions() {
    if (question.text().isEmpty()
        || question.types().stream().noneMatch(type -> type.rdfClass().equals(Lrm.Work))) {
      return Set.of();
    }
    for (SearchHit hit :
        search.candidates(
            question.text(), Lrm.Manifestation, ReconciliationQuery.MOST_CANDIDATES)) {
      List<Node> works = entities.worksIn(hit.entity()).limit(2).toList();
      if (works.size() == 1) {
        byEdition.merge(works.getFirst(), likeness(question.text(), hit.entity()), Math::max);
      }
    }
    return byEdition.keySet();
  }

  private MatchCandidate weigh(Node entity, boolean allSeen) {
    Naming naming = entities.naming(entity);
    ComparableName asked = ComparableName.of(question.text(), naming);
    List<Verdict> verdicts = new ArrayList<>();
    question.conditions().forEach(condition -> verdicts.add(judge(entity, condition)));
    boolean byIdentifier = namedByIdentifier.contains(entity);
    List<Verdict> dates = byIdentifier ? List.of() : judgeDates(entity, asked);
    verdicts.addAll(dates);
    int agreements = Collections.frequency(verdicts, Verdict.AGREES);
    int conflicts = Collections.frequency(verdicts, Verdict.CONFLICTS);
    boolean isIdentified = identified.contains(entity);
    double likeness;
    if (byIdentifier) {
      likeness = 1;
    } else if (question.text().isEmpty()) {
      likeness = isIdentified ? 1 : agreements / (verdicts.size() + 1.0);
    } else {
      likeness = Math.max(likeness(question.text(), entity), byEdition.getOrDefault(entity, 0.0));
    }
    boolean shortTitle =
        naming == Naming.TITLE && asked.form().split(" ", -1).length < WORDS_OF_A_TELLING_TITLE;
    boolean telling = agreements > 0 || (allSeen && dates.isEmpty() && !shortTitle);
    boolean convincing =
        conflicts == 0
            && (isIdentified
                ? likeness >= LEAST_LIKENESS_WITH_IDENTIFIER
                : likeness == 1 && telling);
    boolean byItsCreator =
        IntStream.range(0, question.conditions().size())
            .anyMatch(
                at ->
                    question.conditions().get(at).property().id().equals("creator")
                        && verdicts.get(at) == Verdict.AGREES);
    int editions = byItsCreator && likeness == 1 ? entities.editionsOf(entity) : -1;
    return new MatchCandidate(
        entity, likeness, isIdentified, agreements, conflicts, convincing, editions);
  }

  private double likeness(String text, Node thing) {
    Naming naming = thing.isLiteral() ? Naming.TITLE : entities.naming(thing);
    ComparableName asked = ComparableName.of(text, naming);
    return entities.names(thing).stream()
        .mapToDouble(name -> asked.likeness(ComparableName.of(name, naming)))
        .max()
        .orElse(0);
  }

  /** For a query such as "Smith, John, 1580-1631". */
  private List<Verdict> judgeDates(Node entity, ComparableName asked) {
    List<Verdict> verdicts = new ArrayList<>();
    for (ReconciliationProperty property : ReconciliationProperty.ALL) {
      Optional<Integer> year =
          switch (property.sort()) {
            case BIRTH -> asked.born();
            case DEATH -> asked.died();
            default -> Optional.empty();
          };
      year.map(each -> new Condition(property, List.of(each.toString())))
          .ifPresent(condition -> verdicts.add(judge(entity, condition)));
    }
    return verdicts;
  }

  private Verdict judge(Node entity, Condition condition) {
    Sort sort = condition.property().sort();
    if (sort == Sort.IDENTIFIER) {
      if (identified.isEmpty()) {
        return Verdict.SILENT;
      }
      return identified.contains(entity) ? Verdict.AGREES : Verdict.CONFLICTS;
    }
    List<Node> held = entities.values(entity, condition.property());
    Verdict verdict = held.isEmpty() ? Verdict.SILENT : Verdict.CONFLICTS;
    for (String given : condition.values()) {
      Optional<Node> matched = entities.withId(given);
      for (Node value : held) {
        double likeness =
            matched.isPresent()
                ? (matched.get().equals(value) ? 1 : 0)
                : compare(given, value, sort);
        if (likeness == 1) {
          return Verdict.AGREES;
        }
        // "Austen" for "Austen, Jane" proves nothing, and neither does it speak against her.
        verdict = likeness >= 0.5 ? Verdict.SILENT : verdict;
      }
    }
    return verdict;
  }

  private double compare(String given, Node value, Sort sort) {
    if (sort.isYear()) {
      return Collections.disjoint(
              ComparableName.yearsIn(given), ComparableName.yearsIn(entities.name(value)))
          ? 0
          : 1;
    }
    boolean isCode = value.isURI() && value.getURI().endsWith("/" + TextFolding.name(given));
    boolean isLanguage =
        Stream.of(Languages.codeOf(given), Languages.normalize(given))
            .flatMap(Optional::stream)
            .map(Languages::iri)
            .anyMatch(value::equals);
    return isCode || isLanguage || value.hasURI(given) ? 1 : likeness(given, value);
  }

  /** An ISBN in a column of works stands for the works that the edition embodies. */
  private Stream<Node> withIdentifier(String identifier) {
    Stream<Node> indexed =
        search.candidates(identifier, null, ReconciliationQuery.MOST_CANDIDATES).stream()
            .filter(SearchHit::exact)
            .map(SearchHit::entity);
    return Stream.concat(entities.identifiedBy(identifier), indexed)
        .flatMap(entity -> isAdmitted(entity) ? Stream.of(entity) : entities.worksIn(entity))
        .filter(this::isAdmitted);
  }

  private Stream<String> valuesOf(boolean identifiers) {
    return question.conditions().stream()
        .filter(condition -> (condition.property().sort() == Sort.IDENTIFIER) == identifiers)
        .flatMap(condition -> condition.values().stream());
  }

  private List<SearchHit> hits(Function<@Nullable Node, List<SearchHit>> ofClass) {
    return question.types().isEmpty()
        ? ofClass.apply(null)
        : question.types().stream()
            .flatMap(type -> ofClass.apply(type.rdfClass()).stream())
            .toList();
  }

  private boolean isAdmitted(Node entity) {
    return entity.isURI() && question.admits(entities.types(entity));
  }
}
