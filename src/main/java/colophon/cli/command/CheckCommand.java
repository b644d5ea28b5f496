package colophon.cli.command;

import static colophon.cli.terminal.ProgressDisplay.count;

import colophon.cli.run.Invocation;
import colophon.cli.run.OpenCatalogue;
import colophon.cli.run.StoreAccess;
import colophon.cli.terminal.ExitStatus;
import colophon.cli.terminal.ProgressDisplay;
import colophon.store.CheckReport;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code colophon check}: reports, and can repair, where a store differs from its sources. */
@Command(
    name = "check",
    description = "Compares the graphs and the search index with what their sources give.",
    footer = "%nThe exit status is 3 if a difference is found and not repaired.")
public final class CheckCommand implements Subcommand {
  @Mixin private final StoreOption store = new StoreOption();

  @Option(names = "--repair", description = "Mend the differences.")
  private boolean repair;

  @Override
  public int run(Invocation invocation) throws IOException {
    return StoreAccess.run(
        store.directory(), invocation, catalogue -> check(catalogue, invocation));
  }

  private int check(OpenCatalogue catalogue, Invocation invocation) {
    CheckReport graphs =
        catalogue.store().check(repair, new ProgressDisplay(invocation.messages()));
    invocation.messages().clearStatus();
    print("Graphs: " + count(graphs.quads(), "quad"), graphs, invocation);
    if (!catalogue.store().isRecomputable()) {
      invocation.print(
          "  Only the indexes and the counts were compared: this replica lacks the source records, or another build mapped them.");
    }

    CheckReport index = catalogue.search().check();
    if (repair && index.differences() > 0) {
      catalogue.search().repair();
    }
    print("Search index: " + count(index.quads(), "document"), index, invocation);

    if (repair || graphs.differences() + index.differences() == 0) {
      return ExitStatus.OK;
    }
    String advice =
        catalogue.store().primary().isPresent()
            ? "check its primary, and empty the replica's folder to have it copied afresh"
            : "run check --repair";
    invocation.messages().line("colophon: the store differs from its sources; " + advice);
    return ExitStatus.FAILED;
  }

  private void print(String checked, CheckReport report, Invocation invocation) {
    String outcome =
        report.differences() == 0
            ? "no differences"
            : count(report.differences(), "difference") + (repair ? ", repaired" : "");
    invocation.print(checked + ", " + outcome);
    report.examples().forEach(example -> invocation.print("  " + example));
  }
}
