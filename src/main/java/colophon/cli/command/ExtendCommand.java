package colophon.cli.command;

import colophon.cli.run.Invocation;
import colophon.cli.run.OpenCatalogue;
import colophon.cli.run.StoreAccess;
import colophon.cli.terminal.ExitStatus;
import colophon.cli.terminal.ProgressDisplay;
import colophon.model.Problem;
import colophon.model.Unit;
import colophon.model.UsageException;
import colophon.store.Store;
import colophon.store.WriteRefused;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.jena.graph.Graph;
import org.apache.jena.sparql.graph.GraphFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code colophon extend}: adds, removes or lists a library's own ontologies and shapes. */
@Command(
    name = "extend",
    description =
        "Adds or removes ontologies and shapes of your own, and derives everything again.",
    footer = "%nWith no file and no --remove, it lists the extensions.")
public final class ExtendCommand implements Subcommand {
  @Mixin private final StoreOption store = new StoreOption();

  @Option(names = "--remove", paramLabel = "NAME", description = "An extension to take away.")
  private List<String> removed = new ArrayList<>();

  @Parameters(
      paramLabel = "FILE",
      description =
          "RDF files. Each is known by its file name, and replaces an earlier one of that name.")
  private List<String> files = new ArrayList<>();

  @Override
  public int run(Invocation invocation) throws IOException {
    if (files.contains("-")) {
      throw new UsageException(
          "an extension is known by its file name, so it cannot be standard input");
    }
    return StoreAccess.run(store.directory(), invocation, catalogue -> run(catalogue, invocation));
  }

  private int run(OpenCatalogue catalogue, Invocation invocation) {
    Store opened = catalogue.store();
    if (files.isEmpty() && removed.isEmpty()) {
      opened.extensions().forEach(invocation::print);
      return ExitStatus.OK;
    }
    for (String name : removed) {
      if (!opened.extensions().contains(name)) {
        throw new UsageException("the store has no extension named " + name);
      }
    }
    Map<String, Graph> added = new TreeMap<>();
    List<Problem> problems = new ArrayList<>();
    new ReadingOptions()
        .inputs(files, opened.iris(), invocation)
        .forEach(unit -> problems.addAll(read(unit, added)));
    ProgressDisplay progress = new ProgressDisplay(invocation.messages());
    problems.forEach(progress::problem);
    if (problems.stream().anyMatch(Problem::refuses)) {
      return refused("a file cannot be read", invocation);
    }
    try {
      opened.extend(added, Set.copyOf(removed), progress);
    } catch (WriteRefused e) {
      e.violations().forEach(violation -> progress.problem(violation.toProblem()));
      return refused("the stored data would break a shape", invocation);
    }
    progress.finish("validate --store lists them all");
    catalogue.updateSearch();
    removed.forEach(name -> invocation.print("Removed " + name));
    added.forEach(
        (name, graph) ->
            invocation.print(
                "Added " + name + ", " + ProgressDisplay.count(graph.size(), "triple")));
    return ExitStatus.OK;
  }

  private static List<Problem> read(Unit unit, Map<String, Graph> added) {
    if (unit instanceof Unit.Unreadable) {
      return unit.problems();
    }
    if (!(unit instanceof Unit.Rdf rdf)) {
      throw new UsageException(unit.place() + ": an extension is RDF; records go in with load");
    }
    String name = Path.of(rdf.place()).getFileName().toString();
    Graph graph = GraphFactory.createDefaultGraph();
    if (added.put(name, graph) != null) {
      throw new UsageException("two of the files are named " + name);
    }
    return rdf.quads().parse(quad -> graph.add(quad.asTriple()));
  }

  private static int refused(String reason, Invocation invocation) {
    invocation.messages().line("colophon: nothing was changed, because " + reason);
    return ExitStatus.REFUSED;
  }
}
