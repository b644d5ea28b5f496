package colophon.server;

import colophon.http.Exchange;
import colophon.http.Route;
import colophon.server.endpoint.RequestBodies;
import colophon.server.endpoint.SparqlProtocol;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.jena.atlas.RuntimeIOException;
import org.apache.jena.fuseki.FusekiConfigException;
import org.apache.jena.fuseki.main.FusekiServer;
import org.apache.jena.fuseki.main.sys.FusekiModule;
import org.apache.jena.fuseki.server.DataAccessPoint;
import org.apache.jena.fuseki.server.DataAccessPointRegistry;
import org.apache.jena.fuseki.server.Endpoint;
import org.apache.jena.fuseki.server.Operation;
import org.apache.jena.fuseki.servlets.ActionProcessor;
import org.apache.jena.fuseki.servlets.HttpAction;
import org.apache.jena.rdf.model.Model;

/**
 * Puts our operations behind the endpoints that the assembler file declares. Any other operation is
 * refused at start, since Fuseki's own would run without the guards.
 */
final class EndpointBinder implements FusekiModule {
  private static final Pattern NAMES_QUERY = Pattern.compile("(^|&)query=");
  private static final Pattern NAMES_GRAPH = Pattern.compile("(^|&)(graph=|default($|[=&]))");

  private final GuardedOperations operations;
  private final ErrorResponder failures;
  private final Map<String, Operation> byName = new HashMap<>();

  EndpointBinder(GuardedOperations operations, ErrorResponder failures) {
    this.operations = operations;
    this.failures = failures;
  }

  @Override
  public void configured(
      FusekiServer.Builder builder, DataAccessPointRegistry services, Model file) {
    DataAccessPoint service = services.get("/");
    if (service == null || services.size() > 1) {
      throw new FusekiConfigException("it needs one fuseki:Service, with the fuseki:name \"/\"");
    }
    for (Endpoint endpoint : service.getDataService().getEndpoints()) {
      if (endpoint.isUnnamed() || byName.put(endpoint.getName(), endpoint.getOperation()) != null) {
        throw new FusekiConfigException("each endpoint needs a fuseki:name of its own");
      }
    }
    boolean updates = byName.containsValue(Operation.Update);
    service
        .getDataService()
        .forEachEndpoint(
            endpoint -> endpoint.setProcessor(processor(operations.routeFor(endpoint, updates))));
  }

  /**
   * The endpoint that a request is for. Jena's clients send everything to one URL, so the base
   * itself, besides being the home page, takes whatever can only be a protocol request.
   */
  Optional<String> nameFor(Exchange exchange) {
    if (!exchange.path().isEmpty()) {
      return Optional.of(exchange.path()).filter(byName::containsKey);
    }
    if (NAMES_QUERY.matcher(exchange.queryString()).find()
        || Set.of(SparqlProtocol.QUERY, SparqlProtocol.UPDATE, RequestBodies.FORM)
            .contains(exchange.mediaType())) {
      return nameOf(Operation.Query);
    }
    return NAMES_GRAPH.matcher(exchange.queryString()).find() || exchange.method().equals("POST")
        ? nameOf(Operation.GSP_RW).or(() -> nameOf(Operation.GSP_R))
        : Optional.empty();
  }

  private Optional<String> nameOf(Operation operation) {
    return byName.keySet().stream().filter(name -> operation.equals(byName.get(name))).findFirst();
  }

  private ActionProcessor processor(Route route) {
    return new ActionProcessor() {
      @Override
      public void process(HttpAction action) {
        Exchange exchange = (Exchange) action.getRequest().getAttribute(Exchange.class.getName());
        try {
          failures.run(each -> RequestRouter.serve(route, each), exchange);
        } catch (IOException e) {
          throw new RuntimeIOException(e);
        }
      }
    };
  }
}
