package colophon.cli.command;

import colophon.cli.run.Invocation;
import colophon.cli.run.OutputFiles;
import colophon.cli.run.StoreAccess;
import colophon.cli.terminal.ExitStatus;
import colophon.model.UsageException;
import colophon.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code colophon backup}: writes a store to one file that {@link RestoreCommand} can read. */
@Command(name = "backup", description = "Writes the whole store to one file, and prints its name.")
public final class BackupCommand implements Subcommand {
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss.SSS'Z'").withZone(ZoneOffset.UTC);

  @Mixin private final StoreOption store = new StoreOption();

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "The file, or a folder for it. By default a dated file in DIR/backups.")
  private @Nullable Path target;

  @Override
  public int run(Invocation invocation) throws IOException {
    if (Invocation.STANDARD_STREAM.equals(target)) {
      throw new UsageException("a backup goes to a file, and cannot go to standard output");
    }
    return StoreAccess.run(
        store.directory(), invocation, catalogue -> backUp(catalogue.store(), invocation));
  }

  private int backUp(Store opened, Invocation invocation) throws IOException {
    Path file =
        target == null ? Files.createDirectories(store.directory().resolve("backups")) : target;
    if (Files.isDirectory(file)) {
      file = file.resolve("colophon-" + STAMP.format(Instant.now()) + ".backup");
    }
    opened.backup(OutputFiles.checked(file));
    invocation.print(file.toString());
    return ExitStatus.OK;
  }
}
