package colophon.cli.command;

import colophon.cli.run.Invocation;
import colophon.cli.run.StoreAccess;
import colophon.cli.terminal.ExitStatus;
import colophon.cli.terminal.LoadSummary;
import colophon.cli.terminal.ProgressDisplay;
import colophon.model.Iris;
import colophon.model.Units;
import colophon.rdf.RdfFormat;
import colophon.rdf.RdfWriter;
import colophon.store.LoadOptions;
import colophon.store.LoadReport;
import colophon.store.Snapshot;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Comparator;
import java.util.List;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.Quad;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code colophon convert}: turns input files into RDF, and keeps no store. */
@Command(
    name = "convert",
    description = "Prints the triples that a load would assert, with no store.")
public final class ConvertCommand implements Subcommand {
  @Mixin private final ReadingOptions reading = new ReadingOptions();
  @Mixin private final RulesOption ownRules = new RulesOption();

  @Option(
      names = "--base",
      paramLabel = "IRI",
      description = "The start of every IRI that is minted (default: ${DEFAULT-VALUE}).")
  private String base = Iris.DEFAULT_BASE;

  @Option(names = "--format", paramLabel = "F", description = ExportCommand.FORMATS)
  private String format = "ntriples";

  @Parameters(arity = "1..*", paramLabel = "FILE", description = ReadingOptions.FILES)
  private List<String> files = List.of();

  @Override
  public int run(Invocation invocation) throws IOException {
    Iris iris = Iris.parse(base);
    RdfFormat syntax = RdfFormat.named(format);
    RulesOption.Rules rules = ownRules.read(invocation).orElse(null);
    if (rules == null) {
      return ExitStatus.REFUSED;
    }
    Units units = reading.inputs(files, rules.source(), iris, invocation);
    return StoreAccess.temporary(
        iris,
        catalogue -> {
          rules.addTo(catalogue.store());
          ProgressDisplay progress = new ProgressDisplay(invocation.messages());
          LoadReport report =
              catalogue.store().load(units, LoadOptions.into(rules.source()), progress);
          progress.finish("validate lists them all");
          try (Snapshot snapshot = catalogue.store().snapshot()) {
            print(snapshot, rules.source(), syntax, invocation.out());
          }
          return LoadSummary.status(report);
        });
  }

  /** A graph that an RDF file named keeps its name, if the syntax has a place for it. */
  private static void print(Snapshot snapshot, String source, RdfFormat syntax, OutputStream out) {
    Iris iris = snapshot.iris();
    Node main = iris.graph(source);
    List<Node> graphs =
        snapshot.statistics().graphs().keySet().stream()
            .filter(
                graph ->
                    !iris.derivedGraphs().contains(graph) && !graph.equals(iris.ontologyGraph()))
            .sorted(Comparator.comparing(Node::toString))
            .toList();
    DatasetGraph dataset = snapshot.dataset();
    RdfWriter writer = RdfWriter.open(syntax, out, snapshot.ontology().prefixes().getNsPrefixMap());
    for (int i = 0; i < graphs.size(); i++) {
      Node name = graphs.get(i).equals(main) ? Quad.defaultGraphIRI : graphs.get(i);
      List<Node> printed = syntax.hasGraphs() ? List.of() : graphs.subList(0, i);
      dataset.stream(graphs.get(i), Node.ANY, Node.ANY, Node.ANY)
          .map(Quad::asTriple)
          .filter(triple -> !isInAny(printed, triple, dataset))
          .forEach(triple -> writer.accept(Quad.create(name, triple)));
    }
    writer.finish();
  }

  private static boolean isInAny(List<Node> graphs, Triple triple, DatasetGraph dataset) {
    return graphs.stream().anyMatch(graph -> dataset.contains(Quad.create(graph, triple)));
  }
}
