package colophon.cli.run;

import colophon.cli.terminal.ExitStatus;
import colophon.cli.terminal.LoadSummary;
import colophon.cli.terminal.ProgressDisplay;
import colophon.model.Iris;
import colophon.model.UsageException;
import colophon.store.LoadReport;
import colophon.store.Snapshot;
import colophon.store.Statistics;
import colophon.store.Store;
import colophon.store.built.BuildManifest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** {@code colophon load --built}: packs the output of {@code colophon-spark} as a new store. */
public record BuiltLoad(Path build, Path store, boolean skipDiskCheck) {
  /** The build has settled all that the other options are about. */
  private static final Set<String> OPTIONS =
      Set.of("--built", "--store", "--skip-disk-check", "--debug");

  public int run(ParseResult arguments, Invocation invocation) throws IOException {
    BuildManifest manifest = BuildManifest.read(build);
    requireNothingElse(arguments, manifest);
    if (Store.exists(store)) {
      throw new UsageException(
          "there is a store at %s already, and --built only makes a new one".formatted(store));
    }
    StoreCreation fresh = new StoreCreation(store);
    try (OpenCatalogue catalogue = fresh.create(new Iris(manifest.base()))) {
      LoadReport report;
      try {
        ProgressDisplay progress = new ProgressDisplay(invocation.messages());
        report = catalogue.store().loadBuild(build, skipDiskCheck, progress);
      } catch (RuntimeException | Error e) {
        fresh.discard(e);
        throw e;
      }
      Statistics statistics = catalogue.store().read(Snapshot::statistics);
      catalogue.updateSearch(statistics.records(), invocation.messages());
      invocation.messages().clearStatus();
      invocation.print(
          "Packed %s and %s"
              .formatted(
                  ProgressDisplay.count(statistics.records(), "record"),
                  ProgressDisplay.count(statistics.quads(), "quad")));
      invocation.print("The store holds: " + LoadSummary.entities(report.entities()));
      return ExitStatus.OK;
    }
  }

  private static void requireNothingElse(ParseResult arguments, BuildManifest manifest) {
    if (!arguments.matchedPositionals().isEmpty()) {
      throw new UsageException("--built takes no files; load them afterwards");
    }
    for (OptionSpec option : arguments.matchedOptions()) {
      String name = option.longestName();
      if (name.equals("--base")) {
        if (!Iris.parse(option.getValue()).base().equals(manifest.base())) {
          throw new UsageException(
              "the build has the base %s, which cannot change; leave out --base"
                  .formatted(manifest.base()));
        }
      } else if (!OPTIONS.contains(name)) {
        throw new UsageException(name + " cannot be used with --built");
      }
    }
  }
}
