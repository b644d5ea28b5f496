package colophon.reconcile;

import colophon.http.HttpError;
import colophon.model.Ontology;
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

  static ReconciliationQuery parse(String key, JsonNode query, Ontology ontology) {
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
        each(query.path("properties")).map(json -> condition(key, json, ontology)).toList();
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

  private static Condition condition(String key, JsonNode json, Ontology ontology) {
    if (!json.path("pid").isTextual()) {
      throw fault(key, "has a property without a 'pid'");
    }
    return new Condition(
        ReconciliationProperty.require(json.path("pid").asText(), ontology), texts(json.path("v")));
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
