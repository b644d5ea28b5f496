package colophon.server;

import colophon.http.Exchange;
import colophon.http.Route;
import colophon.http.Routes;
import colophon.server.endpoint.RequestBodies;
import colophon.server.endpoint.SparqlProtocol;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.atlas.RuntimeIOException;
import org.apache.jena.fuseki.FusekiConfigException;
import org.apache.jena.fuseki.main.FusekiServer;
import org.apache.jena.fuseki.main.sys.FusekiModule;
import org.apache.jena.fuseki.server.CounterName;
import org.apache.jena.fuseki.server.CounterSet;
import org.apache.jena.fuseki.server.DataAccessPoint;
import org.apache.jena.fuseki.server.DataAccessPointRegistry;
import org.apache.jena.fuseki.server.DataService;
import org.apache.jena.fuseki.server.Endpoint;
import org.apache.jena.fuseki.server.Operation;
import org.apache.jena.fuseki.servlets.ActionProcessor;
import org.apache.jena.fuseki.servlets.HttpAction;
import org.apache.jena.rdf.model.Model;

/**
 * Puts our operations behind the endpoints that the assembler file declares, and finds the endpoint
 * that a request is for. A service called "ds" answers at {@code /ds/sparql} and at {@code
 * /sparql}, to which the pages and the dataset's description link.
 */
final class EndpointBinder implements FusekiModule {
  private static final Pattern NAMES_QUERY = Pattern.compile("(^|&)query=");
  private static final Pattern NAMES_GRAPH = Pattern.compile("(^|&)(graph=|default($|[=&]))");
  private static final String USUAL_NAME = "sparql";

  /** Where a request goes: the path for Fuseki's dispatcher, and the name for the metrics. */
  record Target(String dispatchPath, String name) {}

  private final GuardedOperations operations;
  private final Routes routes;
  private final ErrorResponder failures;
  private final FusekiAdminRoutes admin;

  /** As the file declares them, the unnamed ones first. */
  private List<Endpoint> endpoints = List.of();

  /** Without a slash at either end. */
  private String serviceName = "";

  EndpointBinder(
      GuardedOperations operations,
      Routes routes,
      ErrorResponder failures,
      FusekiAdminRoutes admin) {
    this.operations = operations;
    this.routes = routes;
    this.failures = failures;
    this.admin = admin;
  }

  @Override
  public void configured(
      FusekiServer.Builder builder, DataAccessPointRegistry services, Model file) {
    if (services.size() != 1) {
      throw new FusekiConfigException(
          "Fuseki cannot read the fuseki:Service. Check the names of its endpoints");
    }
    DataAccessPoint declared = services.accessPoints().getFirst();
    serviceName = StringUtils.strip(declared.getName(), "/");
    endpoints =
        declared.getDataService().getEndpoints().stream()
            .sorted(
                Comparator.comparing(Endpoint::getName)
                    .thenComparing(each -> each.getOperation().getJsonName()))
            .toList();
    checkNames();
    DataService.Builder unique = DataService.newBuilder(declared.getDataService().getDataset());
    Map<Endpoint, Route> bound = new HashMap<>();
    Optional<Endpoint> updates = first(endpoints, Operation.Update);
    for (Endpoint endpoint : endpoints) {
      Endpoint renamed = Endpoint.create(endpoint.getOperation(), dispatchName(endpoint));
      Optional<Endpoint> beside = first(named(endpoint.getName()), Operation.Update);
      bound.put(renamed, operations.routeFor(endpoint, beside.or(() -> updates)));
      unique.addEndpoint(renamed);
    }
    DataAccessPoint service = new DataAccessPoint(declared.getName(), unique.build());
    bound.forEach(
        (endpoint, route) ->
            endpoint.setProcessor(
                processor(
                    route,
                    List.of(service.getDataService().getCounters(), endpoint.getCounters()))));
    services.remove(declared.getName());
    services.register(service);
    admin.watch(service);
  }

  /** The endpoint that a request is for, if it is for one. */
  Optional<Target> find(Exchange exchange) {
    String path = exchange.path();
    boolean inService = !serviceName.isEmpty() && (path + "/").startsWith(serviceName + "/");
    String name =
        inService ? path.substring(Math.min(path.length(), serviceName.length() + 1)) : path;
    List<Endpoint> candidates = name.isEmpty() ? endpoints : named(name);
    Optional<Endpoint> found;
    if (name.isEmpty()) {
      // Jena's clients send everything to one URL. The base itself is also the home page.
      found =
          inService || isProtocolRequest(exchange)
              ? choose(candidates, exchange)
              : Optional.empty();
    } else if (candidates.isEmpty()) {
      found = first(endpoints, Operation.Query).filter(any -> path.equals(USUAL_NAME));
    } else {
      found = choose(candidates, exchange).or(() -> Optional.of(candidates.getFirst()));
    }
    String start = serviceName.isEmpty() ? "/" : "/" + serviceName + "/";
    return found.map(
        endpoint ->
            new Target(
                start + dispatchName(endpoint),
                endpoint.isUnnamed() ? serviceName : endpoint.getName()));
  }

  private static boolean isProtocolRequest(Exchange exchange) {
    return exchange.method().equals("POST")
        || NAMES_QUERY.matcher(exchange.queryString()).find()
        || NAMES_GRAPH.matcher(exchange.queryString()).find();
  }

  /** Among operations that share a URL. The body is left unread, since it may need the token. */
  private static Optional<Endpoint> choose(List<Endpoint> candidates, Exchange exchange) {
    if (exchange.mediaType().equals(SparqlProtocol.UPDATE)) {
      return first(candidates, Operation.Update, Operation.Query);
    }
    if (NAMES_QUERY.matcher(exchange.queryString()).find()
        || Set.of(SparqlProtocol.QUERY, RequestBodies.FORM).contains(exchange.mediaType())) {
      return first(candidates, Operation.Query, Operation.Update);
    }
    if (isProtocolRequest(exchange)) {
      return first(candidates, Operation.GSP_RW, Operation.GSP_R);
    }
    // Fuseki gives the whole dataset here. A browser is better served by the workbench.
    return exchange.header("Accept").orElse("").contains("text/html")
        ? first(candidates, Operation.Query, Operation.GSP_RW, Operation.GSP_R)
        : first(candidates, Operation.GSP_RW, Operation.GSP_R, Operation.Query);
  }

  private static Optional<Endpoint> first(List<Endpoint> candidates, Operation... wanted) {
    return Stream.of(wanted)
        .flatMap(
            operation -> candidates.stream().filter(each -> each.getOperation().equals(operation)))
        .findFirst();
  }

  private List<Endpoint> named(String name) {
    return endpoints.stream().filter(each -> each.getName().equals(name)).toList();
  }

  /** To choose among operations with one name, the dispatcher would read the request's body. */
  private String dispatchName(Endpoint endpoint) {
    return endpoint.isUnnamed() || named(endpoint.getName()).size() > 1
        ? endpoint.getName() + "_" + endpoint.getOperation().getJsonName()
        : endpoint.getName();
  }

  private void checkNames() {
    if (!serviceName.isEmpty() && (isTaken(serviceName) || !named(serviceName).isEmpty())) {
      throw new FusekiConfigException(
          "the service cannot be called " + serviceName + ", since that path is in use");
    }
    for (Endpoint endpoint : endpoints) {
      if (!endpoint.isUnnamed() && isTaken(endpoint.getName())) {
        throw new FusekiConfigException(
            "an endpoint cannot be called " + endpoint.getName() + ", since that path is in use");
      }
      boolean takesFiles =
          endpoint.getOperation().getId().getURI().startsWith(ServerConfiguration.NS);
      if (takesFiles && (endpoint.isUnnamed() || named(endpoint.getName()).size() > 1)) {
        throw new FusekiConfigException(
            "config:" + endpoint.getOperation().getJsonName() + " needs a fuseki:name of its own");
      }
    }
  }

  private boolean isTaken(String path) {
    return routes.find(path).filter(route -> !route.path().equals("*")).isPresent();
  }

  private ActionProcessor processor(Route route, List<CounterSet> counted) {
    return new ActionProcessor() {
      @Override
      public void process(HttpAction action) {
        Exchange exchange = (Exchange) action.getRequest().getAttribute(Exchange.class.getName());
        counted.forEach(each -> each.inc(CounterName.Requests));
        CounterName outcome = CounterName.RequestsBad;
        try {
          failures.run(each -> RequestRouter.serve(route, each), exchange);
          outcome = exchange.response().getStatus() < 400 ? CounterName.RequestsGood : outcome;
        } catch (IOException e) {
          throw new RuntimeIOException(e);
        } finally {
          for (CounterSet each : counted) {
            each.inc(outcome);
          }
        }
      }
    };
  }
}
