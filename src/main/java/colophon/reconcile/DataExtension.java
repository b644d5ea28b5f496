package colophon.reconcile;

import colophon.http.Exchange;
import colophon.http.HttpError;
import colophon.linked.NumberParameters;
import colophon.reconcile.ReconciliationProperty.Sort;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import org.apache.jena.graph.Node;

/** Data extension: new columns for rows that have been matched. */
final class DataExtension {
  private static final JsonNodeFactory JSON = JsonNodeFactory.instance;
  private static final int MOST_CELLS = 20_000;

  private DataExtension() {}

  static ObjectNode propose(Exchange exchange) {
    Optional<String> typeId = exchange.parameter("type").filter(id -> !id.isBlank());
    Optional<ReconciliationType> type = typeId.map(ReconciliationType::require);
    Optional<Long> limit = NumberParameters.parameter(exchange, "limit", 1);
    ObjectNode proposal = JSON.objectNode().put("type", typeId.orElse(""));
    limit.ifPresent(most -> proposal.put("limit", most));
    proposal
        .putArray("properties")
        .addAll(
            ReconciliationProperty.ALL.stream()
                .filter(property -> type.map(property::suits).orElse(true))
                .limit(limit.orElse(Long.MAX_VALUE))
                .map(ReconciliationProperty::toJson)
                .toList());
    return proposal;
  }

  static ObjectNode answer(JsonNode query, ReconciliationEntities entities) {
    JsonNode ids = query.path("ids");
    JsonNode wanted = query.path("properties");
    if (!ids.isArray() || !wanted.isArray()) {
      throw HttpError.badRequest("'extend' needs an array of 'ids' and one of 'properties'.");
    }
    if ((long) ids.size() * Math.max(1, wanted.size()) > MOST_CELLS) {
      throw new HttpError(413, "One request may ask for at most " + MOST_CELLS + " cells.");
    }
    List<ReconciliationProperty> properties =
        wanted
            .valueStream()
            .map(
                json ->
                    ReconciliationProperty.require(json.path("id").asText(), entities.ontology()))
            .toList();
    ObjectNode answer = JSON.objectNode();
    ArrayNode meta = answer.putArray("meta");
    ObjectNode rows = answer.putObject("rows");
    for (int column = 0; column < properties.size(); column++) {
      ReconciliationProperty property = properties.get(column);
      JsonNode asked = wanted.get(column);
      meta.add(property.toJson().put("id", asked.path("id").asText()));
      long limit = asked.path("settings").path("limit").asLong();
      for (JsonNode id : ids) {
        ArrayNode cell = rows.withObjectProperty(id.asText()).putArray(asked.path("id").asText());
        entities.withId(id.asText()).stream()
            .flatMap(entity -> entities.values(entity, property).stream())
            .map(value -> cell(value, property, entities))
            .distinct()
            .limit(limit > 0 ? limit : Long.MAX_VALUE)
            .forEach(cell::add);
      }
    }
    return answer;
  }

  private static ObjectNode cell(
      Node value, ReconciliationProperty property, ReconciliationEntities entities) {
    String name = entities.name(value);
    boolean matched =
        property.sort() == Sort.ENTITY && value.isURI() && !entities.types(value).isEmpty();
    return matched
        ? JSON.objectNode().put("id", entities.idOf(value)).put("name", name)
        : JSON.objectNode().put("str", name);
  }
}
