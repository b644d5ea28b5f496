package colophon.web;

import colophon.http.Exchange;
import colophon.http.Handler;
import colophon.http.HttpError;
import colophon.http.Route;
import colophon.http.Routes;
import colophon.linked.Dereferencer;
import colophon.search.SearchIndex;
import colophon.store.Snapshot;
import colophon.store.Store;
import colophon.web.context.BoundedReader;
import colophon.web.context.PageRequest;
import colophon.web.context.PageSubject;
import colophon.web.context.SiteMessages;
import colophon.web.context.StaticAssets;
import colophon.web.page.ArticleCache;
import colophon.web.page.BrowsePage;
import colophon.web.page.HomePage;
import colophon.web.page.QualityPage;
import colophon.web.page.ResourcePage;
import colophon.web.page.SearchJson;
import colophon.web.page.SearchPage;
import colophon.web.page.WorkbenchPage;
import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.jena.graph.Node;

/** The routes of the public catalogue's HTML pages. */
public final class Website {
  /** Where the build puts the compiled templates. */
  private static final String TEMPLATES = "gg.jte.generated.ondemand";

  private final Store store;
  private final SearchIndex index;
  private final boolean hasDesk;
  private final SiteMessages messages = new SiteMessages();
  private final ArticleCache articles = new ArticleCache();
  private final StaticAssets assets = new StaticAssets();

  private final TemplateEngine templates =
      TemplateEngine.createPrecompiled(
          null, ContentType.Html, Website.class.getClassLoader(), TEMPLATES);

  public Website(Store store, SearchIndex index) {
    this(store, index, false);
  }

  /** With a review desk on the same server, the pages link to it. */
  public Website(Store store, SearchIndex index, boolean hasDesk) {
    this.hasDesk = hasDesk;
    this.store = store;
    this.index = index;
  }

  /** Every page, and with them the redirects and RDF forms of every stored IRI. */
  public Routes routes() {
    WorkbenchPage workbench = new WorkbenchPage(assets.has(StaticAssets.YASGUI));
    return Routes.of(
            Route.get("", page(HomePage::send)),
            Route.get("search", page(this::search)),
            Route.get(
                "search/suggest",
                page(
                    (visit, snapshot) ->
                        new SearchJson(visit, new BoundedReader(snapshot), index).suggestions())),
            Route.get(
                "search/vocabulary",
                page((visit, snapshot) -> WorkbenchPage.vocabulary(visit, snapshot.ontology()))),
            Route.get(
                "browse",
                page(
                    (visit, snapshot) ->
                        new BrowsePage(visit, new BoundedReader(snapshot), index).send())),
            Route.get("quality", page(new QualityPage()::send)),
            Route.get(StaticAssets.PATH + "*", assets::serve))
        .withWorkbench(exchange -> workbench.send(visit(exchange)))
        .withErrorPage(this::error)
        .and(new Dereferencer(store, this::describe).routes());
  }

  private void search(PageRequest visit, Snapshot snapshot) throws IOException {
    BoundedReader lookup = new BoundedReader(snapshot);
    if (visit.exchange().negotiate(List.of("text/html", SearchJson.TYPE)).equals(SearchJson.TYPE)) {
      new SearchJson(visit, lookup, index).results();
    } else {
      new SearchPage(visit, lookup, index).send();
    }
  }

  private void describe(Exchange exchange, Snapshot snapshot, Node resource) throws IOException {
    new ResourcePage(new PageSubject(visit(exchange), new BoundedReader(snapshot), resource))
        .send(articles);
  }

  private String error(Exchange exchange, HttpError error) {
    exchange.status(error.status());
    PageRequest visit = visit(exchange);
    String key = "error." + error.status();
    String fallback = error.status() < 500 ? "error.400" : "error.500";
    return visit.render(
        "error",
        Map.of(
            "heading", visit.sayOr(key, visit.say(fallback)),
            "advice", visit.sayOr(key + ".advice", visit.say(fallback + ".advice")),
            "status", error.status(),
            "message", error.getMessage()));
  }

  private Handler page(Page page) {
    return exchange -> {
      try (Snapshot snapshot = store.snapshot()) {
        page.send(visit(exchange), snapshot);
      }
    };
  }

  /** What a page of this site is drawn with, the desk's too. */
  public PageRequest visit(Exchange exchange) {
    return new PageRequest(exchange, messages, assets, templates, hasDesk);
  }

  @FunctionalInterface
  private interface Page {
    void send(PageRequest visit, Snapshot snapshot) throws IOException;
  }
}
