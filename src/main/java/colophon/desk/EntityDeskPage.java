package colophon.desk;

import colophon.desk.view.EntityView;
import colophon.http.HttpError;
import colophon.model.Col;
import colophon.model.Kind;
import colophon.review.GroupReader;
import colophon.review.ReviewCase;
import colophon.search.EntityType;
import colophon.search.SearchHit;
import colophon.search.SearchIndex;
import colophon.store.Snapshot;
import colophon.store.Store;
import colophon.web.context.PageLink;
import colophon.web.context.PageRequest;
import colophon.web.view.TextValue;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;

/** Merges one entity with another that a search finds, and takes records out of it. */
final class EntityDeskPage {
  private static final int HITS = 10;
  private static final int PAGE = 25;

  private final Store store;
  private final SearchIndex index;

  EntityDeskPage(Store store, SearchIndex index) {
    this.store = store;
    this.index = index;
  }

  static PageLink address(PageRequest page, Node entity) {
    return PageLink.at(page.link("review/entity")).with("iri", entity.getURI());
  }

  void send(DeskRequest request) throws IOException {
    try (Snapshot snapshot = store.snapshot()) {
      GroupReader groups = new GroupReader(snapshot);
      Node entity =
          groups
              .current(request.iri("iri"))
              .orElseThrow(() -> HttpError.notFound(request.say("refused.GONE")));
      CaseViews views = new CaseViews(request.page(), snapshot);
      int page = request.page().page();
      List<Node> records =
          views
              .lines()
              .recordsOf(snapshot.memberships(entity))
              .skip((page - 1L) * PAGE)
              .limit(PAGE + 1)
              .toList();
      PageLink here = address(request.page(), entity);
      String text = request.parameter("find").strip();
      List<TextValue> hits =
          find(groups, entity, text).stream()
              .map(
                  hit ->
                      TextValue.link(groups.heading(hit), here.with("with", hit.getURI()).link())
                          .withNote(views.details(hit)))
              .toList();
      EntityView view =
          new EntityView(
              entity.getURI(),
              views.heading(entity),
              views.details(entity),
              text,
              hits,
              comparison(request, groups, views, entity),
              records.stream().limit(PAGE).flatMap(it -> views.lines().of(it).stream()).toList(),
              page > 1 || records.size() > 1,
              here.pager(page, records.size() > PAGE));
      request.send("entity", "", Map.of("entity", view));
    }
  }

  /** The other side stays, as in "merge this into that", until the cataloguer swaps them. */
  private static Optional<EntityView.Merger> comparison(
      DeskRequest request, GroupReader groups, CaseViews views, Node entity) {
    Kind kind = groups.kind(entity).orElseThrow();
    return request
        .exchange()
        .parameter("with")
        .map(NodeFactory::createURI)
        .flatMap(groups::current)
        .filter(other -> !other.equals(entity) && groups.kind(other).orElseThrow() == kind)
        .map(
            other -> {
              int editions = groups.pair(entity, other, List.of()).editions();
              return new EntityView.Merger(
                  views.of(new ReviewCase.Pair(kind, entity, other, List.of(), editions)),
                  address(request.page(), other).with("with", entity.getURI()).link());
            });
  }

  /** By its words, or by its IRI if that is what was pasted. */
  private List<Node> find(GroupReader groups, Node entity, String text) {
    if (text.isEmpty()) {
      return List.of();
    }
    Optional<Kind> kind = groups.kind(entity);
    Node type =
        kind.map(Kind::path)
            .flatMap(EntityType::withKey)
            .map(EntityType::rdfClass)
            .orElse(Col.Family);
    List<SearchHit> hits = index.find(text, type, HITS + 1);
    if (hits.stream().allMatch(hit -> hit.entity().equals(entity))) {
      hits = index.candidates(text, type, HITS + 1);
    }
    return Stream.concat(
            Stream.of(NodeFactory.createURI(text)), hits.stream().map(SearchHit::entity))
        .flatMap(hit -> groups.current(hit).stream())
        .filter(hit -> !hit.equals(entity) && groups.kind(hit).equals(kind))
        .limit(HITS)
        .sorted(Comparator.comparingInt(hit -> -groups.editions(hit).size()))
        .toList();
  }
}
