package colophon.web.context;

import colophon.cluster.key.ExpressionKey;
import colophon.cluster.key.TextFolding;
import colophon.model.Col;
import colophon.model.Isbdm;
import colophon.model.Lrm;
import colophon.search.EntityType;
import colophon.web.view.Card;
import colophon.web.view.TextValue;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.graph.Node;
import org.apache.jena.vocabulary.SKOS;

/** Sums up an entity for a list: what a reader needs to tell it from its neighbours. */
public final class EntityCards {
  private static final int CREATORS = 4;
  private static final int MOST_LISTED = 5;
  private static final int LONGEST_DETAIL = 200;

  private final PageRequest visit;
  private final BoundedReader lookup;
  private final NodeLabels labels;
  private final Map<Node, Integer> years = new HashMap<>();

  public EntityCards(PageRequest visit, BoundedReader lookup, NodeLabels labels) {
    this.visit = visit;
    this.lookup = lookup;
    this.labels = labels;
  }

  public Card of(Node entity) {
    EntityType type = lookup.typeOf(entity);
    List<String> details = details(entity, type).filter(text -> !text.isEmpty()).toList();
    TextValue title = labels.value(entity);
    if (type == EntityType.EXPRESSION) {
      // The byline and the details give what the label has in brackets.
      title = TextValue.link(ExpressionKey.parse(title.text()).work(), title.href());
    } else if (type == EntityType.MANIFESTATION) {
      title = title.withNote(subtitle(entity));
    }
    return new Card("", title, byline(entity, type), details, List.of(), List.of());
  }

  /** An expression under its work and its language, which are not named again. */
  public Card version(Node expression) {
    List<String> words = new ArrayList<>();
    words.add(joined(lookup.values(expression, Col.contentType)));
    lookup.values(expression, Lrm.hasCategoryOfExpression).stream()
        .filter(Col.original::equals)
        .forEach(category -> words.add(labels.text(category)));
    words.addAll(distinctions(expression));
    words.removeIf(String::isEmpty);
    String title =
        words.isEmpty() ? kind(expression) : NodeLabels.capitalised(String.join(" · ", words));
    return new Card(
        "",
        TextValue.link(title, labels.page(expression)),
        byline(expression, EntityType.EXPRESSION),
        List.of(),
        List.of(),
        List.of());
  }

  /** What an expression's label says of it, other than its type, language and linked makers. */
  public List<String> distinctions(Node expression) {
    List<String> surnames =
        ExpressionKey.surnames(
            lookup.values(expression, Lrm.wasCreatedByExpression).stream()
                .map(labels::text)
                .toList());
    return ExpressionKey.parse(labels.text(expression)).realization().distinctions().stream()
        .filter(text -> surnames.stream().noneMatch(TextFolding.name(text)::contains))
        .toList();
  }

  /** An edition under its work, which has named the authors already. */
  public Card edition(Node manifestation) {
    Card card = of(manifestation);
    return Card.of(card.title()).withDetails(card.details());
  }

  /** A copy under its edition: where it stands is what matters. */
  public Card copy(Node item) {
    Card card = of(item);
    String location = joined(lookup.values(item, Lrm.hasLocationOfItem));
    String library = lookup.editions().libraryOf(item).map(labels::text).orElse("");
    TextValue title =
        location.isEmpty() ? card.title() : TextValue.link(location, labels.page(item));
    return card.withTitle(title.text().contains(library) ? title : title.withNote(library));
  }

  /** The name of an entity's type. */
  public String kind(Node entity) {
    EntityType type = lookup.typeOf(entity);
    if (type == EntityType.AGENT && lookup.isA(entity, Lrm.Person)) {
      return visit.say("kind.person");
    }
    if (type == EntityType.AGENT && lookup.isA(entity, Lrm.CollectiveAgent)) {
      return visit.say("kind.collective");
    }
    if (type == EntityType.RESOURCE && lookup.isA(entity, Lrm.Nomen)) {
      return visit.say("kind.nomen");
    }
    if (type == EntityType.RESOURCE && lookup.isA(entity, Col.Record)) {
      return visit.say("kind.record");
    }
    return visit.say("kind." + type.key());
  }

  public List<TextValue> byline(Node entity, EntityType type) {
    return switch (type) {
      case WORK -> creators(entity, Lrm.wasCreatedByWork);
      case EXPRESSION -> creators(entity, Lrm.wasCreatedByExpression);
      case MANIFESTATION ->
          Stream.concat(
                  lookup.values(entity, Isbdm.workEmbodied).stream()
                      .flatMap(work -> creators(work, Lrm.wasCreatedByWork).stream()),
                  lookup.values(entity, Lrm.embodies).stream()
                      .flatMap(
                          expression -> creators(expression, Lrm.wasCreatedByExpression).stream()))
              .distinct()
              .limit(CREATORS)
              .toList();
      case FAMILY ->
          lookup.editions().mostPublished(entity, PropertyStep.against(Col.family), 1).stream()
              .flatMap(work -> creators(work, Lrm.wasCreatedByWork).stream())
              .toList();
      default -> List.of();
    };
  }

  /** The newest editions and the most published works come first. The rest goes by name. */
  Comparator<Node> order(EntityType type) {
    PropertyStep editions = PropertyStep.against(Isbdm.workEmbodied);
    return switch (type) {
      case MANIFESTATION ->
          Comparator.comparingInt(
                  (Node each) -> -years.computeIfAbsent(each, lookup.editions()::year))
              .thenComparing(labels.order());
      case WORK ->
          Comparator.comparingInt((Node work) -> -lookup.count(work, editions))
              .thenComparing(labels.order());
      default -> labels.order();
    };
  }

  public String languages(Node expression) {
    return joined(lookup.values(expression, Lrm.hasLanguageOfExpression));
  }

  /** Reports of one title often differ only in their subtitles and their numbers in a series. */
  private String subtitle(Node manifestation) {
    String start = labels.text(manifestation) + " : ";
    return longest(
        lookup.strings(manifestation, Isbdm.statementOfTitleAndResponsibility).stream()
            .filter(text -> text.startsWith(start))
            .map(text -> StringUtils.substringBefore(text.substring(start.length()), " / "))
            .toList());
  }

  private static String longest(List<String> texts) {
    String text = texts.stream().max(Comparator.comparingInt(String::length)).orElse("");
    int space = text.lastIndexOf(' ', LONGEST_DETAIL);
    return text.length() > LONGEST_DETAIL && space > 0 ? text.substring(0, space) + "…" : text;
  }

  /** Several libraries word one statement in several ways. */
  private String editionStatement(Node manifestation) {
    List<String> statements = lookup.strings(manifestation, Isbdm.statementOfEdition);
    return statements.size() > 1 && lookup.isMerged(manifestation)
        ? longest(statements)
        : String.join(", ", statements);
  }

  private List<TextValue> creators(Node entity, Node property) {
    return lookup.values(entity, property).stream()
        .sorted(labels.order())
        .limit(CREATORS)
        .map(agent -> labels.value(agent).withNote(roles(entity, agent)))
        .toList();
  }

  private String roles(Node entity, Node agent) {
    return joined(lookup.between(entity, agent).stream().filter(NodeLabels::isRelator).toList());
  }

  private Stream<String> details(Node entity, EntityType type) {
    return switch (type) {
      case WORK -> ofWork(entity);
      case EXPRESSION ->
          Stream.concat(
              Stream.of(languages(entity), joined(lookup.values(entity, Col.contentType))),
              distinctions(entity).stream());
      case MANIFESTATION ->
          Stream.of(
              editionStatement(entity),
              imprint(entity),
              longest(lookup.strings(entity, Isbdm.statementOfIssueOrIteration)),
              joined(lookup.values(entity, Lrm.hasCategoryOfCarrier)));
      case ITEM ->
          Stream.of(Lrm.hasAppellation, Lrm.hasUseRightsOfTheItem, Lrm.hasNote)
              .map(property -> unsaid(entity, property));
      case AGENT -> Stream.of(counted("count.works", entity, Lrm.createdWork));
      case CONCEPT, PLACE, TIMESPAN ->
          Stream.of(
              joined(lookup.values(entity, SKOS.inScheme.asNode())),
              counted("count.about", entity, Lrm.isSubjectOf));
      case FAMILY ->
          Stream.of(
              visit.count("count.works", lookup.count(entity, PropertyStep.against(Col.family))));
      case RESOURCE -> Stream.of();
    };
  }

  /** An original that the catalogue has no edition of is not offered. */
  private Stream<String> ofWork(Node work) {
    Map<Node, Integer> languages = new HashMap<>();
    Map<Node, Integer> contents = new HashMap<>();
    for (Node expression :
        lookup.follow(work, PropertyStep.along(Lrm.isRealizedThrough), 0, BoundedReader.SORTED)) {
      int published = lookup.count(expression, PropertyStep.against(Lrm.embodies));
      if (published > 0) {
        lookup
            .values(expression, Lrm.hasLanguageOfExpression)
            .forEach(each -> languages.merge(each, published, Integer::sum));
        lookup
            .values(expression, Col.contentType)
            .forEach(each -> contents.merge(each, published, Integer::sum));
      }
    }
    int editions = lookup.count(work, PropertyStep.against(Isbdm.workEmbodied));
    return Stream.of(
        commonestFirst(contents),
        commonestFirst(languages),
        editions == 0 ? "" : visit.count("count.editions", editions));
  }

  /** The values that an entity's label does not give already. */
  private String unsaid(Node entity, Node property) {
    return joined(
        lookup.values(entity, property).stream()
            .filter(value -> !labels.text(entity).contains(labels.text(value)))
            .toList());
  }

  public String imprint(Node manifestation) {
    String imprint =
        lookup.strings(manifestation, Isbdm.statementOfPublication).stream()
            .max(
                Comparator.comparing(
                        (String text) ->
                            text.contains(" : ") && text.chars().anyMatch(Character::isDigit))
                    .thenComparingInt(String::length))
            .orElseGet(
                () ->
                    Stream.of(Isbdm.placeOfPublication, Isbdm.publisherAgent)
                        .map(property -> joined(lookup.values(manifestation, property)))
                        .filter(text -> !text.isEmpty())
                        .collect(Collectors.joining(" : ")));
    String date = joined(lookup.values(manifestation, Isbdm.dateOfPublication));
    boolean dated = date.isEmpty() || imprint.chars().filter(Character::isDigit).count() >= 2;
    return dated ? imprint : (imprint.isEmpty() ? "" : imprint + ", ") + date;
  }

  private String counted(String message, Node entity, Node property) {
    int count = lookup.count(entity, PropertyStep.along(property));
    return count == 0 ? "" : visit.count(message, count);
  }

  private String joined(List<Node> nodes) {
    return listed(nodes.stream().sorted(labels.order()));
  }

  private String commonestFirst(Map<Node, Integer> counts) {
    return listed(
        counts.keySet().stream()
            .sorted(
                Comparator.comparingInt((Node each) -> -counts.getOrDefault(each, 0))
                    .thenComparing(labels.order())));
  }

  private String listed(Stream<Node> nodes) {
    List<String> names = nodes.map(labels::text).distinct().toList();
    return names.stream()
        .limit(MOST_LISTED)
        .collect(Collectors.joining(", ", "", names.size() > MOST_LISTED ? ", …" : ""));
  }
}
