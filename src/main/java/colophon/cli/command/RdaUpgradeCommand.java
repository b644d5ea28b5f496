package colophon.cli.command;

import colophon.cli.run.Invocation;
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
import java.util.ArrayList;
import java.util.List;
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
    MarcWriter writer = MarcWriter.open(syntax, invocation.out());
    inputs.forEachMarcRecord(
        record -> {
          progress.progress("upgrading", ++read, 0);
          List<Problem> problems = upgrade(record, writer);
          // What the rules leave to a person is a list of work to do, so none of it is held back.
          problems.forEach(
              problem ->
                  invocation.messages().line(ProgressDisplay.describe(problem.at(record.place()))));
          if (problems.stream().anyMatch(Problem::refuses)) {
            refused++;
          } else if (!problems.isEmpty()) {
            warned++;
          }
        });
    writer.finish();
    invocation.conclude(LoadSummary.checked(read, refused, warned));
    return refused > 0 ? ExitStatus.REFUSED : ExitStatus.OK;
  }

  private List<Problem> upgrade(ReadRecord given, MarcWriter writer) {
    List<Problem> problems = new ArrayList<>(given.problems());
    if (given.record().isPresent()) {
      RdaUpgrade upgrade;
      try {
        upgrade = RdaUpgrade.of(given.record().get(), given.dialect());
      } catch (RuntimeException | StackOverflowError e) {
        return List.of(
            Problem.violation("upgrade-failed", "The record could not be upgraded: " + e));
      }
      problems.addAll(upgrade.problems());
      problems.addAll(writer.write(upgrade.record()));
    }
    return problems;
  }
}
