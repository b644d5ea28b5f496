package colophon.web.context;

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
import org.apache.jena.graph.Node;
import org.apache.jena.vocabulary.SKOS;

/** Sums up an entity for a list: what a reader needs to tell it from its neighbours. */
public final class EntityCards {
  private static final int CREATORS = 4;
  private static final int MOST_LISTED = 5;

  private final PageRequest visit;
  private final BoundedReader lookup;
  private final NodeLabels labels;
  private final Map<Node, String> dates = new HashMap<>();

  public EntityCards(PageRequest visit, BoundedReader lookup, NodeLabels labels) {
    this.visit = visit;
    this.lookup = lookup;
    this.labels = labels;
  }

  public Card of(Node entity) {
    EntityType type = lookup.typeOf(entity);
    List<String> details = details(entity, type).filter(text -> !text.isEmpty()).toList();
    return new Card("", labels.value(entity), byline(entity, type), details, List.of(), List.of());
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
    return location.isEmpty() ? card : card.withTitle(TextValue.link(location, labels.page(item)));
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
      default -> List.of();
    };
  }

  /** The newest editions and the most published works come first. The rest goes by name. */
  Comparator<Node> order(EntityType type) {
    PropertyStep editions = PropertyStep.against(Isbdm.workEmbodied);
    return switch (type) {
      case MANIFESTATION ->
          Comparator.comparing(this::year).reversed().thenComparing(labels.order());
      case WORK ->
          Comparator.comparingInt((Node work) -> -lookup.count(work, editions))
              .thenComparing(labels.order());
      default -> labels.order();
    };
  }

  public String languages(Node expression) {
    return joined(lookup.values(expression, Lrm.hasLanguageOfExpression));
  }

  private String year(Node manifestation) {
    return dates.computeIfAbsent(
        manifestation,
        unused ->
            Stream.of(Isbdm.dateOfPublication, Isbdm.dateOfCreation, Isbdm.dateOfCopyright)
                .flatMap(property -> lookup.values(manifestation, property).stream())
                .flatMap(date -> lookup.strings(date, Lrm.hasBeginning).stream())
                .findFirst()
                .orElse(""));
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
          Stream.of(languages(entity), joined(lookup.values(entity, Col.contentType)));
      case MANIFESTATION ->
          Stream.of(
              String.join(", ", lookup.strings(entity, Isbdm.statementOfEdition)),
              imprint(entity),
              joined(lookup.values(entity, Lrm.hasCategoryOfCarrier)));
      case ITEM ->
          Stream.of(Lrm.hasAppellation, Lrm.hasUseRightsOfTheItem, Lrm.hasNote)
              .map(property -> unsaid(entity, property));
      case AGENT -> Stream.of(counted("count.works", entity, Lrm.createdWork));
      case CONCEPT, PLACE, TIMESPAN ->
          Stream.of(
              joined(lookup.values(entity, SKOS.inScheme.asNode())),
              counted("count.about", entity, Lrm.isSubjectOf));
      case RESOURCE -> Stream.of();
    };
  }

  private Stream<String> ofWork(Node work) {
    List<Node> expressions = lookup.values(work, Lrm.isRealizedThrough);
    List<Node> languages = new ArrayList<>();
    List<Node> contents = new ArrayList<>();
    for (Node expression : expressions) {
      languages.addAll(lookup.values(expression, Lrm.hasLanguageOfExpression));
      contents.addAll(lookup.values(expression, Col.contentType));
    }
    int editions = lookup.count(work, PropertyStep.against(Isbdm.workEmbodied));
    return Stream.of(
        joined(contents),
        joined(languages),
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
            .max(Comparator.comparingInt(String::length))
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
    List<String> names =
        nodes.stream().sorted(labels.order()).map(labels::text).distinct().toList();
    return names.stream()
        .limit(MOST_LISTED)
        .collect(Collectors.joining(", ", "", names.size() > MOST_LISTED ? ", …" : ""));
  }
}
