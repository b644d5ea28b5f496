package colophon.rdf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.StringReader;
import java.util.List;
import no.hasmac.jsonld.document.JsonDocument;
import no.hasmac.jsonld.loader.DocumentLoader;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.riot.system.ParserProfile;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.sparql.core.Quad;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Triple;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.rio.RDFParser;
import org.eclipse.rdf4j.rio.binary.BinaryRDFParser;
import org.eclipse.rdf4j.rio.helpers.AbstractRDFHandler;
import org.eclipse.rdf4j.rio.helpers.BasicParserSettings;
import org.eclipse.rdf4j.rio.jsonld.JSONLDSettings;
import org.eclipse.rdf4j.rio.ndjsonld.NDJSONLDParser;

/** Reads, through RDF4J's Rio, the formats that Jena lacks. */
final class RioParser extends AbstractRDFHandler {
  private final RdfReader settings;
  private final ParserProfile profile;
  private final StreamRDF output;
  private long statements;

  RioParser(RdfReader settings, ParserProfile profile, StreamRDF output) {
    this.settings = settings;
    this.profile = profile;
    this.output = output;
  }

  void binary(InputStream in) {
    try {
      configure(new BinaryRDFParser()).parse(in, settings.base());
    } catch (IOException | OutOfMemoryError e) {
      // Rio allocates whatever length the file states, and a damaged one can state gigabytes.
      String fault = e instanceof EOFException ? "cut off" : "damaged";
      throw new RdfSyntaxException(
          SyntaxPrechecks.SYNTAX,
          "The Binary RDF is " + fault + " after " + statements + " statements.",
          0,
          0);
    }
  }

  void lines(InputStream in) throws IOException {
    RDFParser parser = configure(new NDJSONLDParser());
    DocumentLoader known =
        (iri, unused) -> JsonDocument.of(new StringReader(JsonLdParser.context(settings, iri)));
    parser.set(JSONLDSettings.DOCUMENT_LOADER, known);
    // Otherwise it drops a statement with a malformed IRI, and goes on.
    parser.set(JSONLDSettings.EXCEPTION_ON_WARNING, true);
    // Rio fails at an empty line.
    List<String> lines =
        new BufferedReader(new InputStreamReader(in, UTF_8))
            .lines()
            .filter(line -> !line.isBlank())
            .toList();
    parser.parse(new StringReader(String.join("\n", lines)), settings.base());
    new JsonLdParser(settings, profile, output).checkKeys("[" + String.join(",", lines) + "]");
  }

  private RDFParser configure(RDFParser parser) {
    return parser.set(BasicParserSettings.PRESERVE_BNODE_IDS, true).setRDFHandler(this);
  }

  @Override
  public void handleStatement(Statement statement) {
    Value graph = statement.getContext();
    output.quad(
        Quad.create(
            graph == null ? Quad.defaultGraphIRI : node(graph, 0),
            node(statement.getSubject(), 0),
            node(statement.getPredicate(), 0),
            node(statement.getObject(), 0)));
    statements++;
  }

  private Node node(Value value, int depth) {
    if (depth > settings.maxNesting()) {
      throw RdfSyntaxException.tooDeep(settings.maxNesting(), 0, 0);
    }
    if (value instanceof Triple triple) {
      return NodeFactory.createTripleTerm(
          node(triple.getSubject(), depth + 1),
          node(triple.getPredicate(), depth + 1),
          node(triple.getObject(), depth + 1));
    }
    if (value instanceof Literal literal) {
      return literal.getLanguage().isPresent()
          ? NodeFactory.createLiteralLang(literal.getLabel(), literal.getLanguage().get())
          : profile.createTypedLiteral(
              literal.getLabel(), NodeFactory.getType(literal.getDatatype().stringValue()), 0, 0);
    }
    return value.isBNode()
        ? profile.createBlankNode(null, value.stringValue(), 0, 0)
        : profile.createURI(value.stringValue(), 0, 0);
  }
}
