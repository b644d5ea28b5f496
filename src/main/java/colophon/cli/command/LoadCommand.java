package colophon.cli.command;

import colophon.cli.run.Invocation;
import colophon.cli.run.OpenCatalogue;
import colophon.cli.run.ReportFile;
import colophon.cli.run.StoreAccess;
import colophon.cli.run.StoreCreation;
import colophon.cli.terminal.LoadSummary;
import colophon.cli.terminal.ProgressDisplay;
import colophon.model.Iris;
import colophon.model.Units;
import colophon.model.UsageException;
import colophon.store.LoadListener;
import colophon.store.LoadOptions;
import colophon.store.LoadReport;
import colophon.store.Store;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code colophon load}: reads files into a store, which it creates if there is none. */
@Command(name = "load", description = "Creates or updates a store from MARC, ISBDM tables and RDF.")
public final class LoadCommand implements Subcommand {
  @Mixin private final StoreOption store = new StoreOption();
  @Mixin private final ReadingOptions reading = new ReadingOptions();

  @Option(
      names = "--base",
      paramLabel = "IRI",
      description = "The start of every IRI of a new store (default: " + Iris.DEFAULT_BASE + ").")
  private @Nullable String base;

  @Option(
      names = "--source",
      paramLabel = "NAME",
      description = "Names the catalogue that the files come from (default: ${DEFAULT-VALUE}).")
  private String source = Iris.DEFAULT_SOURCE;

  @Option(names = "--replace", description = "Remove what the source had and these files lack.")
  private boolean replace;

  @Option(names = "--strict", description = "Store nothing if anything is refused.")
  private boolean strict;

  @Option(names = "--dry-run", description = "Do everything but store the result.")
  private boolean dryRun;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Write every problem and the counts as JSON; - for standard output.")
  private @Nullable Path reportFile;

  @Parameters(arity = "1..*", paramLabel = "FILE", description = ReadingOptions.FILES)
  private List<String> files = List.of();

  @Override
  public int run(Invocation invocation) throws IOException {
    Iris iris = Iris.parse(base == null ? Iris.DEFAULT_BASE : base);
    if (Store.exists(store.directory())) {
      return StoreAccess.run(
          store.directory(),
          invocation,
          catalogue -> {
            if (base != null) {
              checkBase(iris, catalogue.store());
            }
            Units units = units(catalogue.store().iris(), invocation);
            return finish(catalogue, load(catalogue, units, invocation), invocation);
          });
    }
    Units units = units(iris, invocation);
    if (dryRun) {
      return StoreAccess.temporary(
          iris, catalogue -> finish(catalogue, load(catalogue, units, invocation), invocation));
    }
    StoreCreation fresh = new StoreCreation(store.directory());
    try (OpenCatalogue catalogue = fresh.create(iris)) {
      LoadReport report;
      try {
        report = load(catalogue, units, invocation);
      } catch (IOException | RuntimeException | Error e) {
        fresh.discard(e);
        throw e;
      }
      return finish(catalogue, report, invocation);
    }
  }

  private Units units(Iris iris, Invocation invocation) {
    return reading.inputs(files, Iris.checkSourceName(source), iris, invocation);
  }

  static void checkBase(Iris asked, Store store) {
    if (!asked.equals(store.iris())) {
      throw new UsageException(
          "the store in %s has the base %s, which cannot change to %s; leave out --base, or load a new store"
              .formatted(store.directory(), store.iris().base(), asked.base()));
    }
  }

  private LoadReport load(OpenCatalogue catalogue, Units units, Invocation invocation)
      throws IOException {
    ProgressDisplay progress = new ProgressDisplay(invocation.messages());
    LoadOptions options = new LoadOptions(source, replace, strict, dryRun);
    Function<LoadListener, LoadReport> load =
        listener -> catalogue.store().load(units, options, listener);
    LoadReport report =
        reportFile == null
            ? load.apply(progress)
            : ReportFile.around(load, progress, reportFile, invocation);
    progress.finish(reportFile == null ? "--report FILE lists them all" : "see the report");
    return report;
  }

  private int finish(OpenCatalogue catalogue, LoadReport report, Invocation invocation) {
    if (report.committed()) {
      if (report.stored() >= ProgressDisplay.MANY_RECORDS) {
        invocation.messages().status("updating the search index");
      }
      catalogue.updateSearch();
    }
    Consumer<String> output =
        Invocation.STANDARD_STREAM.equals(reportFile)
            ? invocation.messages()::line
            : invocation::print;
    invocation.messages().clearStatus();
    LoadSummary.of(report).forEach(output);
    return LoadSummary.status(report);
  }
}
