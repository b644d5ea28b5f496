package colophon.server;

import colophon.http.SiteSettings;
import colophon.query.limit.Limit;
import colophon.query.limit.Limits;
import colophon.query.service.AllowedServices;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * How to serve. Until told otherwise, a server takes any free port on loopback, is read-only and
 * logs nothing.
 */
public final class ServerSettings {
  private final ServerConfiguration configuration;
  private final SiteSettings site;
  private final Limits limits;
  private final String host;
  private final int port;
  private final WriteToken token;
  private final Consumer<String> log;
  private final Optional<Supplier<ReplicaStatus>> replica;

  private ServerSettings(
      ServerConfiguration configuration,
      Limits limits,
      String host,
      int port,
      WriteToken token,
      Consumer<String> log,
      Optional<Supplier<ReplicaStatus>> replica) {
    this.configuration = configuration;
    this.site = configuration.site();
    this.limits = limits;
    this.host = host;
    this.port = port;
    this.token = token;
    this.log = log;
    this.replica = replica;
  }

  /** What {@code fuseki-config/colophon.ttl} says. */
  public static ServerSettings standard() {
    return of(ServerConfiguration.bundled());
  }

  /** What an operator's copy of that file says. A fault in it is a {@code UsageException}. */
  public static ServerSettings read(Path assemblerFile) {
    return of(ServerConfiguration.read(assemblerFile));
  }

  private static ServerSettings of(ServerConfiguration configuration) {
    return new ServerSettings(
        configuration,
        configuration.limits(),
        "127.0.0.1",
        0,
        new WriteToken(null),
        line -> {},
        Optional.empty());
  }

  public ServerSettings withAddress(String host, int port) {
    return new ServerSettings(configuration, limits, host, port, token, log, replica);
  }

  /** The secret that writes need. Null or blank leaves the server read-only. */
  public ServerSettings withToken(@Nullable String secret) {
    return new ServerSettings(
        configuration, limits, host, port, new WriteToken(secret), log, replica);
  }

  /** Where a line goes for each request and each failure. Many threads call it. */
  public ServerSettings withLog(Consumer<String> log) {
    return new ServerSettings(configuration, limits, host, port, token, log, replica);
  }

  /** For a replica, which refuses every write with its primary's address and reports its lag. */
  public ServerSettings asReplica(Supplier<ReplicaStatus> status) {
    WriteToken none = WriteToken.refusing(status.get().primary().refusal());
    return new ServerSettings(configuration, limits, host, port, none, log, Optional.of(status));
  }

  ServerSettings withLimit(Limit limit, long value) {
    return new ServerSettings(
        configuration, limits.with(limit, value), host, port, token, log, replica);
  }

  public SiteSettings site() {
    return site;
  }

  /** The endpoints that {@code SERVICE} may call. */
  public AllowedServices services() {
    return configuration.services();
  }

  /** Whether a token is set, so that writes can be made over HTTP. */
  public boolean isWritable() {
    return token.isSet();
  }

  ServerConfiguration configuration() {
    return configuration;
  }

  public Limits limits() {
    return limits;
  }

  String host() {
    return host;
  }

  int port() {
    return port;
  }

  public WriteToken token() {
    return token;
  }

  Optional<Supplier<ReplicaStatus>> replica() {
    return replica;
  }

  Consumer<String> log() {
    return log;
  }
}
