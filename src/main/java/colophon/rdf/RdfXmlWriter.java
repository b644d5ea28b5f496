package colophon.rdf;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.util.SplitIRI;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.XSD;

/** Plain RDF/XML, with a description for each run of statements about one subject. */
final class RdfXmlWriter implements RdfWriter {
  private static final String FORMAT = "RDF/XML";
  private static final String END_DESCRIPTION = "  </rdf:Description>\n";

  private final Writer out;
  private final Map<String, String> prefixByNamespace = new HashMap<>(Map.of(RDF.uri, "rdf"));
  private Node subject = Node.ANY;

  RdfXmlWriter(OutputStream out, Map<String, String> prefixes) {
    this.out = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<rdf:RDF xmlns:rdf=\"" + RDF.uri + "\"");
    for (Map.Entry<String, String> entry : new TreeMap<>(prefixes).entrySet()) {
      String prefix = entry.getKey();
      boolean usable = !prefix.isEmpty() && !prefix.equals("rdf") && !prefix.startsWith("xml");
      if (usable && prefixByNamespace.putIfAbsent(entry.getValue(), prefix) == null) {
        write("\n    xmlns:" + prefix + "=\"" + escape(entry.getValue()) + "\"");
      }
    }
    write(">\n");
  }

  @Override
  public void accept(Quad quad) {
    if (!quad.getSubject().equals(subject)) {
      write(subject.isConcrete() ? END_DESCRIPTION : "");
      subject = quad.getSubject();
      write("  <rdf:Description" + reference(subject, "about") + ">\n");
    }
    String property = quad.getPredicate().getURI();
    int split = SplitIRI.splitXML(property);
    if (split == property.length()) {
      throw InexpressibleTermException.in(FORMAT, quad.getPredicate());
    }
    String namespace = property.substring(0, split);
    String prefix = prefixByNamespace.get(namespace);
    String name = (prefix == null ? "" : prefix + ":") + property.substring(split);
    write("    <" + name + (prefix == null ? " xmlns=\"" + escape(namespace) + "\"" : ""));
    Node object = quad.getObject();
    write(
        object.isLiteral()
            ? literal(object) + "</" + name + ">\n"
            : reference(object, "resource") + "/>\n");
  }

  @Override
  public void finish() {
    write((subject.isConcrete() ? END_DESCRIPTION : "") + "</rdf:RDF>\n");
    try {
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String reference(Node node, String attribute) {
    InexpressibleTermException.check(node, FORMAT);
    return node.isURI()
        ? " rdf:" + attribute + "=\"" + escape(node.getURI()) + "\""
        : " rdf:nodeID=\"" + NodeFmtLib.encodeBNodeLabel(node.getBlankNodeLabel()) + "\"";
  }

  private static String literal(Node literal) {
    InexpressibleTermException.check(literal, FORMAT);
    String text = literal.getLiteralLexicalForm();
    if (text.chars().anyMatch(c -> (c < ' ' && "\t\n\r".indexOf(c) < 0) || c >= 0xFFFE)) {
      throw InexpressibleTermException.in(FORMAT, literal);
    }
    String type = literal.getLiteralDatatypeURI();
    if (!literal.getLiteralLanguage().isEmpty()) {
      return " xml:lang=\"" + escape(literal.getLiteralLanguage()) + "\">" + escape(text);
    }
    return (type.equals(XSD.xstring.getURI()) ? "" : " rdf:datatype=\"" + escape(type) + "\"")
        + ">"
        + escape(text);
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("\r", "&#13;");
  }

  private void write(String xml) {
    try {
      out.write(xml);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
