package colophon.linked;

import colophon.http.HttpError;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.RDFFormat;
import org.apache.jena.riot.RDFWriter;
import org.apache.jena.riot.SysRIOT;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.sparql.graph.GraphFactory;
import org.apache.jena.util.SplitIRI;
import org.apache.jena.vocabulary.RDF;

/** Writes RDF/XML, which cannot say all that the store can hold. */
public final class RdfXml {
  private static final Map<String, Object> SETTINGS =
      Map.of(
          "showXmlDeclaration", "false",
          "allowBadURIs", "true",
          "blockRules", "parseTypeLiteralPropertyElt");

  /** The names in the RDF namespace that belong to the syntax itself. */
  private static final Set<String> RESERVED =
      Set.of(
          "RDF", "ID", "about", "parseType", "resource", "nodeID", "datatype", "Description", "li");

  private RdfXml() {}

  /** An {@code rdf:RDF} element for use in another document, without what it cannot express. */
  public static String element(Collection<Triple> triples) {
    Graph graph = GraphFactory.createDefaultGraph();
    graph.getPrefixMapping().setNsPrefixes(DescriptionSyntax.prefixes(triples));
    for (Triple triple : triples) {
      if (canExpress(triple)) {
        graph.add(legal(triple.getSubject()), triple.getPredicate(), legal(triple.getObject()));
      }
    }
    return RDFWriter.source(graph)
        .format(RDFFormat.RDFXML_PLAIN)
        .set(SysRIOT.sysRdfWriterProperties, SETTINGS)
        .asString();
  }

  static String document(List<Triple> triples) {
    for (Triple triple : triples) {
      if (!canExpress(triple)) {
        throw new HttpError(
            406, "RDF/XML cannot express " + NodeFmtLib.strNT(triple) + " Ask for Turtle.");
      }
    }
    return XmlBuilder.XML_DECLARATION + element(triples);
  }

  /** A property must end in an XML name, which {@code http://example.org/245} does not. */
  private static boolean canExpress(Triple triple) {
    String property = triple.getPredicate().getURI();
    int split = SplitIRI.splitXML(property);
    Node object = triple.getObject();
    return split < property.length()
        && property.equals(XmlBuilder.legal(property))
        && !(property.startsWith(RDF.uri) && RESERVED.contains(property.substring(split)))
        && !object.isTripleTerm()
        && !(object.isLiteral() && object.getLiteralBaseDirection() != null);
  }

  private static Node legal(Node node) {
    if (node.isURI()) {
      return NodeFactory.createURI(XmlBuilder.legal(node.getURI()));
    }
    return node.isLiteral()
        ? NodeFactory.createLiteral(
            XmlBuilder.legal(node.getLiteralLexicalForm()),
            node.getLiteralLanguage(),
            node.getLiteralDatatype())
        : node;
  }
}
