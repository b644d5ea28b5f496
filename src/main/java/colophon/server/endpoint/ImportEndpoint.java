package colophon.server.endpoint;

import colophon.http.Exchange;
import colophon.http.Handler;
import colophon.http.HttpError;
import colophon.model.Iris;
import colophon.query.limit.Limits;
import colophon.store.LoadOptions;
import colophon.store.LoadReport;
import colophon.store.Store;
import java.io.IOException;
import java.util.List;

/** The {@code load} command, for a file that is posted. */
public final class ImportEndpoint implements Handler {
  private static final List<String> OPTIONS =
      List.of("source", "replace", "strict", "dryRun", "dialect", "encoding");

  private final Store store;
  private final Limits limits;

  public ImportEndpoint(Store store, Limits limits) {
    this.store = store;
    this.limits = limits;
  }

  @Override
  public void handle(Exchange exchange) throws IOException {
    // A misspelt dryRun or source would write where nobody meant to.
    if (!OPTIONS.containsAll(exchange.parameters().keySet())) {
      throw HttpError.badRequest("The parameters can be " + String.join(", ", OPTIONS) + ".");
    }
    try (UploadedFile upload = UploadedFile.receive(exchange, limits)) {
      LoadOptions options =
          new LoadOptions(
              upload.option("source").orElse(Iris.DEFAULT_SOURCE),
              upload.flag("replace"),
              upload.flag("strict"),
              upload.flag("dryRun"));
      LoadResponse outcome = new LoadResponse(() -> {});
      LoadReport report = store.load(upload.units(options.source()), options, outcome);
      // A 422 says that nothing has changed, so a file that was taken in part gets a 200.
      boolean nothingTaken = report.refused() == report.read() && report.removed() == 0;
      if (report.refused() > 0 && (options.strict() || nothingTaken)) {
        outcome.send(exchange.status(422), report, LoadResponse.TURTLE);
      } else {
        outcome.send(exchange, report, LoadResponse.JSON);
      }
    }
  }
}
