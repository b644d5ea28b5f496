package colophon.server.endpoint;

import colophon.http.Exchange;
import colophon.http.Handler;
import colophon.query.Sparql;
import colophon.query.limit.Limit;
import colophon.query.limit.Limits;
import colophon.query.result.ResultFormat;
import colophon.store.Snapshot;
import colophon.store.Store;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.query.Query;

/** The query operation of the SPARQL 1.1 Protocol. */
public final class QueryEndpoint implements Handler {
  private final Store store;
  private final Sparql sparql;
  private final Limits limits;
  private final ConcurrencyGate gate;

  private record Result(BodySpool body, ResultFormat format) {}

  public QueryEndpoint(Store store, Sparql sparql, Limits limits, ConcurrencyGate gate) {
    this.store = store;
    this.sparql = sparql;
    this.limits = limits;
    this.gate = gate;
  }

  @Override
  public void handle(Exchange exchange) throws IOException {
    String text =
        SparqlProtocol.text(
            exchange, "query", SparqlProtocol.QUERY, new RequestBodies(limits, Limit.QUERY_BYTES));
    limits.check(Limit.QUERY_BYTES, text.length());
    Sparql timed = SparqlProtocol.timed(sparql, exchange);
    Result result = gate.inTurn(() -> run(exchange, timed, text));
    try (BodySpool body = result.body) {
      if (result.format == ResultFormat.SPREADSHEET) {
        exchange.setHeader("Content-Disposition", "attachment; filename=\"results.csv\"");
      }
      // A browser would otherwise run a script that a query had written into XML.
      exchange.setHeader("Content-Security-Policy", "default-src 'none'; sandbox");
      body.send(exchange, SparqlProtocol.contentType(exchange, result.format));
    }
  }

  private Result run(Exchange exchange, Sparql timed, String text) throws IOException {
    try (Snapshot snapshot = store.snapshot()) {
      Query query = timed.parse(snapshot, text);
      overrideDataset(exchange, query);
      if (exchange.parameters("explain").contains("true")) {
        return new Result(
            BodySpool.of(out -> timed.explain(snapshot, query, out), limits, Limit.RESULT_BYTES),
            ResultFormat.TEXT);
      }
      ResultFormat format =
          askedFormat(exchange)
              .map(name -> ResultFormat.named(name, query))
              .orElseGet(() -> SparqlProtocol.negotiate(exchange, ResultFormat.of(query)));
      return new Result(
          BodySpool.of(
              out -> timed.answer(snapshot, query, format, out), limits, Limit.RESULT_BYTES),
          format);
    }
  }

  /** Clients send the name that Fuseki knows or the one that Virtuoso knows, and often both. */
  private static Optional<String> askedFormat(Exchange exchange) {
    return Stream.of("format", "output")
        .flatMap(name -> exchange.parameters(name).stream())
        .filter(name -> !name.isEmpty())
        .findFirst();
  }

  private static void overrideDataset(Exchange exchange, Query query) {
    List<Node> merged = SparqlProtocol.graphs(exchange, "default-graph-uri");
    List<Node> named = SparqlProtocol.graphs(exchange, "named-graph-uri");
    if (!merged.isEmpty() || !named.isEmpty()) {
      query.getGraphURIs().clear();
      query.getNamedGraphURIs().clear();
      merged.forEach(graph -> query.addGraphURI(graph.getURI()));
      named.stream().distinct().forEach(graph -> query.addNamedGraphURI(graph.getURI()));
    }
  }
}
