package colophon.desk;

import colophon.desk.view.CaseView;
import colophon.http.Exchange;
import colophon.http.HttpError;
import colophon.model.Kind;
import colophon.review.Review;
import colophon.review.ReviewCase;
import colophon.store.Snapshot;
import colophon.store.Store;
import colophon.web.context.PageLink;
import colophon.web.view.TextValue;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.math.NumberUtils;

/** Lists the doubtful cases, for a cataloguer or as JSON. */
final class CasesPage {
  static final String JSON = "application/json";

  private static final int PAGE = 10;
  private static final int JSON_PAGE = 1000;
  private static final Duration A_PERSON_WAITS = Duration.ofSeconds(5);
  private static final Duration A_PROGRAM_WAITS = Duration.ofSeconds(25);

  /** The parts of the list, each named by its {@code show} parameter. */
  private enum Tab {
    ALL,
    WORKS,
    AGENTS,
    EDITIONS,
    JOINS,
    LATER;

    String key() {
      return name().toLowerCase(Locale.ROOT);
    }

    List<ReviewCase> of(Review.Agenda agenda) {
      return switch (this) {
        case ALL -> agenda.open();
        case WORKS -> pairs(agenda, Kind.WORK);
        case AGENTS -> pairs(agenda, Kind.AGENT);
        case EDITIONS -> pairs(agenda, Kind.MANIFESTATION);
        case JOINS -> agenda.open().stream().filter(ReviewCase.Join.class::isInstance).toList();
        case LATER -> agenda.postponed();
      };
    }

    private static List<ReviewCase> pairs(Review.Agenda agenda, Kind kind) {
      return agenda.open().stream()
          .filter(it -> it instanceof ReviewCase.Pair && it.kind() == kind)
          .toList();
    }
  }

  private final Store store;
  private final Review review;

  CasesPage(Store store, Review review) {
    this.store = store;
    this.review = review;
  }

  static boolean wantsJson(Exchange exchange) {
    return exchange.prefers(List.of("text/html", JSON)).equals(Optional.of(JSON));
  }

  void send(DeskRequest request) throws IOException {
    String show = request.exchange().parameter("show").orElse(Tab.ALL.key());
    Tab tab =
        Stream.of(Tab.values())
            .filter(it -> it.key().equals(show))
            .findFirst()
            .orElseThrow(() -> HttpError.badRequest(request.say("desk.badTab")));
    if (wantsJson(request.exchange())) {
      sendJson(request, tab, review.agenda(A_PROGRAM_WAITS));
    } else {
      sendPage(request, tab, review.agenda(A_PERSON_WAITS));
    }
  }

  private void sendPage(DeskRequest request, Tab tab, Review.Agenda agenda) throws IOException {
    List<ReviewCase> all = tab.of(agenda);
    // Answering the last case of the last page leads back to a page that is no longer there.
    int page = Math.min(request.page().page(), Math.max(1, Math.ceilDiv(all.size(), PAGE)));
    List<CaseView> shown;
    try (Snapshot snapshot = store.snapshot()) {
      CaseViews views = new CaseViews(request.page(), snapshot);
      shown = all.stream().skip((page - 1L) * PAGE).limit(PAGE).map(views::of).toList();
    }
    PageLink home = PageLink.at(request.page().link(DeskRequest.HOME));
    List<TextValue> tabs =
        Stream.of(Tab.values())
            .map(
                each ->
                    TextValue.link(
                            request.say("tab." + each.key()),
                            each == tab ? "" : home.with("show", each.key()).link())
                        .withNote(request.say("number", each.of(agenda).size())))
            .toList();
    int focus = Math.min(NumberUtils.toInt(request.parameter("at"), -1), shown.size() - 1);
    request.send(
        "cases",
        "cases",
        Map.of(
            "tabs", tabs,
            "cases", shown,
            "focus", focus,
            "waiting", agenda.waiting(),
            "pager", request.page().here().without("at").pager(page, page * PAGE < all.size())));
  }

  private static void sendJson(DeskRequest request, Tab tab, Review.Agenda agenda)
      throws IOException {
    List<ReviewCase> all = tab.of(agenda);
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    ArrayNode pairs = json.putArray("pairs");
    ArrayNode joins = json.putArray("joins");
    long skipped = (request.page().page() - 1L) * JSON_PAGE;
    for (ReviewCase each : all.stream().skip(skipped).limit(JSON_PAGE).toList()) {
      ObjectNode item = (each instanceof ReviewCase.Pair ? pairs : joins).addObject();
      CaseViews.fieldsOf(each).forEach(item::put);
      if (each instanceof ReviewCase.Join join) {
        item.put("heading", join.heading());
      }
      item.put("score", each.score());
      ArrayNode reasons = item.putArray("reasons");
      each.reasons().forEach(reason -> reasons.add(CaseViews.words(request.page(), reason)));
      item.put("type", each.kind().path()).put("editions", each.editions());
    }
    json.put("total", all.size()).put("complete", agenda.waiting() == 0);
    request.exchange().setHeader("Cache-Control", "no-store").send(JSON, json.toString());
  }
}
