package colophon.cli;

import colophon.cli.command.ListenOptions;
import colophon.cli.command.Subcommand;
import colophon.cli.run.Invocation;
import colophon.cli.run.OpenCatalogue;
import colophon.cli.terminal.LoadSummary;
import colophon.input.InputOptions;
import colophon.input.Inputs;
import colophon.model.Iris;
import colophon.model.Units;
import colophon.server.ServerSettings;
import colophon.store.LoadListener;
import colophon.store.LoadOptions;
import colophon.store.LoadReport;
import colophon.store.StoreException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code colophon demo}: serves the sample catalogue from a temporary store. */
@Command(
    name = "demo",
    description = "Loads the sample catalogue into a throw-away store and serves it.")
final class DemoCommand implements Subcommand {
  @Mixin private final ListenOptions listen = new ListenOptions();

  @Override
  public int run(Invocation invocation) {
    ServerSettings settings = listen.settings();
    Units units = Inputs.of(InputOptions.into(Iris.DEFAULT_SOURCE), data());
    try (OpenCatalogue catalogue = OpenCatalogue.temporary(Iris.parse(Iris.DEFAULT_BASE))) {
      LoadReport report =
          catalogue.store().load(units, LoadOptions.into(Iris.DEFAULT_SOURCE), LoadListener.SILENT);
      invocation.messages().line("The demo holds: " + LoadSummary.entities(report.entities()));
      return ServerRunner.untilStopped(catalogue, settings, invocation.messages());
    }
  }

  /** {@code data/} is beside the jar in a release, and further up in a checkout. */
  private static Path data() {
    String code = Main.class.getProtectionDomain().getCodeSource().getLocation().toString();
    return Stream.iterate(Path.of(URI.create(code)), Objects::nonNull, Path::getParent)
        .filter(home -> Files.exists(home.resolve("bin/colophon")))
        .map(home -> home.resolve("data/catalogue"))
        .findFirst()
        .orElseThrow(() -> new StoreException("this installation lacks the folder data"));
  }
}
