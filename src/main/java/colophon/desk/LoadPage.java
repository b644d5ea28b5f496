package colophon.desk;

import colophon.desk.view.DeskFrame;
import colophon.desk.view.LoadView;
import colophon.http.Exchange;
import colophon.http.HttpError;
import colophon.model.Iris;
import colophon.model.Problem;
import colophon.model.UsageException;
import colophon.query.limit.Limits;
import colophon.server.endpoint.UploadedFile;
import colophon.store.LoadReport;
import colophon.store.Snapshot;
import colophon.store.Store;
import colophon.text.SpreadsheetText;
import colophon.web.view.TextValue;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVPrinter;
import org.apache.jena.graph.Node;

/** Takes a file, shows what it would change and what is wrong with it, and then loads it. */
final class LoadPage {
  private static final String PATH = "review/load";
  private static final int PROBLEMS_SHOWN = 100;
  private static final List<String> COLUMNS =
      List.of("severity", "place", "rule", "message", "record");

  private final Store store;
  private final Limits limits;

  LoadPage(Store store, Limits limits) {
    this.store = store;
    this.limits = limits;
  }

  void send(DeskRequest request) throws IOException {
    try (Snapshot snapshot = store.snapshot()) {
      List<String> sources = snapshot.statistics().sources().keySet().stream().sorted().toList();
      Optional<PendingLoad> load = request.session().load();
      String usual = sources.size() == 1 ? sources.getFirst() : Iris.DEFAULT_SOURCE;
      request.send(
          "load",
          "load",
          Map.of(
              "sources", sources,
              "source", load.map(PendingLoad::source).orElse(usual),
              "load", load.map(it -> view(request, snapshot, it))));
    }
  }

  void preview(DeskRequest request) throws IOException {
    if (!request.hasCookie()) {
      throw HttpError.badRequest(request.say("load.useImport"));
    }
    UploadedFile file = UploadedFile.receive(request.exchange(), limits);
    boolean kept = false;
    try {
      request.requireFormToken(file.option(DeskRequest.FORM_TOKEN).orElse(""));
      request.session().keep(null);
      request.session().keep(new PendingLoad(store, file));
      kept = true;
      request.exchange().redirect(303, request.page().link(PATH));
    } catch (UsageException e) {
      request.goTo(
          PATH,
          new DeskFrame.Notice(
              request.say("refused.rule", String.valueOf(e.getMessage())), true, ""));
    } finally {
      if (!kept) {
        file.close();
      }
    }
  }

  /** The form names the file that it was shown with, since another tab may have sent a second. */
  void commit(DeskRequest request) throws IOException {
    Optional<PendingLoad> load =
        request.session().load().filter(it -> it.id().equals(request.parameter("upload")));
    if (load.isPresent() && request.exchange().parameter("discard").isPresent()) {
      request.session().keep(null);
      request.goTo(PATH, new DeskFrame.Notice(request.say("load.discarded"), false, ""));
    } else if (load.isPresent() && load.get().commit(store)) {
      request.exchange().redirect(303, request.page().link(PATH));
    } else {
      request.goTo(PATH, new DeskFrame.Notice(request.say("load.gone"), true, ""));
    }
  }

  void sendSpreadsheet(DeskRequest request) throws IOException {
    LoadAccount account =
        request
            .session()
            .load()
            .orElseThrow(() -> HttpError.notFound(request.say("load.gone")))
            .outcome()
            .account();
    Exchange exchange = request.exchange().setHeader("Cache-Control", "no-store");
    exchange.setHeader("Content-Disposition", "attachment; filename=\"problems.csv\"");
    try (Snapshot snapshot = store.snapshot()) {
      exchange.send(
          "text/csv",
          out -> {
            CSVPrinter table = SpreadsheetText.table(out, ',');
            table.printRecord(COLUMNS.stream().map(it -> request.say("column." + it)).toList());
            for (Problem problem : account.problems()) {
              String record =
                  stored(snapshot, account, problem.place()).map(Node::getURI).orElse("");
              table.printRecord(
                  Stream.of(
                          severity(request, problem),
                          problem.place(),
                          problem.rule(),
                          problem.message(),
                          record)
                      .map(SpreadsheetText::guarded)
                      .toList());
            }
            table.flush();
          });
    }
  }

  private static LoadView view(DeskRequest request, Snapshot snapshot, PendingLoad load) {
    PendingLoad.Outcome outcome = load.outcome();
    LoadAccount account = outcome.account();
    LoadReport report = outcome.report();
    Map<String, Long> counts = new LinkedHashMap<>();
    Stream.of(LoadAccount.Effect.values()).forEach(it -> counts.put(it.name(), account.count(it)));
    long changes = counts.values().stream().mapToLong(Long::longValue).sum();
    counts.put("unchanged", report.unchanged());
    counts.put("refused", report.refused());
    Map<String, Long> rare = new LinkedHashMap<>();
    rare.put("repeated", report.repeated());
    rare.put("statementsAdded", account.statements(true));
    rare.put("statementsRemoved", account.statements(false));
    rare.values().removeIf(count -> count == 0);
    counts.putAll(rare);
    Function<String, String> linkAt =
        place -> stored(snapshot, account, place).map(request.exchange()::link).orElse("");
    List<LoadView.ChangeRow> rows =
        account.examples().stream()
            .map(
                it ->
                    new LoadView.ChangeRow(
                        request.say("load." + it.effect()),
                        TextValue.link(it.name(), linkAt.apply(it.place())),
                        it.going(),
                        it.coming()))
            .toList();
    return new LoadView(
        request.say(report.committed() ? "load.done" : "load.preview", load.name(), load.source()),
        outcome.waits() ? load.id() : "",
        counts.entrySet().stream()
            .map(
                it ->
                    new LoadView.Figure(
                        request.say("load." + it.getKey()), request.say("number", it.getValue())))
            .toList(),
        rows,
        changes > rows.size(),
        account.problems().stream()
            .limit(PROBLEMS_SHOWN)
            .map(
                it ->
                    new LoadView.ProblemRow(
                        severity(request, it),
                        TextValue.link(it.place(), linkAt.apply(it.place())),
                        it.message()))
            .toList(),
        account.problemCount());
  }

  private static String severity(DeskRequest request, Problem problem) {
    return request.say(problem.refuses() ? "load.refused" : "load.warning");
  }

  private static Optional<Node> stored(Snapshot snapshot, LoadAccount account, String place) {
    return account
        .recordAt(place)
        .filter(id -> snapshot.record(id).filter(record -> !record.deleted()).isPresent())
        .map(snapshot.iris()::record);
  }
}
