package colophon.server;

import colophon.store.StoreException;
import java.io.IOException;
import java.nio.channels.UnresolvedAddressException;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.jena.fuseki.main.FusekiServer;
import org.apache.jena.fuseki.main.sys.FusekiModule;
import org.eclipse.jetty.ee11.servlet.ServletContextHandler;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.GracefulHandler;

/** Sets up Jetty: the address, the request line, and a stop that lets requests finish. */
final class JettySetup implements FusekiModule {
  private static final int HEADER_BYTES = 1 << 16;
  private static final int STOP_MILLISECONDS = 5_000;
  private static final int IDLE_MILLISECONDS_WHILE_STOPPING = 50;

  private final ServerSettings settings;

  JettySetup(ServerSettings settings) {
    this.settings = settings;
  }

  @Override
  public void server(FusekiServer server) {
    org.eclipse.jetty.server.Server jetty = server.getJettyServer();
    ServerConnector connector = (ServerConnector) jetty.getConnectors()[0];
    HttpConfiguration http =
        connector.getConnectionFactory(HttpConnectionFactory.class).getHttpConfiguration();
    http.setRequestHeaderSize(HEADER_BYTES);
    http.setMaxResponseHeaderSize(2 * HEADER_BYTES);
    // A stored IRI may hold %2F or %25, and no path here ever names a file.
    http.setUriCompliance(UriCompliance.LEGACY);
    jetty
        .getDescendant(ServletContextHandler.class)
        .getServletHandler()
        .setDecodeAmbiguousURIs(true);
    jetty.insertHandler(new GracefulHandler());
    jetty.setStopTimeout(STOP_MILLISECONDS);
    connector.setShutdownIdleTimeout(IDLE_MILLISECONDS_WHILE_STOPPING);
    connector.setHost(settings.host());
    open(connector);
  }

  private void open(ServerConnector connector) {
    try {
      connector.open();
    } catch (IOException e) {
      Throwable cause = ExceptionUtils.getRootCause(e);
      String reason =
          cause instanceof UnresolvedAddressException ? "unknown host" : cause.getMessage();
      throw new StoreException(
          "cannot listen on %s port %d: %s".formatted(settings.host(), settings.port(), reason), e);
    }
  }
}
