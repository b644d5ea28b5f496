package colophon.cli;

import colophon.cli.command.ListenOptions;
import colophon.cli.command.StoreOption;
import colophon.cli.command.Subcommand;
import colophon.cli.run.Invocation;
import colophon.cli.run.OpenCatalogue;
import colophon.server.ServerSettings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code colophon serve}: opens a store and hands it to {@link ServerRunner}. */
@Command(
    name = "serve",
    description = "Serves a store: SPARQL, linked data, search and harvesting.",
    footer = "%nWrites over HTTP need the secret in COLOPHON_TOKEN. Without it there are none.")
final class ServeCommand implements Subcommand {
  @Mixin private final StoreOption store = new StoreOption();
  @Mixin private final ListenOptions listen = new ListenOptions();

  @Override
  public int run(Invocation invocation) {
    ServerSettings settings = listen.settings();
    return ServerRunner.untilStopped(
        OpenCatalogue.open(store.directory()), settings, invocation.messages());
  }
}
