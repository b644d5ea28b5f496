package colophon.cli.command;

import colophon.model.UsageException;
import colophon.server.ServerSettings;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the commands that start a server. */
public final class ListenOptions {
  private static final int LAST_PORT = 65_535;

  @Option(
      names = "--host",
      paramLabel = "H",
      description = "The address to listen on (default: ${DEFAULT-VALUE}).")
  private String host = "127.0.0.1";

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The port, or 0 for any free one (default: ${DEFAULT-VALUE}).")
  private int port = 3030;

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "A changed copy of fuseki-config/colophon.ttl: title, licence, limits.")
  private @Nullable Path configuration;

  public ServerSettings settings() {
    if (port < 0 || port > LAST_PORT) {
      throw new UsageException("the port must be from 0 to " + LAST_PORT + ", not " + port);
    }
    return (configuration == null ? ServerSettings.standard() : ServerSettings.read(configuration))
        .withAddress(host, port);
  }
}
