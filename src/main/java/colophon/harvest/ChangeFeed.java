package colophon.harvest;

import colophon.http.Exchange;
import colophon.http.HttpError;
import colophon.linked.DocumentPaths;
import colophon.linked.NumberParameters;
import colophon.model.Col;
import colophon.model.Iris;
import colophon.search.EntityType;
import colophon.store.Change;
import colophon.store.Snapshot;
import colophon.store.Store;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.jena.graph.Node;
import org.apache.jena.vocabulary.RDFS;

/**
 * The change log as the Entity Metadata Management API 1.0 has it: an immutable, forward stream. A
 * page gets its link to the next as soon as it is full, so the last page may be empty, and a full
 * one never changes by a byte.
 */
final class ChangeFeed {
  static final String PATH = "changes";

  private static final String ACTIVITY_STREAMS = "https://www.w3.org/ns/activitystreams";
  private static final String COLLECTION = "OrderedCollection";
  private static final String PAGE = "OrderedCollectionPage";
  private static final List<String> MEDIA_TYPES =
      List.of("application/ld+json", "application/activity+json", "application/json");

  private final Store store;
  private final int pageSize;

  ChangeFeed(Store store, int pageSize) {
    this.store = store;
    this.pageSize = pageSize;
  }

  void answer(Exchange exchange) throws IOException {
    Optional<Long> after = NumberParameters.parameter(exchange, "after", 0);
    if (after.isPresent()) {
      exchange.redirect(303, exchange.link(pageAfter(after.get())));
      return;
    }
    String mediaType = exchange.negotiate(MEDIA_TYPES);
    Optional<Long> number = NumberParameters.parameter(exchange, "page", 1);
    ObjectNode document =
        store.read(
            snapshot ->
                number
                    .map(wanted -> page(exchange, snapshot, wanted))
                    .orElseGet(() -> entryPoint(exchange, snapshot)));
    exchange.send(
        mediaType.equals(MEDIA_TYPES.getFirst())
            ? mediaType + ";profile=\"" + ACTIVITY_STREAMS + "\""
            : mediaType,
        document.toPrettyString() + "\n");
  }

  /** The address of the page that has, or will have, the first change after a position. */
  String pageAfter(long position) {
    return address(position / pageSize + 1);
  }

  private ObjectNode entryPoint(Exchange exchange, Snapshot snapshot) {
    ObjectNode entry =
        document(COLLECTION, exchange.url(PATH))
            .put("summary", "Changes to " + exchange.site().title())
            .put("url", exchange.url(DumpPages.PATH))
            .put("totalItems", snapshot.position())
            .put("epoch", store.epoch());
    link(entry, "first", PAGE, exchange.url(address(1)));
    link(entry, "last", PAGE, exchange.url(pageAfter(snapshot.position())));
    return entry;
  }

  private ObjectNode page(Exchange exchange, Snapshot snapshot, long number) {
    if (number - 1 > snapshot.position() / pageSize) {
      throw HttpError.notFound("The last page is " + exchange.url(pageAfter(snapshot.position())));
    }
    String url = exchange.url(address(number));
    List<Change> changes = snapshot.changes((number - 1) * pageSize).limit(pageSize).toList();
    ObjectNode page = document(PAGE, url).put("totalItems", changes.size());
    link(page, "partOf", COLLECTION, exchange.url(PATH));
    if (number > 1) {
      link(page, "prev", PAGE, exchange.url(address(number - 1)));
    }
    if (changes.size() == pageSize) {
      link(page, "next", PAGE, exchange.url(address(number + 1)));
    }
    ArrayNode items = page.putArray("orderedItems");
    changes.forEach(change -> describe(exchange, change, items.addObject(), url));
    return page;
  }

  /** The API has no word for a merge. It is a deprecation, here with the survivor as its target. */
  private void describe(Exchange exchange, Change change, ObjectNode activity, String page) {
    Iris iris = store.iris();
    String entity = DocumentPaths.iriOf(iris, change.entity());
    String type =
        switch (change.type()) {
          case CREATED -> "Create";
          case UPDATED -> "Update";
          case MERGED -> "Deprecate";
          case DELETED -> "Delete";
        };
    activity
        .put("type", type)
        .put("id", page + "#" + change.position())
        .put("position", change.position())
        .put("summary", type + " " + entity)
        .put("published", change.time().toString());
    link(activity, "object", classOf(change.entity()), entity)
        .put("updated", change.time().toString())
        .put("url", exchange.url(DocumentPaths.forReplica(iris, change.entity())));
    if (change.target() != null) {
      link(
          activity, "target", classOf(change.target()), DocumentPaths.iriOf(iris, change.target()));
    }
  }

  /** By the IRI alone, since the stored types may change after the page is full. */
  private String classOf(Node entity) {
    String path = store.iris().pathOf(entity).orElse("");
    return EntityType.minted().stream()
        .filter(type -> path.startsWith(type.key() + "/"))
        .findFirst()
        .map(EntityType::rdfClass)
        .orElse(path.startsWith("record/") ? Col.Record : RDFS.Nodes.Resource)
        .getURI();
  }

  private static ObjectNode document(String type, String id) {
    ObjectNode document = JsonNodeFactory.instance.objectNode();
    document
        .putArray("@context")
        .add(ACTIVITY_STREAMS)
        .add("https://emm-spec.org/1.0/context.json");
    return document.put("type", type).put("id", id);
  }

  private static ObjectNode link(ObjectNode from, String key, String type, String id) {
    return from.putObject(key).put("type", type).put("id", id);
  }

  private static String address(long page) {
    return PATH + "?page=" + page;
  }
}
