package colophon.server.endpoint;

import colophon.http.Exchange;
import colophon.model.Finding;
import colophon.model.Problem;
import colophon.query.result.ResultFormat;
import colophon.report.JsonReport;
import colophon.store.LoadListener;
import colophon.store.LoadReport;
import colophon.validate.ValidationReports;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.jspecify.annotations.Nullable;

/** What a load found, kept so that it can be sent as the load's report, as SHACL or as text. */
final class LoadResponse implements LoadListener {
  static final String JSON = "application/json";
  static final String TURTLE = "text/turtle";

  /** Of each severity, so that warnings never crowd out a refusal. The counts are always whole. */
  private static final int MOST_LISTED = 10_000;

  private static final String RULES = "urn:colophon:rule:";

  private record Entry(Problem problem, @Nullable Finding finding) {}

  private final List<Entry> entries = new ArrayList<>();
  private final Runnable checkTime;
  private long refusals;
  private long warnings;
  private boolean lastWasListed;

  /** The check is run often, and ends the load by throwing. */
  LoadResponse(Runnable checkTime) {
    this.checkTime = checkTime;
  }

  @Override
  public void progress(String phase, long done, long total) {
    checkTime.run();
  }

  @Override
  public void problem(Problem problem) {
    long seen = problem.refuses() ? ++refusals : ++warnings;
    lastWasListed = seen <= MOST_LISTED;
    if (lastWasListed) {
      entries.add(new Entry(problem, null));
    } else if (seen == MOST_LISTED + 1) {
      String message = "Only the first " + MOST_LISTED + " of this severity are listed.";
      entries.add(new Entry(new Problem(problem.severity(), "", "more", message), null));
    }
  }

  @Override
  public void finding(Finding finding) {
    if (lastWasListed) {
      entries.add(new Entry(entries.removeLast().problem, finding));
    }
  }

  /** Sends what the client asks for, or the usual type if it does not care. */
  void send(Exchange exchange, LoadReport report, String usual) throws IOException {
    List<String> offers = new ArrayList<>(List.of(usual, JSON, "text/plain", "text/html"));
    ResultFormat.ofGraphs().forEach(format -> offers.add(format.mediaTypes().getFirst()));
    switch (exchange.prefers(offers).orElse(usual)) {
      case JSON -> exchange.send(JSON, out -> writeJson(report, out));
      case "text/plain", "text/html" -> exchange.send("text/plain", text(report));
      default ->
          SparqlProtocol.send(
              exchange,
              ValidationReports.of(entries.stream().map(LoadResponse::asFinding).toList()));
    }
  }

  private void writeJson(LoadReport report, OutputStream out) throws IOException {
    JsonReport json = new JsonReport(out);
    entries.forEach(entry -> json.problem(entry.problem));
    json.finish(report);
  }

  private String text(LoadReport report) {
    return "%d read, %d refused, %d with warnings.\n"
            .formatted(report.read(), report.refused(), report.warned())
        + entries.stream()
            .map(Entry::problem)
            .map(
                problem ->
                    "\n%s: %s (%s)\n  %s\n"
                        .formatted(
                            problem.refuses() ? "Refused" : "Warning",
                            problem.place(),
                            problem.rule(),
                            problem.message()))
            .collect(Collectors.joining());
  }

  /** A fault that no shape finds, such as a broken record, has its place in the file as focus. */
  private static Finding asFinding(Entry entry) {
    Problem problem = entry.problem;
    Finding found = entry.finding;
    if (found == null) {
      Node rule = NodeFactory.createURI(RULES + problem.rule());
      Node place = NodeFactory.createLiteralString(problem.place());
      return new Finding(problem.severity(), place, rule, rule, null, null, problem.message(), "");
    }
    return new Finding(
        found.severity(),
        found.focus(),
        found.shape(),
        found.component(),
        found.path(),
        found.value(),
        found.message(),
        problem.place() + (found.values().isEmpty() ? "" : ": " + found.values()));
  }
}
