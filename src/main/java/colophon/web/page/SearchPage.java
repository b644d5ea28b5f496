package colophon.web.page;

import colophon.search.EntityType;
import colophon.search.Facet;
import colophon.search.SearchIndex;
import colophon.search.SearchResults;
import colophon.web.context.BoundedReader;
import colophon.web.context.EntityCards;
import colophon.web.context.NodeLabels;
import colophon.web.context.PageLink;
import colophon.web.context.PageRequest;
import colophon.web.view.Block;
import colophon.web.view.Card;
import colophon.web.view.SearchResultsView;
import colophon.web.view.TextValue;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;

/** Search results for a reader, with the facets that narrow them. */
public final class SearchPage {

  private final PageRequest visit;
  private final BoundedReader lookup;
  private final SearchIndex index;
  private final NodeLabels labels;
  private final EntityCards cards;
  private final SearchRequest request;
  private final PageLink firstPage;

  public SearchPage(PageRequest visit, BoundedReader lookup, SearchIndex index) {
    this.visit = visit;
    this.lookup = lookup;
    this.index = index;
    labels = new NodeLabels(visit, lookup);
    cards = new EntityCards(visit, lookup, labels);
    request = SearchRequest.of(visit);
    firstPage = visit.here().without("page");
  }

  public void send() throws IOException {
    SearchResults results = request.run(index);
    List<Block> blocks = new ArrayList<>();
    if (!results.groups().isEmpty()) {
      blocks.add(new Block.Cards(results.groups().stream().map(this::card).toList()));
    }
    blocks.addAll(visit.here().pager(request.page(), request.hasNext(results)));
    List<TextValue> chosen = new ArrayList<>();
    request
        .filters()
        .forEach(
            (facet, value) ->
                chosen.add(
                    TextValue.link(name(facet, value), firstPage.without(facet.key()).link())));
    List<Block.Row> facets =
        Stream.of(Facet.values())
            .map(facet -> new Block.Row(visit.say("facet." + facet.key()), choices(facet, results)))
            .filter(row -> !row.values().isEmpty())
            .toList();
    String heading =
        request.text().isEmpty()
            ? visit.say("search")
            : visit.say("search.heading", request.text());
    String summary =
        request.isEmpty()
            ? visit.say("search.prompt")
            : visit.say(results.complete() ? "search.total" : "search.partial", results.total());
    visit.send(
        "search",
        Map.of(
            "found",
            new SearchResultsView(heading, summary, advice(results), chosen, facets, blocks)));
  }

  private Card card(SearchResults.Group group) {
    Node entity = group.entity();
    Card card = cards.of(entity).withKind(cards.kind(entity));
    int unlisted = group.editionCount() - group.editions().size();
    List<TextValue> more = new ArrayList<>();
    if (unlisted > 0 && group.type() == EntityType.WORK) {
      more.add(TextValue.link(visit.say("search.editions", unlisted), labels.page(entity)));
    }
    group.family().ifPresent(family -> more.addAll(relatives(family)));
    return card.withChildren(
        group.editions().stream().filter(each -> !each.equals(entity)).map(cards::edition).toList(),
        more);
  }

  /** The family, and those of its other works that match too. */
  private List<TextValue> relatives(SearchResults.FamilyMatch match) {
    Node family = match.family();
    List<TextValue> links = new ArrayList<>();
    links.add(
        TextValue.link(visit.say("search.family", labels.text(family)), labels.page(family))
            .withNote(String.join("", cards.of(family).details())));
    for (Node other : match.others()) {
      Card card = cards.of(other);
      String note =
          Stream.concat(
                  card.byline().stream().limit(1).map(TextValue::text), card.details().stream())
              .collect(Collectors.joining(" · "));
      links.add(
          TextValue.link(visit.say("search.relative", card.title().text()), card.title().href())
              .withNote(note));
    }
    return links;
  }

  private List<TextValue> advice(SearchResults results) {
    List<TextValue> advice = new ArrayList<>();
    if (results.total() > 0) {
      if (results.groups().isEmpty()) {
        advice.add(TextValue.link(visit.say("search.first"), firstPage.link()));
      }
      return advice;
    }
    index
        .respelling(request.text(), request.filters())
        .ifPresent(
            text ->
                advice.add(
                    TextValue.link(
                        visit.say("search.correction", text), firstPage.with("q", text).link())));
    if (!request.filters().isEmpty() && !request.text().isEmpty()) {
      String unfiltered = PageLink.at(visit.link("search")).with("q", request.text()).link();
      advice.add(TextValue.link(visit.say("search.unfiltered"), unfiltered));
    }
    advice.add(TextValue.plain(visit.say(request.isEmpty() ? "search.hint" : "search.fewer")));
    advice.add(TextValue.link(visit.say("search.browse"), visit.link("browse")));
    return advice;
  }

  private List<TextValue> choices(Facet facet, SearchResults results) {
    String chosen = request.filters().getOrDefault(facet, "");
    Stream<SearchResults.Count> counts =
        results.facets().getOrDefault(facet, List.of()).stream()
            .filter(count -> isOffered(facet, count.value(), chosen))
            .limit(SearchIndex.MOST_FACET_VALUES);
    if (facet == Facet.DATE) {
      counts = counts.sorted(Comparator.comparing(SearchResults.Count::value).reversed());
    } else if (facet == Facet.TYPE) {
      counts =
          counts.sorted(
              Comparator.comparing(count -> EntityType.withKey(count.value()).orElseThrow()));
    }
    return counts
        .map(
            count ->
                TextValue.link(
                        name(facet, count.value()),
                        firstPage.with(facet.key(), count.value()).link())
                    .withNote(visit.say("number", count.results())))
        .toList();
  }

  /** A facet takes one value. Dates are offered by decade, and by year within a chosen one. */
  private static boolean isOffered(Facet facet, String value, String chosen) {
    if (facet != Facet.DATE) {
      return chosen.isEmpty();
    }
    return value.endsWith("s") ? chosen.isEmpty() : chosen.equals(value.substring(0, 3) + "0s");
  }

  private String name(Facet facet, String value) {
    return switch (facet) {
      case TYPE -> visit.sayOr("kinds." + value, value);
      case DATE -> NodeLabels.period(value);
      default -> {
        Node node = NodeFactory.createURI(value);
        yield lookup.has(Node.ANY, Node.ANY, node) ? labels.text(node) : value;
      }
    };
  }
}
