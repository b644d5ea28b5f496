package colophon.server;

import colophon.http.Exchange;
import colophon.http.Handler;
import colophon.http.HttpError;
import colophon.http.Route;
import colophon.http.Routes;
import colophon.query.limit.Limit;
import colophon.server.endpoint.RequestBodies;
import colophon.store.Store;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.TreeSet;

/**
 * Sees each request first. It hands those for an endpoint to Fuseki's dispatcher, and the rest to
 * Colophon's own routes.
 */
final class RequestRouter extends HttpFilter {
  private final Store store;
  private final ServerSettings settings;
  private final EndpointBinder endpoints;
  private final Routes routes;
  private final ServerMonitor monitor;
  private final ErrorResponder failures;

  RequestRouter(
      Store store,
      ServerSettings settings,
      EndpointBinder endpoints,
      Routes routes,
      ServerMonitor monitor) {
    this.store = store;
    this.settings = settings;
    this.endpoints = endpoints;
    this.routes = routes;
    this.monitor = monitor;
    this.failures = new ErrorResponder(routes.errorPage(), settings.log());
  }

  /** Runs the handler if the method is one of the route's. */
  static void serve(Route route, Exchange exchange) throws IOException {
    if (route.methods().contains(exchange.method())) {
      route.handler().handle(exchange);
      return;
    }
    String allowed = String.join(", ", new TreeSet<>(route.methods())) + ", OPTIONS";
    exchange.setHeader("Allow", allowed);
    if (!exchange.method().equals("OPTIONS")) {
      throw new HttpError(405, "The method must be one of " + allowed + ".");
    }
    exchange.status(204).setHeader("Access-Control-Allow-Methods", allowed);
    exchange.setHeader("Access-Control-Allow-Headers", "*, Authorization");
    exchange.setHeader("Access-Control-Max-Age", "86400");
  }

  @Override
  protected void doFilter(
      HttpServletRequest request, HttpServletResponse response, FilterChain fuseki)
      throws IOException, ServletException {
    long start = System.nanoTime();
    Exchange exchange = new Exchange(request, response, store.iris(), settings.site());
    exchange.setHeader("X-Content-Type-Options", "nosniff");
    exchange.setHeader("Access-Control-Allow-Origin", "*");
    exchange.setHeader("Access-Control-Expose-Headers", "*");
    Optional<EndpointBinder.Target> endpoint = endpoints.find(exchange);
    Optional<Route> route = routes.find(exchange.path());
    try {
      if (endpoint.isPresent()) {
        request.setAttribute(Exchange.class.getName(), exchange);
        fuseki.doFilter(addressedTo(endpoint.get().dispatchPath(), request), response);
      } else {
        failures.run(route.map(this::handlerOf).orElse(RequestRouter::notFound), exchange);
      }
    } finally {
      String name =
          endpoint.map(EndpointBinder.Target::name).or(() -> route.map(Route::path)).orElse("*");
      monitor.record(exchange, name, Duration.ofNanos(System.nanoTime() - start));
    }
  }

  private Handler handlerOf(Route route) {
    Handler withForm =
        exchange -> {
          new RequestBodies(settings.limits(), Limit.QUERY_BYTES).readForm(exchange);
          route.handler().handle(exchange);
        };
    return exchange -> serve(new Route(route.path(), route.methods(), withForm), exchange);
  }

  private static void notFound(Exchange exchange) {
    throw HttpError.notFound("Nothing is at this address.");
  }

  /** Fuseki knows nothing of the base's path. */
  private static HttpServletRequest addressedTo(String path, HttpServletRequest request) {
    return new HttpServletRequestWrapper(request) {
      @Override
      public String getRequestURI() {
        return path;
      }
    };
  }
}
