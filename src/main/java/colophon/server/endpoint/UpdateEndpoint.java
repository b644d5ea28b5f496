package colophon.server.endpoint;

import colophon.http.Exchange;
import colophon.http.Handler;
import colophon.http.HttpError;
import colophon.query.Sparql;
import colophon.query.limit.Limit;
import colophon.query.limit.Limits;
import colophon.store.Store;
import java.io.IOException;
import java.util.List;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.modify.request.UpdateDeleteWhere;
import org.apache.jena.sparql.modify.request.UpdateWithUsing;
import org.apache.jena.update.Update;
import org.apache.jena.update.UpdateRequest;

/**
 * The update operation of the SPARQL 1.1 Protocol. Fuseki's own parses inside the transaction, and
 * can report success after a commit has failed.
 */
public final class UpdateEndpoint implements Handler {
  private final Store store;
  private final Sparql sparql;
  private final RequestBodies bodies;

  public UpdateEndpoint(Store store, Sparql sparql, Limits limits) {
    this.store = store;
    this.sparql = sparql;
    this.bodies = new RequestBodies(limits, Limit.UPDATE_BYTES);
  }

  @Override
  public void handle(Exchange exchange) throws IOException {
    String text = SparqlProtocol.text(exchange, "update", SparqlProtocol.UPDATE, bodies);
    UpdateRequest request = store.read(snapshot -> sparql.parseUpdate(snapshot, text));
    List<Node> merged = SparqlProtocol.graphs(exchange, "using-graph-uri");
    List<Node> named = SparqlProtocol.graphs(exchange, "using-named-graph-uri");
    if (!merged.isEmpty() || !named.isEmpty()) {
      request.forEach(operation -> use(operation, merged, named));
    }
    SparqlProtocol.timed(sparql, exchange).update(store, request);
    exchange.status(204);
  }

  private static void use(Update operation, List<Node> merged, List<Node> named) {
    if (operation instanceof UpdateDeleteWhere) {
      throw HttpError.badRequest(
          "With using-graph-uri, write DELETE { ... } WHERE { ... } in full.");
    }
    if (operation instanceof UpdateWithUsing modify) {
      if (modify.getWithIRI() != null
          || !modify.getUsing().isEmpty()
          || !modify.getUsingNamed().isEmpty()) {
        throw HttpError.badRequest(
            "An update with USING or WITH cannot also have using-graph-uri.");
      }
      merged.forEach(modify::addUsing);
      named.forEach(modify::addUsingNamed);
    }
  }
}
