package colophon.rdf;

import java.io.OutputStream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Quad;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.rio.binary.BinaryRDFWriter;

/** Writes RDF4J's Binary RDF format, for which Jena has no writer. */
final class BinaryRdfWriter implements RdfWriter {
  private static final ValueFactory VALUES = SimpleValueFactory.getInstance();

  private final BinaryRDFWriter writer;

  BinaryRdfWriter(OutputStream out) {
    writer = new BinaryRDFWriter(out);
    writer.startRDF();
  }

  @Override
  public void accept(Quad quad) {
    writer.handleStatement(
        VALUES.createStatement(
            (Resource) value(quad.getSubject()),
            (IRI) value(quad.getPredicate()),
            value(quad.getObject()),
            quad.isDefaultGraph() ? null : (Resource) value(quad.getGraph())));
  }

  @Override
  public void finish() {
    writer.endRDF();
  }

  private static Value value(Node node) {
    if (node.isURI()) {
      return VALUES.createIRI(node.getURI());
    }
    if (node.isBlank()) {
      return VALUES.createBNode(node.getBlankNodeLabel());
    }
    if (node.isTripleTerm()) {
      Triple triple = node.getTriple();
      return VALUES.createTriple(
          (Resource) value(triple.getSubject()),
          (IRI) value(triple.getPredicate()),
          value(triple.getObject()));
    }
    InexpressibleTerms.check(node, "Binary RDF");
    return node.getLiteralLanguage().isEmpty()
        ? VALUES.createLiteral(
            node.getLiteralLexicalForm(), VALUES.createIRI(node.getLiteralDatatypeURI()))
        : VALUES.createLiteral(node.getLiteralLexicalForm(), node.getLiteralLanguage());
  }
}
