package colophon.cli.command;

import colophon.cli.run.Invocation;
import colophon.cli.run.StoreAccess;
import colophon.cli.terminal.ExitStatus;
import colophon.rdf.RdfFormat;
import colophon.rdf.RdfWriter;
import colophon.store.Snapshot;
import java.io.IOException;
import java.io.OutputStream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Quad;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code colophon export}: writes a store's public statements in an RDF format. */
@Command(
    name = "export",
    description = "Prints every public quad of a store.",
    footer = "%nA format that has no named graphs gets their union.")
public final class ExportCommand implements Subcommand {
  static final String FORMATS =
      "ntriples, nquads, turtle, trig, rdfxml, jsonld, ndjsonld or binary (default: ${DEFAULT-VALUE}).";

  @Mixin private final StoreOption store = new StoreOption();

  @Option(names = "--format", paramLabel = "F", description = FORMATS)
  private String format = "nquads";

  @Override
  public int run(Invocation invocation) throws IOException {
    RdfFormat syntax = RdfFormat.named(format);
    return StoreAccess.run(
        store.directory(),
        invocation,
        catalogue -> catalogue.store().read(snapshot -> print(snapshot, syntax, invocation.out())));
  }

  private static int print(Snapshot snapshot, RdfFormat syntax, OutputStream out) {
    RdfWriter writer = RdfWriter.open(syntax, out, snapshot.ontology().prefixes().getNsPrefixMap());
    if (syntax.hasGraphs()) {
      snapshot.dataset().findNG(Node.ANY, Node.ANY, Node.ANY, Node.ANY).forEachRemaining(writer);
    } else {
      snapshot
          .graph()
          .find()
          .forEach(triple -> writer.accept(Quad.create(Quad.defaultGraphIRI, triple)));
    }
    writer.finish();
    return ExitStatus.OK;
  }
}
