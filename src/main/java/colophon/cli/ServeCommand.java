package colophon.cli;

import colophon.cli.command.ListenOptions;
import colophon.cli.command.StoreOption;
import colophon.cli.command.Subcommand;
import colophon.cli.run.Invocation;
import colophon.cli.run.OpenCatalogue;
import colophon.server.ServerSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code colophon serve}: opens a store and hands it to {@link ServerRunner}. */
@Command(
    name = "serve",
    description = "Serves a store: SPARQL, linked data, search and harvesting.",
    footer = "%nWrites over HTTP need the secret in COLOPHON_TOKEN. Without it there are none.")
final class ServeCommand implements Subcommand {
  @Mixin private final StoreOption store = new StoreOption();
  @Mixin private final ListenOptions listen = new ListenOptions();

  @Option(
      names = "--follow",
      paramLabel = "URL",
      description =
          "Be a read-only replica of the Colophon there. With its COLOPHON_TOKEN, get the source records too.")
  private @Nullable String primary;

  @Override
  public int run(Invocation invocation) {
    ServerSettings settings = listen.settings();
    OpenCatalogue catalogue =
        primary == null
            ? OpenCatalogue.open(store.directory())
            : OpenCatalogue.follow(
                store.directory(),
                primary,
                System.getenv(ServerRunner.TOKEN),
                invocation.messages()::line);
    return ServerRunner.untilStopped(catalogue, settings, invocation.messages());
  }
}
