package colophon.cli.command;

import colophon.cli.run.Invocation;
import colophon.cli.run.OpenCatalogue;
import colophon.cli.run.ReportFile;
import colophon.cli.terminal.LoadSummary;
import colophon.cli.terminal.ProgressDisplay;
import colophon.model.Iris;
import colophon.model.UsageException;
import colophon.store.LoadListener;
import colophon.store.LoadReport;
import colophon.store.Store;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that {@code load} and {@code harvest} share, and how both tell of a load. */
final class LoadTarget {
  @Option(
      names = "--base",
      paramLabel = "IRI",
      description = "The start of every IRI of a new store (default: " + Iris.DEFAULT_BASE + ").")
  private @Nullable String base;

  @Option(
      names = "--source",
      paramLabel = "NAME",
      description = "Names the catalogue that the records come from (default: ${DEFAULT-VALUE}).")
  private String source = Iris.DEFAULT_SOURCE;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Write every problem and the counts as JSON; - for standard output.")
  private @Nullable Path reportFile;

  /** Those of a new store. */
  Iris iris() {
    return Iris.parse(base == null ? Iris.DEFAULT_BASE : base);
  }

  String source() {
    return Iris.checkSourceName(source);
  }

  void checkBase(Store store) {
    if (base != null) {
      checkBase(iris(), store);
    }
  }

  static void checkBase(Iris asked, Store store) {
    if (!asked.equals(store.iris())) {
      throw new UsageException(
          "the store in %s has the base %s, which cannot change to %s; leave out --base, or load a new store"
              .formatted(store.directory(), store.iris().base(), asked.base()));
    }
  }

  /** Runs the load, showing its progress and its problems. */
  LoadReport load(Function<LoadListener, LoadReport> load, Invocation invocation)
      throws IOException {
    ProgressDisplay progress = new ProgressDisplay(invocation.messages());
    LoadReport report =
        reportFile == null
            ? load.apply(progress)
            : ReportFile.around(load, progress, reportFile, invocation);
    progress.finish(reportFile == null ? "--report FILE lists them all" : "see the report");
    return report;
  }

  /** Updates the search index, prints the summary, and returns the exit status. */
  int finish(OpenCatalogue catalogue, LoadReport report, Invocation invocation) {
    if (report.committed()) {
      catalogue.updateSearch(report.stored(), invocation.messages());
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
