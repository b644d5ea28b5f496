package colophon.desk;

import colophon.http.Exchange;
import colophon.http.Handler;
import colophon.http.HttpError;
import colophon.http.Route;
import colophon.http.Routes;
import colophon.review.Review;
import colophon.search.SearchIndex;
import colophon.server.ServerSettings;
import colophon.store.Primary;
import colophon.store.Store;
import colophon.web.Website;
import colophon.web.context.PageRequest;
import java.io.IOException;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.lang3.Strings;
import org.apache.commons.lang3.math.NumberUtils;

/** The routes of the review desk, each behind its guards. */
public final class Desk {
  private static final Set<String> POST = Set.of("POST");

  @FunctionalInterface
  private interface Action {
    void handle(DeskRequest request) throws IOException;
  }

  private final Website site;
  private final DeskGate gate;
  private final CasesPage cases;
  private final DecisionsPage decisions;
  private final EntityDeskPage entities;
  private final DecisionForms forms;
  private final LoadPage loading;

  public Desk(Store store, SearchIndex index, Website site, ServerSettings settings) {
    Review review = new Review(store);
    this.site = site;
    gate = new DeskGate(settings.token());
    cases = new CasesPage(store, review);
    decisions = new DecisionsPage(store);
    entities = new EntityDeskPage(store, index);
    forms = new DecisionForms(review);
    loading = new LoadPage(store, settings.limits());
  }

  /** What stands in the desk's place on a replica. */
  public static Routes refusing(Primary primary) {
    Handler refusal =
        exchange -> {
          forgetForm(exchange);
          throw new HttpError(403, primary.refusal());
        };
    return Routes.of(Route.getOrPost("review", refusal), Route.getOrPost("review/*", refusal));
  }

  public Routes routes() {
    return Routes.of(
        Route.get("review", admitting(cases::send)),
        Route.get("review/decisions", admitting(decisions::send)),
        Route.get("review/entity", admitting(entities::send)),
        Route.get("review/load", admitting(loading::send)),
        Route.get("review/problems", admitting(loading::sendSpreadsheet)),
        Route.getOrPost("review/sign-in", guarded(this::signIn)),
        form("review/sign-out", this::signOut),
        form("review/answer", forms::answer),
        form("review/take-out", forms::takeOut),
        form("review/undo", forms::undo),
        form("review/commit", loading::commit),
        // Its form token is a part of the upload, so the action checks it.
        new Route("review/upload", POST, admitting(loading::preview)));
  }

  private Route form(String path, Action action) {
    return new Route(
        path,
        POST,
        admitting(
            request -> {
              request.requireFormToken(request.parameter(DeskRequest.FORM_TOKEN));
              action.handle(request);
            }));
  }

  private Handler admitting(Action action) {
    return guarded(
        exchange -> {
          Optional<DeskSession> session = gate.sessionOf(exchange);
          if (session.isPresent()) {
            action.handle(new DeskRequest(site.visit(exchange), session.get(), true));
          } else if (exchange
                  .header("Authorization")
                  .filter(it -> Strings.CI.startsWith(it, "Bearer"))
                  .isPresent()
              || CasesPage.wantsJson(exchange)) {
            gate.requireToken(exchange);
            action.handle(
                new DeskRequest(site.visit(exchange), new DeskSession(Instant.now()), false));
          } else if (isPost(exchange)) {
            askForToken(
                exchange.status(403), exchange.parameter("back").orElse(""), "desk.signedOut");
          } else {
            askForToken(exchange, DeskRequest.addressOf(exchange), "");
          }
        });
  }

  private Handler guarded(Handler handler) {
    return exchange -> {
      try {
        exchange.setHeader("X-Robots-Tag", "noindex");
        if (!gate.isOpen()) {
          throw new HttpError(403, site.visit(exchange).say("desk.off"));
        }
        if (isPost(exchange) && DeskGate.isCrossSite(exchange)) {
          throw new HttpError(403, site.visit(exchange).say("desk.crossSite"));
        }
        handler.handle(exchange);
      } catch (IOException | RuntimeException e) {
        forgetForm(exchange);
        throw e;
      }
    };
  }

  private void signIn(Exchange exchange) throws IOException {
    String back = exchange.parameter("back").orElse("");
    if (!isPost(exchange)) {
      askForToken(exchange, back, "");
      return;
    }
    try {
      if (gate.signIn(exchange, exchange.parameter("token").orElse(""))) {
        exchange.redirect(303, exchange.link(DeskRequest.ownPage(back)));
      } else {
        askForToken(exchange.status(403), back, "desk.wrongToken");
      }
    } catch (HttpError mustWait) {
      askForToken(exchange.status(mustWait.status()), back, "desk.mustWait");
    }
  }

  private void signOut(DeskRequest request) {
    gate.signOut(request.exchange());
    request.exchange().redirect(303, request.exchange().link(DeskRequest.HOME));
  }

  private void askForToken(Exchange exchange, String back, String complaint) throws IOException {
    forgetForm(exchange);
    PageRequest page = site.visit(exchange);
    int seconds = NumberUtils.toInt(exchange.response().getHeader("Retry-After"));
    DeskRequest.send(
        page,
        "signIn",
        Map.of(
            "back",
            DeskRequest.ownPage(back),
            "complaint",
            complaint.isEmpty() ? "" : page.say(complaint, seconds)));
  }

  /** A page repeats its parameters in the link to its other language, and these are secrets. */
  private static void forgetForm(Exchange exchange) {
    exchange.addForm("");
  }

  private static boolean isPost(Exchange exchange) {
    return exchange.method().equals("POST");
  }
}
