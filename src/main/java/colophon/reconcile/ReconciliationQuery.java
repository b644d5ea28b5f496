package colophon.reconcile;

import colophon.http.HttpError;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Stream;

/**
 * One query of a batch.
 *
 * @param text empty if only properties are given
 * @param everyType whether a candidate must have all the types, and not just one
 */
record ReconciliationQuery(
    String text,
    List<ReconciliationType> types,
    boolean everyType,
    int limit,
    List<Condition> conditions) {

  static final int MOST_CANDIDATES = 50;

  private static final int USUAL_CANDIDATES = 10;
  private static final int MOST_VALUES = 50;

  /**
   * A property, of which one value should agree.
   *
   * @param values texts, and the ids of entities that were matched before
   */
  record Condition(ReconciliationProperty property, List<String> values) {}

  static ReconciliationQuery parse(String key, JsonNode query, ReconciliationEntities entities) {
    JsonNode text = query.path("query");
    if (!query.isObject() || text.isContainerNode()) {
      throw fault(key, "must be an object, with a string as its 'query'");
    }
    if (!query.hasNonNull("query") && query.path("properties").isEmpty()) {
      throw fault(key, "needs a 'query' or 'properties'");
    }
    JsonNode limit = query.path("limit");
    if (query.hasNonNull("limit") && limit.asLong() < 1) {
      throw fault(key, "has a 'limit' that is not a positive number");
    }
    List<Condition> conditions =
        each(query.path("properties")).map(json -> condition(key, json, entities)).toList();
    if (conditions.stream().mapToInt(condition -> condition.values().size()).sum() > MOST_VALUES) {
      throw fault(key, "has more than " + MOST_VALUES + " property values");
    }
    return new ReconciliationQuery(
        text.asText("").strip(),
        texts(query.path("type")).stream().map(ReconciliationType::require).distinct().toList(),
        query.path("type_strict").asText().equals("all"),
        (int) Math.min(limit.asLong(USUAL_CANDIDATES), MOST_CANDIDATES),
        conditions.stream().filter(condition -> !condition.values().isEmpty()).toList());
  }

  boolean admits(List<ReconciliationType> held) {
    return (everyType || types.isEmpty())
        ? held.containsAll(types)
        : types.stream().anyMatch(held::contains);
  }

  private static Condition condition(String key, JsonNode json, ReconciliationEntities entities) {
    if (!json.path("pid").isTextual()) {
      throw fault(key, "has a property without a 'pid'");
    }
    ReconciliationProperty property =
        ReconciliationProperty.require(json.path("pid").asText(), entities.ontology());
    JsonNode given = json.path("v");
    if (given.isArray() && given.size() > MOST_VALUES) {
      throw fault(key, "has more than " + MOST_VALUES + " property values");
    }
    return new Condition(
        property,
        property.sort() == ReconciliationProperty.Sort.IDENTIFIER
            ? texts(given)
            : each(given).flatMap(value -> meaning(value, entities)).toList());
  }

  /**
   * A cell that was matched before comes as an id and a name. If the id is another service's, the
   * name stands for it, beside any entity of ours that has that id as its outside IRI.
   */
  private static Stream<String> meaning(JsonNode value, ReconciliationEntities entities) {
    String id = value.path("id").asText("").strip();
    if (!value.isObject()
        || entities.withId(id).filter(own -> !entities.types(own).isEmpty()).isPresent()) {
      return texts(value).stream();
    }
    // An IRI with no name can be the value itself, as a language's is.
    Stream<String> iri =
        id.matches("https?://\\S+") && !value.hasNonNull("name") ? Stream.of(id) : Stream.empty();
    return Stream.of(
            entities.knownOutsideAs(id).map(entities::idOf),
            iri,
            texts(value.path("name")).stream())
        .flatMap(each -> each);
  }

  /** OpenRefine sends an empty cell as a blank or a null, which says nothing. */
  private static List<String> texts(JsonNode oneOrMany) {
    return each(oneOrMany)
        .map(value -> (value.isObject() ? value.path("id") : value).asText("").strip())
        .filter(text -> !text.isEmpty())
        .toList();
  }

  private static Stream<JsonNode> each(JsonNode oneOrMany) {
    return oneOrMany.isArray()
        ? oneOrMany.valueStream()
        : Stream.of(oneOrMany).filter(json -> !json.isMissingNode() && !json.isNull());
  }

  private static HttpError fault(String key, String problem) {
    return HttpError.badRequest("The query '" + key + "' " + problem + ".");
  }
}
