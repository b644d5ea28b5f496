package colophon.cli.command;

import colophon.cli.run.Invocation;
import colophon.cli.run.StoreAccess;
import colophon.cli.terminal.ExitStatus;
import colophon.cli.terminal.LoadSummary;
import colophon.cli.terminal.ProgressDisplay;
import colophon.model.Finding;
import colophon.model.Iris;
import colophon.model.Problem;
import colophon.model.Units;
import colophon.model.UsageException;
import colophon.store.LoadListener;
import colophon.store.LoadOptions;
import colophon.store.LoadReport;
import colophon.store.Snapshot;
import colophon.store.Store;
import colophon.validate.CompletenessProfile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code colophon validate}: reports the problems of files or of a store, and changes nothing. */
@Command(
    name = "validate",
    description = "Prints what is wrong with files or with a store, and stores nothing.")
public final class ValidateCommand implements Subcommand {
  @Mixin private final ReadingOptions reading = new ReadingOptions();
  @Mixin private final RulesOption ownRules = new RulesOption();

  @Option(names = "--store", paramLabel = "DIR", description = "A store, in the place of files.")
  private @Nullable Path directory;

  @Option(
      names = "--profile",
      paramLabel = "NAME",
      description = "Report how far the catalogue meets a profile, such as frbr-basic.")
  private @Nullable String profileName;

  @Parameters(paramLabel = "FILE", description = ReadingOptions.FILES)
  private List<String> files = new ArrayList<>();

  @Override
  public int run(Invocation invocation) throws IOException {
    if (files.isEmpty() == (directory == null)) {
      throw new UsageException("validate needs either files or --store, and not both");
    }
    if (directory != null && ownRules.isGiven()) {
      throw new UsageException("--rules is for files; extend adds rules to a store");
    }
    Optional<CompletenessProfile> profile =
        Optional.ofNullable(profileName).map(CompletenessProfile::named);
    if (directory != null) {
      return StoreAccess.run(
          directory,
          invocation,
          catalogue -> {
            if (profile.isPresent()) {
              return measure(profile.get(), catalogue.store(), invocation);
            }
            return catalogue.store().read(snapshot -> listFindings(snapshot, invocation));
          });
    }
    Iris iris = Iris.parse(Iris.DEFAULT_BASE);
    RulesOption.Rules rules = ownRules.read(invocation).orElse(null);
    if (rules == null) {
      return ExitStatus.REFUSED;
    }
    Units units = reading.inputs(files, rules.source(), iris, invocation);
    return StoreAccess.temporary(
        iris, catalogue -> validate(units, rules, profile, catalogue.store(), invocation));
  }

  /** With a profile, the result is its table, and the problems are warnings beside it. */
  private static int validate(
      Units units,
      RulesOption.Rules rules,
      Optional<CompletenessProfile> profile,
      Store store,
      Invocation invocation) {
    rules.addTo(store);
    ProgressDisplay progress = new ProgressDisplay(invocation.messages());
    LoadOptions options = new LoadOptions(rules.source(), false, false, profile.isEmpty());
    LoadReport report =
        store.load(units, options, profile.isPresent() ? progress : printing(progress, invocation));
    progress.finish("validate without --profile lists them all");
    profile.ifPresent(named -> measure(named, store, invocation));
    invocation.conclude(LoadSummary.checked(report));
    return LoadSummary.status(report);
  }

  private static LoadListener printing(ProgressDisplay progress, Invocation invocation) {
    return new LoadListener() {
      @Override
      public void progress(String phase, long done, long total) {
        progress.progress(phase, done, total);
      }

      @Override
      public void problem(Problem problem) {
        invocation.print(ProgressDisplay.describe(problem));
      }
    };
  }

  private static int listFindings(Snapshot snapshot, Invocation invocation) {
    LongAdder found = new LongAdder();
    try (Stream<Finding> findings = snapshot.findings()) {
      findings.forEach(
          finding -> {
            found.increment();
            invocation.print(ProgressDisplay.describe(finding.toProblem()));
          });
    }
    invocation.conclude("No violations, " + ProgressDisplay.count(found.sum(), "warning"));
    return ExitStatus.OK;
  }

  private static int measure(CompletenessProfile profile, Store store, Invocation invocation) {
    CompletenessProfile.table(store.read(snapshot -> profile.measure(snapshot.graph())))
        .forEach(invocation::print);
    return ExitStatus.OK;
  }
}
