package colophon.desk;

import colophon.desk.view.DecisionRow;
import colophon.review.Decision;
import colophon.review.DecisionLog;
import colophon.review.GroupReader;
import colophon.store.Snapshot;
import colophon.store.Store;
import colophon.web.view.TextValue;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.graph.Node;

/** Lists the decisions that stand, the newest first. */
final class DecisionsPage {
  private static final int PAGE = 50;
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm z", Locale.ROOT)
          .withZone(ZoneId.systemDefault());

  private final Store store;

  DecisionsPage(Store store) {
    this.store = store;
  }

  void send(DeskRequest request) throws IOException {
    try (Snapshot snapshot = store.snapshot()) {
      List<Decision> all = DecisionLog.read(snapshot);
      GroupReader groups = new GroupReader(snapshot);
      int page = Math.min(request.page().page(), Math.max(1, Math.ceilDiv(all.size(), PAGE)));
      List<DecisionRow> rows =
          all.stream()
              .skip((page - 1L) * PAGE)
              .limit(PAGE)
              .map(it -> row(request, groups, it))
              .toList();
      request.send(
          "decisions",
          "decisions",
          Map.of(
              "rows", rows, "pager", request.page().here().pager(page, page * PAGE < all.size())));
    }
  }

  private static DecisionRow row(DeskRequest request, GroupReader groups, Decision decision) {
    boolean ofRecord = groups.kind(decision.one()).isEmpty();
    return new DecisionRow(
        decision.id(),
        decision.time().map(Instant::toString).orElse(""),
        decision.time().map(TIME::format).orElse(request.say("decisions.untimed")),
        request.say(ofRecord ? "answer.takenOut" : "answer." + decision.answer().key()),
        side(request, groups, decision.one(), decision.heading()),
        side(request, groups, decision.other(), decision.otherHeading()));
  }

  /** Under its name at the time, and linked to whatever it has become. */
  private static TextValue side(DeskRequest request, GroupReader groups, Node iri, String heading) {
    Node now = groups.current(iri).orElse(iri);
    String label = groups.heading(now);
    String text = StringUtils.firstNonEmpty(heading, label, iri.getURI());
    return TextValue.link(text, label.isEmpty() ? "" : request.exchange().link(now));
  }
}
