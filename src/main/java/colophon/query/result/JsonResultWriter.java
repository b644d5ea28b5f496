package colophon.query.result;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Iterator;
import java.util.List;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.vocabulary.XSD;

/** Writes SPARQL's JSON results. Jena's own writer takes longer than most queries do. */
final class JsonResultWriter {
  private static final JsonFactory FACTORY = new JsonFactory();

  private final JsonGenerator json;

  JsonResultWriter(OutputStream out) throws IOException {
    // Flushed but never closed: closing would complete the brackets of an answer that broke off.
    this.json = FACTORY.createGenerator(out);
  }

  void write(List<Var> variables, Iterator<Binding> rows) throws IOException {
    json.writeStartObject();
    json.writeObjectFieldStart("head");
    json.writeFieldName("vars");
    json.writeArray(Var.varNames(variables).toArray(String[]::new), 0, variables.size());
    json.writeEndObject();
    json.writeObjectFieldStart("results");
    json.writeArrayFieldStart("bindings");
    while (rows.hasNext()) {
      Binding row = rows.next();
      json.writeStartObject();
      for (Var variable : variables) {
        Node value = row.get(variable);
        if (value != null) {
          term(variable.getVarName(), value);
        }
      }
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
    json.writeEndObject();
    json.writeRaw('\n');
    json.flush();
  }

  private void term(String name, Node node) throws IOException {
    json.writeObjectFieldStart(name);
    if (node.isLiteral()) {
      literal(node);
    } else if (node.isTripleTerm()) {
      json.writeStringField("type", "triple");
      json.writeObjectFieldStart("value");
      term("subject", node.getTriple().getSubject());
      term("predicate", node.getTriple().getPredicate());
      term("object", node.getTriple().getObject());
      json.writeEndObject();
    } else {
      json.writeStringField("type", node.isURI() ? "uri" : "bnode");
      json.writeStringField("value", node.isURI() ? node.getURI() : node.getBlankNodeLabel());
    }
    json.writeEndObject();
  }

  private void literal(Node node) throws IOException {
    json.writeStringField("type", "literal");
    json.writeStringField("value", node.getLiteralLexicalForm());
    if (!node.getLiteralLanguage().isEmpty()) {
      json.writeStringField("xml:lang", node.getLiteralLanguage());
      if (node.getLiteralBaseDirection() != null) {
        json.writeStringField("its:dir", node.getLiteralBaseDirection().direction());
      }
    } else if (!node.getLiteralDatatypeURI().equals(XSD.xstring.getURI())) {
      json.writeStringField("datatype", node.getLiteralDatatypeURI());
    }
  }
}
