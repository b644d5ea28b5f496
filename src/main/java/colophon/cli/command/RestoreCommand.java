package colophon.cli.command;

import colophon.cli.run.Invocation;
import colophon.cli.run.OpenCatalogue;
import colophon.cli.terminal.ExitStatus;
import colophon.cli.terminal.ProgressDisplay;
import colophon.model.UsageException;
import colophon.store.Snapshot;
import colophon.store.Statistics;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code colophon restore}: makes a store from the file that {@link BackupCommand} wrote. */
@Command(name = "restore", description = "Makes a store from a backup, in a new or empty folder.")
public final class RestoreCommand implements Subcommand {
  @Mixin private final StoreOption store = new StoreOption();

  @Parameters(paramLabel = "FILE", description = "What backup wrote.")
  private Path backup = Path.of("");

  @Override
  public int run(Invocation invocation) {
    if (!Files.isRegularFile(backup)) {
      throw new UsageException(backup + (Files.exists(backup) ? ": not a file" : ": no such file"));
    }
    try (OpenCatalogue catalogue = OpenCatalogue.restore(backup, store.directory())) {
      catalogue.updateSearch();
      Statistics restored = catalogue.store().read(Snapshot::statistics);
      invocation.print(
          "Restored %s and %s, with the base %s"
              .formatted(
                  ProgressDisplay.count(restored.records(), "record"),
                  ProgressDisplay.count(restored.quads(), "quad"),
                  catalogue.store().iris().base()));
    }
    return ExitStatus.OK;
  }
}
