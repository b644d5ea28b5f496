package colophon.cli.command;

import colophon.cli.run.Invocation;
import colophon.cli.run.StoreAccess;
import colophon.cli.terminal.ExitStatus;
import colophon.cli.terminal.ProgressDisplay;
import colophon.store.Store;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code colophon compact}: rewrites a store's files without the space that old versions take. */
@Command(name = "compact", description = "Gives back the disk space that old versions take up.")
public final class CompactCommand implements Subcommand {
  @Mixin private final StoreOption store = new StoreOption();

  @Override
  public int run(Invocation invocation) throws IOException {
    return StoreAccess.run(
        store.directory(), invocation, catalogue -> compact(catalogue.store(), invocation));
  }

  private static int compact(Store store, Invocation invocation) {
    long before = store.size();
    store.compact();
    invocation.print(
        "Compacted from "
            + ProgressDisplay.megabytes(before)
            + " to "
            + ProgressDisplay.megabytes(store.size()));
    return ExitStatus.OK;
  }
}
