package colophon.cli.command;

import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The {@code --store} option of the commands that require a store. */
public final class StoreOption {
  @Option(
      names = "--store",
      required = true,
      paramLabel = "DIR",
      description = "The store's folder.")
  private Path directory = Path.of("");

  public Path directory() {
    return directory;
  }
}
