package colophon.server.endpoint;

import colophon.http.Exchange;
import colophon.http.Handler;
import colophon.http.HttpError;
import colophon.input.Mappers;
import colophon.model.Iris;
import colophon.model.Ontology;
import colophon.model.Units;
import colophon.query.limit.Limit;
import colophon.query.limit.Limits;
import colophon.store.LoadListener;
import colophon.store.LoadOptions;
import colophon.store.LoadReport;
import colophon.store.Primary;
import colophon.store.Snapshot;
import colophon.store.Store;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.apache.jena.graph.Graph;
import org.apache.jena.sparql.graph.GraphFactory;

/**
 * Tries a file on an empty store of its own, so that it needs no token and holds up no writer. The
 * shapes are always the store's: any in the file are only data.
 */
public final class ValidateEndpoint implements Handler {
  private final Store store;
  private final Limits limits;
  private final ConcurrencyGate gate;

  public ValidateEndpoint(Store store, Limits limits, ConcurrencyGate gate) {
    this.store = store;
    this.limits = limits;
    this.gate = gate;
  }

  @Override
  public void handle(Exchange exchange) throws IOException {
    Optional<Primary> primary = store.primary().filter(it -> !it.sendsRecords());
    if (primary.isPresent() && !store.rules().isEmpty()) {
      throw new HttpError(403, primary.get().withholds("the library's rules to check a file by"));
    }
    RequestBodies bodies = new RequestBodies(limits, Limit.VALIDATION_BYTES);
    try (UploadedFile upload = UploadedFile.receive(exchange, bodies, limits)) {
      Units units = upload.units(Iris.DEFAULT_SOURCE);
      long start = System.nanoTime();
      LoadResponse outcome =
          new LoadResponse(
              () ->
                  limits.check(
                      Limit.QUERY_SECONDS,
                      1 + TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start)));
      outcome.send(exchange, gate.inTurn(() -> tryOut(units, outcome)), LoadResponse.TURTLE);
    }
  }

  private LoadReport tryOut(Units units, LoadResponse outcome) {
    try (Store empty = Store.temporary(store.iris(), Mappers.standard())) {
      if (!store.extensions().isEmpty() || !store.rules().isEmpty()) {
        empty.extend(Map.of("all", extensions()), store.rules(), Set.of(), LoadListener.SILENT);
      }
      return empty.load(units, new LoadOptions(Iris.DEFAULT_SOURCE, false, false, true), outcome);
    }
  }

  private Graph extensions() {
    Graph added = GraphFactory.createDefaultGraph();
    store.read(Snapshot::ontology).graph().stream()
        .filter(triple -> !Ontology.standard().graph().contains(triple))
        .forEach(added::add);
    return added;
  }
}
