package colophon.reconcile;

import colophon.http.Exchange;
import colophon.http.Handler;
import colophon.http.HttpError;
import colophon.http.Route;
import colophon.http.Routes;
import colophon.linked.DocumentPaths;
import colophon.model.Lrm;
import colophon.search.SearchIndex;
import colophon.store.Snapshot;
import colophon.store.Store;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.apache.jena.graph.Node;

/** The service that OpenRefine adds by the address of {@code /reconcile}. */
public final class ReconciliationService {
  private static final String PATH = "reconcile";
  private static final ObjectMapper JSON =
      new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  private final Store store;
  private final SearchIndex search;

  public ReconciliationService(Store store, SearchIndex search) {
    this.store = store;
    this.search = search;
  }

  public Routes routes() {
    return Routes.of(
        Route.getOrPost(PATH, json(this::answer)),
        Route.getOrPost(PATH + "/", json(this::answer)),
        Route.get(
            PATH + "/suggest/entity",
            json((exchange, entities) -> new SuggestService(exchange).entities(search, entities))),
        Route.get(
            PATH + "/suggest/type",
            json((exchange, entities) -> new SuggestService(exchange).types())),
        Route.get(
            PATH + "/suggest/property",
            json((exchange, entities) -> new SuggestService(exchange).properties(entities))),
        Route.get(
            PATH + "/properties", json((exchange, entities) -> DataExtension.propose(exchange))),
        Route.get(PATH + "/preview", this::preview),
        Route.get(PATH + "/view", this::view));
  }

  private JsonNode answer(Exchange exchange, ReconciliationEntities entities) {
    Optional<JsonNode> answer =
        object(exchange, "queries")
            .<JsonNode>map(batch -> QueryBatchHandler.answer(batch, search, entities))
            .or(
                () ->
                    object(exchange, "extend").map(query -> DataExtension.answer(query, entities)));
    if (answer.isEmpty() && exchange.method().equals("POST")) {
      throw HttpError.badRequest("Post a form with 'queries' or 'extend' in it.");
    }
    return answer.orElseGet(() -> manifest(exchange));
  }

  private static ObjectNode manifest(Exchange exchange) {
    String url = exchange.url(PATH);
    ObjectNode manifest = JSON.createObjectNode();
    manifest.putArray("versions").add("0.2");
    manifest
        .put("name", exchange.site().title())
        .put("identifierSpace", exchange.iris().base())
        .put("schemaSpace", Lrm.Res.getURI())
        .put("batchSize", QueryBatchHandler.LARGEST);
    manifest
        .putArray("defaultTypes")
        .addAll(ReconciliationType.ALL.stream().map(ReconciliationType::toJson).toList());
    manifest.putObject("view").put("url", url + "/view?id={{id}}");
    manifest
        .putObject("preview")
        .put("url", url + "/preview?id={{id}}")
        .put("width", PreviewCard.WIDTH)
        .put("height", PreviewCard.HEIGHT);
    for (String subject : List.of("entity", "type", "property")) {
      manifest
          .withObjectProperty("suggest")
          .putObject(subject)
          .put("service_url", url)
          .put("service_path", "/suggest/" + subject);
    }
    ObjectNode extend = manifest.putObject("extend");
    extend
        .putObject("propose_properties")
        .put("service_url", url)
        .put("service_path", "/properties");
    extend
        .putArray("property_settings")
        .addObject()
        .put("name", "limit")
        .put("label", "Limit")
        .put("type", "number")
        .put("default", 0)
        .put("help_text", "The most values for one row; 0 gives up to 100");
    return manifest;
  }

  private void preview(Exchange exchange) throws IOException {
    try (Snapshot snapshot = store.snapshot()) {
      ReconciliationEntities entities = new ReconciliationEntities(snapshot);
      PreviewCard.send(exchange, entities, entityOf(exchange, entities));
    }
  }

  /** A client escapes the slash of an id, so the view template cannot be the IRI itself. */
  private void view(Exchange exchange) {
    Node entity = store.read(snapshot -> entityOf(exchange, new ReconciliationEntities(snapshot)));
    exchange.redirect(303, exchange.link(DocumentPaths.of(store.iris(), entity)));
  }

  private Handler json(BiFunction<Exchange, ReconciliationEntities, JsonNode> answer) {
    return exchange -> {
      JsonNode json =
          store.read(snapshot -> answer.apply(exchange, new ReconciliationEntities(snapshot)));
      exchange.send("application/json", json.toPrettyString() + "\n");
    };
  }

  private static Node entityOf(Exchange exchange, ReconciliationEntities entities) {
    String id =
        exchange.parameter("id").orElseThrow(() -> HttpError.badRequest("Give an entity's 'id'."));
    return entities.withId(id).orElseThrow(() -> HttpError.notFound("No entity has the id " + id));
  }

  private static Optional<JsonNode> object(Exchange exchange, String name) {
    Optional<String> text = exchange.parameter(name);
    try {
      if (text.isEmpty()) {
        return Optional.empty();
      }
      JsonNode json = JSON.readTree(text.get());
      if (!json.isObject()) {
        throw HttpError.badRequest("'" + name + "' must be a JSON object.");
      }
      return Optional.of(json);
    } catch (JsonProcessingException e) {
      // What Jackson adds in brackets is about its own settings.
      String cause =
          e.getOriginalMessage().split(" \\((?:start marker|for \\w+ starting) at ", 2)[0];
      throw HttpError.badRequest("'" + name + "' is not JSON: " + cause);
    }
  }
}
