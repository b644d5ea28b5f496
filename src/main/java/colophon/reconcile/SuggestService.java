package colophon.reconcile;

import colophon.cluster.key.TextFolding;
import colophon.http.Exchange;
import colophon.linked.NumberParameters;
import colophon.search.SearchHit;
import colophon.search.SearchIndex;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;

/** Completes what a user has begun to type. */
final class SuggestService {
  private static final int PAGE = 10;
  private static final int FARTHEST = 1000;

  private final Exchange exchange;
  private final String prefix;
  private final int cursor;

  SuggestService(Exchange exchange) {
    this.exchange = exchange;
    this.prefix = exchange.parameter("prefix").orElse("").strip();
    this.cursor =
        (int) Math.min(FARTHEST, NumberParameters.parameter(exchange, "cursor", 0).orElse(0L));
  }

  /** OpenRefine adds the column's type to the request. */
  ObjectNode entities(SearchIndex search, ReconciliationEntities entities) {
    Optional<Node> rdfClass =
        exchange
            .parameter("type")
            .flatMap(ReconciliationType::named)
            .map(ReconciliationType::rdfClass);
    Stream<Node> named =
        search.suggest(prefix, rdfClass.orElse(null), cursor + PAGE + 1).stream()
            .map(SearchHit::entity);
    return page(
        Stream.concat(entities.withId(prefix).stream(), named).filter(Node::isURI).distinct(),
        entity -> entities.toJson(entity, "notable"));
  }

  ObjectNode types() {
    return page(
        ReconciliationType.ALL.stream().filter(type -> begins(type.id() + " " + type.name())),
        type -> type.toJson().without("broader"));
  }

  ObjectNode properties(ReconciliationEntities entities) {
    Stream<ReconciliationProperty> listed =
        ReconciliationProperty.ALL.stream()
            .filter(property -> begins(property.id() + " " + property.name()));
    return page(
        Stream.concat(ReconciliationProperty.named(prefix, entities.ontology()).stream(), listed)
            .distinct(),
        ReconciliationProperty::toJson);
  }

  private boolean begins(String words) {
    return (" " + TextFolding.name(words)).contains(" " + TextFolding.name(prefix));
  }

  private <T> ObjectNode page(Stream<T> all, Function<T, ObjectNode> toJson) {
    ObjectNode page = JsonNodeFactory.instance.objectNode();
    List<T> rest = all.limit(FARTHEST).skip(cursor).limit(PAGE + 1).toList();
    page.putArray("result").addAll(rest.stream().limit(PAGE).map(toJson).toList());
    if (rest.size() > PAGE) {
      // Only with this does OpenRefine offer to show more.
      page.put("cursor", cursor + PAGE);
    }
    return page;
  }
}
