package colophon.rdf;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.XSD;

/**
 * Expanded JSON-LD, with a line for each run of statements about one subject. The libraries'
 * writers hold the whole dataset in memory.
 */
final class ExpandedJsonLdWriter implements RdfWriter {
  private static final int LONGEST_RUN = 1000;

  private final Writer out;
  private final boolean delimited;
  private final List<Quad> run = new ArrayList<>();
  private boolean begun;

  /** With {@code delimited} the lines are NDJSON-LD, and without it the members of one array. */
  ExpandedJsonLdWriter(OutputStream out, boolean delimited) {
    this.out = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    this.delimited = delimited;
  }

  @Override
  public void accept(Quad quad) {
    if (!run.isEmpty()
        && (run.size() == LONGEST_RUN
            || !run.getFirst().getSubject().equals(quad.getSubject())
            || !run.getFirst().getGraph().equals(quad.getGraph()))) {
      writeRun();
    }
    run.add(quad);
  }

  @Override
  public void finish() {
    if (!run.isEmpty()) {
      writeRun();
    }
    try {
      out.append(delimited ? "" : begun ? "\n]\n" : "[]\n").flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void writeRun() {
    Quad first = run.getFirst();
    ObjectNode node = term(first.getSubject());
    for (Quad quad : run) {
      if (quad.getPredicate().equals(RDF.Nodes.type) && quad.getObject().isURI()) {
        node.withArrayProperty("@type").add(quad.getObject().getURI());
      } else {
        node.withArrayProperty(quad.getPredicate().getURI()).add(term(quad.getObject()));
      }
    }
    ObjectNode line = first.isDefaultGraph() ? node : term(first.getGraph());
    if (!first.isDefaultGraph()) {
      line.putArray("@graph").add(node);
    }
    try {
      out.append(delimited ? "" : begun ? ",\n" : "[\n")
          .append(line.toString())
          .append(delimited ? "\n" : "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    begun = true;
    run.clear();
  }

  private static ObjectNode term(Node node) {
    InexpressibleTerms.check(node, "JSON-LD");
    ObjectNode term = JsonNodeFactory.instance.objectNode();
    if (!node.isLiteral()) {
      return term.put("@id", node.isURI() ? node.getURI() : NodeFmtLib.strNT(node));
    }
    term.put("@value", node.getLiteralLexicalForm());
    if (!node.getLiteralLanguage().isEmpty()) {
      return term.put("@language", node.getLiteralLanguage());
    }
    String type = node.getLiteralDatatypeURI();
    return type.equals(XSD.xstring.getURI()) ? term : term.put("@type", type);
  }
}
