package colophon.cli.command;

import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The option of each command that cannot do without a store. */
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
