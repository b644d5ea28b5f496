package colophon.linked;

import colophon.http.HttpError;
import colophon.model.Ontology;
import colophon.rdf.RdfXmlWriter;
import colophon.text.XmlText;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.RIOT;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.riot.writer.WriterStreamRDFBlocks;
import org.apache.jena.sparql.util.Context;
import org.apache.jena.vocabulary.DCAT;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;

/** The RDF forms of a description. The same statements always give the same bytes. */
public enum DescriptionSyntax {
  TURTLE("ttl", "text/turtle", "application/x-turtle"),
  JSON_LD("jsonld", "application/ld+json", "application/json"),
  RDF_XML("rdf", "application/rdf+xml", "application/xml"),
  N_TRIPLES("nt", "application/n-triples", "text/plain");

  private static final Comparator<Triple> TYPE_AND_LABEL_FIRST =
      Comparator.comparing((Triple triple) -> !triple.getPredicate().equals(RDF.Nodes.type))
          .thenComparing(triple -> !triple.getPredicate().equals(RDFS.Nodes.label))
          .thenComparing(triple -> triple.getPredicate().getURI());

  private final String extension;
  private final String mediaType;
  private final String looserMediaType;

  DescriptionSyntax(String extension, String mediaType, String looserMediaType) {
    this.extension = extension;
    this.mediaType = mediaType;
    this.looserMediaType = looserMediaType;
  }

  /** What a client may ask for, the registered types first. */
  public static List<String> allMediaTypes() {
    return Stream.concat(
            Arrays.stream(values()).map(DescriptionSyntax::mediaType),
            Arrays.stream(values()).map(syntax -> syntax.looserMediaType))
        .toList();
  }

  public static Optional<DescriptionSyntax> withMediaType(String type) {
    return Arrays.stream(values())
        .filter(syntax -> syntax.mediaType.equals(type) || syntax.looserMediaType.equals(type))
        .findFirst();
  }

  static DescriptionSyntax withExtension(String extension) {
    return Arrays.stream(values())
        .filter(syntax -> syntax.extension.equals(extension))
        .findFirst()
        .orElseThrow();
  }

  public String mediaType() {
    return mediaType;
  }

  String extension() {
    return extension;
  }

  /**
   * Writes the statements, those about the topic first.
   *
   * @throws HttpError 406 if this syntax cannot express one of them
   */
  public String write(Node topic, Collection<Triple> triples, VocabularyProfile profile) {
    List<Triple> ordered = ordered(topic, triples);
    return switch (this) {
      case TURTLE -> turtle(ordered);
      case JSON_LD -> FramedJsonLdWriter.write(topic, ordered, JsonLdKeys.of(profile));
      case RDF_XML -> rdfXml(ordered);
      case N_TRIPLES ->
          ordered.stream()
              .map(triple -> NodeFmtLib.strNT(triple) + "\n")
              .collect(Collectors.joining());
    };
  }

  /** Those of the usual prefixes that the statements need. */
  public static Map<String, String> prefixes(Collection<Triple> triples) {
    Map<String, String> prefixes = new TreeMap<>(Ontology.standard().prefixes().getNsPrefixMap());
    prefixes.putIfAbsent("dcat", DCAT.NS);
    prefixes.putIfAbsent("schema", VocabularyProfile.SCHEMA_ORG.iri());
    prefixes.putIfAbsent("bf", VocabularyProfile.BIBFRAME.iri());
    List<String> iris =
        triples.stream()
            .flatMap(triple -> Stream.of(triple.getPredicate(), triple.getObject()))
            .filter(node -> node.isURI() || node.isLiteral())
            .map(node -> node.isURI() ? node.getURI() : node.getLiteralDatatypeURI())
            .distinct()
            .toList();
    prefixes.values().removeIf(namespace -> iris.stream().noneMatch(i -> i.startsWith(namespace)));
    return prefixes;
  }

  private static List<Triple> ordered(Node topic, Collection<Triple> triples) {
    Map<Node, Integer> subjects = new LinkedHashMap<>(Map.of(topic, 0));
    triples.forEach(triple -> subjects.putIfAbsent(triple.getSubject(), subjects.size()));
    return triples.stream()
        .distinct()
        .sorted(
            Comparator.comparing((Triple triple) -> subjects.getOrDefault(triple.getSubject(), 0))
                .thenComparing(TYPE_AND_LABEL_FIRST))
        .toList();
  }

  private static String rdfXml(List<Triple> triples) {
    for (Triple triple : triples) {
      if (!RdfXmlWriter.canExpress(triple)) {
        throw new HttpError(
            406, "RDF/XML cannot express " + NodeFmtLib.strNT(triple) + " Ask for Turtle.");
      }
    }
    return XmlText.DECLARATION + RdfXmlWriter.element(triples, prefixes(triples));
  }

  private static String turtle(List<Triple> triples) {
    StringWriter text = new StringWriter();
    // Parsers from before RDF 1.1 know only @prefix.
    Context style = Context.create().set(RIOT.symTurtleDirectiveStyle, "at");
    StreamRDF writer = new WriterStreamRDFBlocks(text, style);
    writer.start();
    prefixes(triples).forEach(writer::prefix);
    triples.forEach(writer::triple);
    writer.finish();
    return text.toString();
  }
}
