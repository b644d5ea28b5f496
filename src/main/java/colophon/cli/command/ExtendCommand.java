package colophon.cli.command;

import colophon.cli.run.Invocation;
import colophon.cli.run.OpenCatalogue;
import colophon.cli.run.StoreAccess;
import colophon.cli.run.StoreCreation;
import colophon.cli.terminal.ExitStatus;
import colophon.cli.terminal.ProgressDisplay;
import colophon.input.RuleFiles;
import colophon.model.Iris;
import colophon.model.Problem;
import colophon.model.Unit;
import colophon.model.UsageException;
import colophon.store.Store;
import colophon.store.WriteRefused;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.jena.graph.Graph;
import org.apache.jena.sparql.graph.GraphFactory;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code colophon extend}: adds, removes or lists a library's own rules, ontologies and shapes. */
@Command(
    name = "extend",
    description =
        "Adds or removes mapping rules, ontologies and shapes of your own, and publishes everything again.",
    footer = "%nWith no file and no --remove, it lists the extensions.")
public final class ExtendCommand implements Subcommand {
  @Mixin private final StoreOption store = new StoreOption();

  @Option(names = "--remove", paramLabel = "NAME", description = "An extension to take away.")
  private List<String> removed = new ArrayList<>();

  @Option(names = "--show", paramLabel = "NAME", description = "A rules file to print.")
  private @Nullable String shown;

  @Option(
      names = "--base",
      paramLabel = "IRI",
      description =
          "Rules create the store if there is none, with this start of every IRI (default: "
              + Iris.DEFAULT_BASE
              + ").")
  private @Nullable String base;

  @Parameters(
      paramLabel = "FILE",
      description =
          "Tables of rules, or RDF. Each is known by its file name, and replaces an earlier one of that name.")
  private List<String> files = new ArrayList<>();

  @Override
  public int run(Invocation invocation) throws IOException {
    if (files.contains("-")) {
      throw new UsageException(
          "an extension is known by its file name, so it cannot be standard input");
    }
    if (shown != null && !(files.isEmpty() && removed.isEmpty())) {
      throw new UsageException("--show goes with no file and no --remove");
    }
    Iris iris = Iris.parse(base == null ? Iris.DEFAULT_BASE : base);
    List<Path> tables = new ArrayList<>();
    List<String> rdf = new ArrayList<>();
    for (String file : files) {
      if (!file.isEmpty() && RuleFiles.isRuleFile(invocation.path(file))) {
        tables.add(invocation.path(file));
      } else {
        rdf.add(file);
      }
    }
    RulesOption.Rules rules = RulesOption.read(tables, invocation).orElse(null);
    if (rules == null) {
      return refused("the rules have faults", invocation);
    }
    // What is never to be stored has to be known before the first load.
    if (!tables.isEmpty() && removed.isEmpty() && !Store.exists(store.directory())) {
      try (OpenCatalogue catalogue = new StoreCreation(store.directory()).create(iris)) {
        invocation.print("Created an empty store in " + store.directory());
        return change(catalogue, rdf, rules.texts(), invocation);
      }
    }
    return StoreAccess.run(
        store.directory(),
        invocation,
        catalogue -> {
          if (base != null) {
            LoadTarget.checkBase(iris, catalogue.store());
          }
          return files.isEmpty() && removed.isEmpty()
              ? print(catalogue.store(), invocation)
              : change(catalogue, rdf, rules.texts(), invocation);
        });
  }

  private int print(Store opened, Invocation invocation) throws IOException {
    if (shown == null) {
      names(opened).forEach(invocation::print);
    } else if (opened.rules().containsKey(shown)) {
      invocation
          .out()
          .write(opened.rules().getOrDefault(shown, "").getBytes(StandardCharsets.UTF_8));
    } else {
      throw new UsageException("the store has no rules file named " + shown);
    }
    return ExitStatus.OK;
  }

  private static Set<String> names(Store opened) {
    Set<String> names = new TreeSet<>(opened.extensions());
    names.addAll(opened.rules().keySet());
    return names;
  }

  private int change(
      OpenCatalogue catalogue, List<String> rdf, Map<String, String> rules, Invocation invocation) {
    Store opened = catalogue.store();
    for (String name : removed) {
      if (!names(opened).contains(name)) {
        throw new UsageException("the store has no extension named " + name);
      }
    }
    Map<String, Graph> added = new TreeMap<>();
    List<Problem> problems = new ArrayList<>();
    new ReadingOptions()
        .inputs(rdf, opened.iris(), invocation)
        .forEach(unit -> problems.addAll(read(unit, added)));
    ProgressDisplay progress = new ProgressDisplay(invocation.messages());
    problems.forEach(progress::problem);
    if (problems.stream().anyMatch(Problem::refuses)) {
      return refused("a file cannot be read", invocation);
    }
    try {
      opened.extend(added, rules, Set.copyOf(removed), progress);
    } catch (WriteRefused e) {
      e.violations().forEach(violation -> progress.problem(violation.toProblem()));
      return refused(
          e.violations().isEmpty()
              ? String.valueOf(e.getMessage())
              : "the stored data would break a shape",
          invocation);
    }
    progress.finish("validate --store lists them all");
    catalogue.updateSearch();
    removed.forEach(name -> invocation.print("Removed " + name));
    rules.keySet().forEach(name -> invocation.print("Added the rules of " + name));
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
      throw new UsageException(
          unit.place() + ": an extension is RDF or rules; records go in with load");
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
