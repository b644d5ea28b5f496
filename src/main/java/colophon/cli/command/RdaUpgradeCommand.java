package colophon.cli.command;

import colophon.cli.run.Invocation;
import colophon.cli.run.WorklistFile;
import colophon.cli.terminal.ExitStatus;
import colophon.cli.terminal.LoadSummary;
import colophon.cli.terminal.ProgressDisplay;
import colophon.input.Inputs;
import colophon.marc.read.ReadRecord;
import colophon.marc.upgrade.RdaUpgrade;
import colophon.marc.write.MarcFormat;
import colophon.marc.write.MarcWriter;
import colophon.model.Iris;
import colophon.model.Problem;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code colophon rda-upgrade}: reads MARC records and writes them upgraded to RDA. */
@Command(name = "rda-upgrade", description = "Prints MARC records upgraded to RDA.")
public final class RdaUpgradeCommand implements Subcommand {
  @Mixin private final ReadingOptions reading = new ReadingOptions();

  @Option(
      names = "--format",
      paramLabel = "F",
      description = "marcxml, iso2709, mrk or json (default: ${DEFAULT-VALUE}).")
  private String format = "marcxml";

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description =
          "Writes what is left to a cataloguer as a table: CSV, or TSV or JSON if FILE is so named. With -, prints the table in the place of the records.")
  private @Nullable Path report;

  @Parameters(arity = "1..*", paramLabel = "FILE", description = ReadingOptions.FILES)
  private List<String> files = List.of();

  private long read;
  private long refused;
  private long warned;

  @Override
  public int run(Invocation invocation) throws IOException {
    MarcFormat syntax = MarcFormat.named(format);
    Inputs inputs = reading.inputs(files, Iris.parse(Iris.DEFAULT_BASE), invocation);
    ProgressDisplay progress = new ProgressDisplay(invocation.messages());
    boolean printed = !Invocation.STANDARD_STREAM.equals(report);
    try (WorklistFile worklist = report == null ? null : WorklistFile.open(report, invocation)) {
      MarcWriter writer =
          MarcWriter.open(syntax, printed ? invocation.out() : OutputStream.nullOutputStream());
      inputs.forEachMarcRecord(
          record -> {
            progress.progress("upgrading", ++read, 0);
            List<Problem> problems = upgrade(record, writer, worklist);
            // What the rules leave to a person is a list of work to do, so none of it is held back.
            problems.forEach(
                problem ->
                    invocation
                        .messages()
                        .line(ProgressDisplay.describe(problem.at(record.place()))));
            refused += problems.stream().anyMatch(Problem::refuses) ? 1 : 0;
          });
      writer.finish();
    }
    invocation.conclude(LoadSummary.checked(read, refused, warned));
    return refused > 0 ? ExitStatus.REFUSED : ExitStatus.OK;
  }

  /** Returns the problems to print. With a worklist, those are only the faults of the file. */
  private List<Problem> upgrade(
      ReadRecord given, MarcWriter writer, @Nullable WorklistFile worklist) {
    List<Problem> problems = new ArrayList<>(given.problems());
    boolean listed = false;
    if (given.record().isPresent()) {
      RdaUpgrade upgrade;
      try {
        upgrade = RdaUpgrade.reviewed(given.record().get(), given.dialect());
      } catch (RuntimeException | StackOverflowError e) {
        return List.of(
            Problem.violation("upgrade-failed", "The record could not be upgraded: " + e));
      }
      if (worklist == null) {
        problems.addAll(upgrade.problems());
      } else {
        worklist.add(upgrade.record(), given.place(), upgrade.worklist());
        listed = !upgrade.worklist().isEmpty();
      }
      problems.addAll(writer.write(upgrade.record()));
    }
    warned +=
        (listed || !problems.isEmpty()) && problems.stream().noneMatch(Problem::refuses) ? 1 : 0;
    return problems;
  }
}
