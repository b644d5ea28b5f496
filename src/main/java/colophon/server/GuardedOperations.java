package colophon.server;

import colophon.http.Exchange;
import colophon.http.Handler;
import colophon.http.HttpError;
import colophon.http.Route;
import colophon.query.Sparql;
import colophon.query.limit.Limit;
import colophon.query.limit.Limits;
import colophon.server.endpoint.ConcurrencyGate;
import colophon.server.endpoint.GraphStoreEndpoint;
import colophon.server.endpoint.ImportEndpoint;
import colophon.server.endpoint.QueryEndpoint;
import colophon.server.endpoint.RequestBodies;
import colophon.server.endpoint.ServiceDescription;
import colophon.server.endpoint.SparqlProtocol;
import colophon.server.endpoint.UpdateEndpoint;
import colophon.server.endpoint.ValidateEndpoint;
import colophon.store.Store;
import java.io.IOException;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.fuseki.FusekiConfigException;
import org.apache.jena.fuseki.server.Endpoint;
import org.apache.jena.fuseki.server.Operation;

/** Each operation with its guards: which methods it takes, which need the token, and its gate. */
final class GuardedOperations {
  private static final Operation IMPORT =
      Operation.alloc(ServerConfiguration.NS + "import", "import", "Load a file");
  private static final Operation VALIDATE =
      Operation.alloc(ServerConfiguration.NS + "validate", "validate", "Check a file");

  private static final Set<String> READING = Set.of("GET", "HEAD");
  private static final Set<String> POSTING = Set.of("POST");

  private final Store store;
  private final Sparql sparql;
  private final Limits limits;
  private final FusekiSettings fuseki;
  private final boolean federates;
  private final WriteToken token;
  private final Optional<Handler> workbench;
  private final ConcurrencyGate queries;
  private final ConcurrencyGate validations;

  /** The store makes writers take turns, so this gate only counts them. */
  private final ConcurrencyGate writes;

  GuardedOperations(
      Store store, Sparql sparql, ServerSettings settings, Optional<Handler> workbench) {
    this.store = store;
    this.sparql = sparql;
    this.limits = settings.limits();
    this.fuseki = settings.configuration().fuseki();
    this.federates = !settings.services().isEmpty();
    this.token = settings.token();
    this.workbench = workbench;
    this.queries = new ConcurrencyGate(limits, Limit.CONCURRENT_QUERIES);
    this.validations = new ConcurrencyGate(limits, Limit.CONCURRENT_VALIDATIONS);
    this.writes = new ConcurrencyGate(limits, Limit.CONCURRENT_QUERIES);
  }

  ConcurrencyGate queries() {
    return queries;
  }

  /** How many threads the operations can hold between them. */
  int threads() {
    return queries.places() + validations.places() + writes.places();
  }

  /** The route of an endpoint. One for queries passes updates to the given one, if there is one. */
  Route routeFor(Endpoint endpoint, Optional<Endpoint> updates) {
    Operation operation = endpoint.getOperation();
    String name = endpoint.getName();
    if (operation.equals(Operation.Query)) {
      return Route.getOrPost(name, sparql(endpoint, updates));
    }
    if (operation.equals(Operation.Update)) {
      return new Route(name, POSTING, writing(exchange -> readFormAndUpdate(exchange, endpoint)));
    }
    if (operation.equals(IMPORT)) {
      return new Route(name, POSTING, writing(new ImportEndpoint(store, limits)));
    }
    if (operation.equals(VALIDATE)) {
      return new Route(
          name, POSTING, validations.admitting(new ValidateEndpoint(store, limits, validations)));
    }
    GraphStoreEndpoint graphs = new GraphStoreEndpoint(store, sparql, limits, queries);
    Handler read = queries.admitting(graphs::read);
    if (operation.equals(Operation.GSP_R)) {
      return Route.get(name, read);
    }
    if (operation.equals(Operation.GSP_RW)) {
      Handler write = writing(graphs::write);
      return new Route(
          name,
          Set.of("GET", "HEAD", "POST", "PUT", "DELETE"),
          exchange -> (READING.contains(exchange.method()) ? read : write).handle(exchange));
    }
    throw new FusekiConfigException("Colophon does not offer the operation " + operation.getId());
  }

  /** It takes updates too, since many clients know only one URL. */
  private Handler sparql(Endpoint endpoint, Optional<Endpoint> updates) {
    Handler description = new ServiceDescription(store, workbench, federates);
    Handler query = new QueryEndpoint(store, timed(endpoint), limits, queries);
    Optional<Handler> update =
        updates.map(each -> writing(new UpdateEndpoint(store, timed(each), limits)));
    Handler admitted =
        queries.admitting(
            exchange -> {
              Limit size = token.isIn(exchange) ? Limit.UPDATE_BYTES : Limit.QUERY_BYTES;
              new RequestBodies(limits, size).readForm(exchange);
              update.filter(any -> isUpdate(exchange)).orElse(query).handle(exchange);
            });
    return exchange -> {
      boolean isBare = READING.contains(exchange.method()) && exchange.parameter("query").isEmpty();
      if (isBare && exchange.parameter("update").isPresent()) {
        throw HttpError.badRequest("An update must be sent by POST.");
      }
      (isBare ? description : admitted).handle(exchange);
    };
  }

  private void readFormAndUpdate(Exchange exchange, Endpoint endpoint) throws IOException {
    new RequestBodies(limits, Limit.UPDATE_BYTES).readForm(exchange);
    new UpdateEndpoint(store, timed(endpoint), limits).handle(exchange);
  }

  private Sparql timed(Endpoint endpoint) {
    return fuseki.timeout(endpoint).map(sparql::withTimeLimit).orElse(sparql);
  }

  private static boolean isUpdate(Exchange exchange) {
    return exchange.method().equals("POST")
        && (exchange.mediaType().equals(SparqlProtocol.UPDATE)
            || exchange.parameter("update").isPresent());
  }

  private Handler writing(Handler handler) {
    Handler admitted = writes.admitting(handler);
    return exchange -> {
      token.require(exchange);
      admitted.handle(exchange);
    };
  }
}
