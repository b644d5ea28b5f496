package colophon.web.page;

import colophon.search.EntityType;
import colophon.search.SearchHit;
import colophon.search.SearchIndex;
import colophon.search.SearchResults;
import colophon.web.context.BoundedReader;
import colophon.web.context.EntityCards;
import colophon.web.context.NodeLabels;
import colophon.web.context.PageRequest;
import colophon.web.view.TextValue;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;

/** Search results and suggestions for a program. */
public final class SearchJson {
  public static final String TYPE = "application/json";

  private static final int SUGGESTIONS = 8;
  private static final int FACET_VALUES = 30;

  private final PageRequest visit;
  private final SearchIndex index;
  private final NodeLabels labels;
  private final EntityCards cards;

  public SearchJson(PageRequest visit, BoundedReader lookup, SearchIndex index) {
    this.visit = visit;
    this.index = index;
    labels = new NodeLabels(visit, lookup);
    cards = new EntityCards(visit, lookup, labels);
  }

  public void results() throws IOException {
    SearchRequest request = SearchRequest.of(visit);
    SearchResults results = request.run(index);
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    json.put("total", results.total()).put("complete", results.complete());
    ArrayNode list = json.putArray("results");
    for (SearchResults.Group group : results.groups()) {
      ObjectNode result = add(list, group.entity(), group.type());
      ArrayNode editions = result.putArray("editions");
      group.family().ifPresent(family -> result.set("family", family(family)));
      group.editions().forEach(edition -> add(editions, edition, EntityType.MANIFESTATION));
    }
    if (results.total() == 0) {
      index
          .respelling(request.text(), request.filters())
          .ifPresent(text -> json.put("suggestion", text));
    }
    ObjectNode facets = json.putObject("facets");
    results
        .facets()
        .forEach(
            (facet, counts) -> {
              ObjectNode values = facets.putObject(facet.key());
              counts.stream()
                  .limit(FACET_VALUES)
                  .forEach(each -> values.put(each.value(), each.results()));
            });
    if (request.hasNext(results)) {
      json.put("next", visit.here().with("page", Integer.toString(request.page() + 1)).link());
    }
    send(json);
  }

  public void suggestions() throws IOException {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    ArrayNode list = json.putArray("results");
    for (SearchHit hit : index.suggest(visit.query(), null, SUGGESTIONS)) {
      String description =
          cards.byline(hit.entity(), hit.type()).stream()
              .map(TextValue::text)
              .limit(1)
              .map(creator -> " · " + creator)
              .collect(Collectors.joining("", cards.kind(hit.entity()), ""));
      add(list, hit.entity(), hit.type())
          .put("description", description)
          .put("page", labels.page(hit.entity()));
    }
    send(json);
  }

  private ObjectNode family(SearchResults.FamilyMatch match) {
    ObjectNode json =
        describe(JsonNodeFactory.instance.objectNode(), match.family(), EntityType.FAMILY);
    ArrayNode others = json.put("matches", match.otherCount() + 1).putArray("others");
    match.others().forEach(work -> add(others, work, EntityType.WORK));
    return json;
  }

  private ObjectNode add(ArrayNode list, Node entity, EntityType type) {
    return describe(list.addObject(), entity, type);
  }

  private ObjectNode describe(ObjectNode json, Node entity, EntityType type) {
    return json.put("id", entity.getURI())
        .put("type", type.key())
        .put("label", labels.text(entity));
  }

  private void send(ObjectNode json) throws IOException {
    visit.exchange().vary("Cookie").send(TYPE, json.toString());
  }
}
