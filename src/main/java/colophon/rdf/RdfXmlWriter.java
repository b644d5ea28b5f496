package colophon.rdf;

import colophon.text.XmlText;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import javax.xml.XMLConstants;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.util.SplitIRI;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.XSD;

/**
 * Writes plain RDF/XML, with a description for each run of statements about one subject. Exports,
 * linked data pages and OAI-PMH all use it. Jena's RDF/XML writers need the whole graph in memory,
 * which an export cannot afford.
 */
public final class RdfXmlWriter implements RdfWriter {
  private static final String FORMAT = "RDF/XML";
  private static final String END_DESCRIPTION = "  </rdf:Description>\n";

  /** The names in the RDF namespace that belong, or once belonged, to the syntax itself. */
  private static final Set<String> RESERVED =
      Set.of(
          "RDF",
          "ID",
          "about",
          "parseType",
          "resource",
          "nodeID",
          "datatype",
          "Description",
          "li",
          "aboutEach",
          "aboutEachPrefix",
          "bagID");

  private final Writer out;
  private final Map<String, String> prefixByNamespace = new HashMap<>(Map.of(RDF.uri, "rdf"));
  private Node subject = Node.ANY;

  RdfXmlWriter(OutputStream out, Map<String, String> prefixes) {
    this(
        new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8)),
        XmlText.DECLARATION,
        prefixes);
  }

  private RdfXmlWriter(Writer out, String prologue, Map<String, String> prefixes) {
    this.out = out;
    write(prologue + "<rdf:RDF xmlns:rdf=\"" + RDF.uri + "\"");
    for (Map.Entry<String, String> entry : new TreeMap<>(prefixes).entrySet()) {
      String prefix = entry.getKey();
      boolean usable = !prefix.isEmpty() && !prefix.equals("rdf") && !prefix.startsWith("xml");
      if (usable && prefixByNamespace.putIfAbsent(entry.getValue(), prefix) == null) {
        write("\n    xmlns:" + prefix + "=\"" + XmlText.escapeAttribute(entry.getValue()) + "\"");
      }
    }
    write(">\n");
  }

  /**
   * An {@code rdf:RDF} element with no XML declaration, for use in another document. It leaves out
   * the statements that fail {@link #canExpress}, and has U+FFFD for a character that XML forbids.
   */
  public static String element(Collection<Triple> triples, Map<String, String> prefixes) {
    Map<Node, Set<Quad>> bySubject = new LinkedHashMap<>();
    for (Triple triple : triples) {
      if (canExpress(triple)) {
        Node about = replaceForbidden(triple.getSubject());
        Node value = replaceForbidden(triple.getObject());
        bySubject
            .computeIfAbsent(about, unused -> new LinkedHashSet<>())
            .add(Quad.create(Quad.defaultGraphIRI, about, triple.getPredicate(), value));
      }
    }
    StringWriter xml = new StringWriter();
    RdfXmlWriter writer = new RdfXmlWriter(xml, "", prefixes);
    bySubject.values().forEach(quads -> quads.forEach(writer));
    writer.finish();
    return xml.toString();
  }

  /**
   * Whether RDF/XML has a form for the statement. A property must end in an XML name, which {@code
   * http://example.org/245} does not, and the value must not be a term that is new in RDF 1.2.
   */
  public static boolean canExpress(Triple triple) {
    return hasElementName(triple.getPredicate().getURI())
        && !InexpressibleTerms.needsRdf12(triple.getObject());
  }

  private static boolean hasElementName(String property) {
    int split = SplitIRI.splitXML(property);
    return split < property.length()
        && property.equals(XmlText.replaceForbidden(property))
        && !property.substring(0, split).equals(XMLConstants.XMLNS_ATTRIBUTE_NS_URI)
        && !(property.startsWith(RDF.uri)
            && RESERVED.contains(property.substring(RDF.uri.length())));
  }

  @Override
  public void accept(Quad quad) {
    if (!quad.getSubject().equals(subject)) {
      write(subject.isConcrete() ? END_DESCRIPTION : "");
      subject = quad.getSubject();
      write("  <rdf:Description" + reference(subject, "about") + ">\n");
    }
    String property = quad.getPredicate().getURI();
    if (!hasElementName(property)) {
      throw InexpressibleTerms.in(FORMAT, quad.getPredicate());
    }
    int split = SplitIRI.splitXML(property);
    String namespace = property.substring(0, split);
    String prefix = prefixByNamespace.get(namespace);
    String name = (prefix == null ? "" : prefix + ":") + property.substring(split);
    write(
        "    <"
            + name
            + (prefix == null ? " xmlns=\"" + XmlText.escapeAttribute(namespace) + "\"" : ""));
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

  private static Node replaceForbidden(Node node) {
    if (node.isURI()) {
      return NodeFactory.createURI(XmlText.replaceForbidden(node.getURI()));
    }
    return node.isLiteral()
        ? NodeFactory.createLiteral(
            XmlText.replaceForbidden(node.getLiteralLexicalForm()),
            node.getLiteralLanguage(),
            node.getLiteralDatatype())
        : node;
  }

  private static String reference(Node node, String attribute) {
    InexpressibleTerms.check(node, FORMAT);
    return node.isURI()
        ? " rdf:" + attribute + "=\"" + XmlText.escapeAttribute(node.getURI()) + "\""
        : " rdf:nodeID=\"" + NodeFmtLib.encodeBNodeLabel(node.getBlankNodeLabel()) + "\"";
  }

  private static String literal(Node literal) {
    InexpressibleTerms.check(literal, FORMAT);
    String text = literal.getLiteralLexicalForm();
    if (text.chars().anyMatch(c -> (c < ' ' && "\t\n\r".indexOf(c) < 0) || c >= 0xFFFE)) {
      throw InexpressibleTerms.in(FORMAT, literal);
    }
    String type = literal.getLiteralDatatypeURI();
    if (!literal.getLiteralLanguage().isEmpty()) {
      return " xml:lang=\""
          + XmlText.escapeAttribute(literal.getLiteralLanguage())
          + "\">"
          + XmlText.escape(text);
    }
    return (type.equals(XSD.xstring.getURI())
            ? ""
            : " rdf:datatype=\"" + XmlText.escapeAttribute(type) + "\"")
        + ">"
        + XmlText.escape(text);
  }

  private void write(String xml) {
    try {
      out.write(xml);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
