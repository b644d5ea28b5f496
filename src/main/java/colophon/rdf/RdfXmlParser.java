package colophon.rdf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.Writer;
import javax.xml.stream.Location;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.stax.StAXSource;
import javax.xml.transform.stream.StreamResult;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParserRegistry;
import org.apache.jena.riot.RIOT;
import org.apache.jena.riot.system.ParserProfile;
import org.apache.jena.riot.system.StreamRDF;

/**
 * Reads RDF/XML. Jena would pass over an external entity in silence, so the XML is checked first.
 * Entities that the file itself declares are fine: ontologies use them for namespaces.
 */
record RdfXmlParser(RdfReader settings, ParserProfile profile, StreamRDF output) {
  private static final int MOST_EXPANSIONS = 1_000_000;
  private static final int MOST_EXPANDED_CHARACTERS = 50_000_000;

  void parse(InputSpool spool) throws IOException {
    try (InputSpool expanded = new InputSpool()) {
      boolean hasDtd = check(spool);
      if (hasDtd) {
        expand(spool, expanded);
      }
      try (InputStream in = (hasDtd ? expanded : spool).open()) {
        RDFParserRegistry.getFactory(Lang.RDFXML)
            .create(Lang.RDFXML, profile)
            .read(
                new InputStreamReader(in, UTF_8),
                settings.base(),
                null,
                output,
                RIOT.getContext().copy());
      }
    } catch (XMLStreamException e) {
      Location at = e.getLocation();
      String cause = String.valueOf(e.getMessage()).replaceFirst("(?s)^ParseError.*Message: ", "");
      throw new RdfSyntaxException(
          SyntaxPrechecks.SYNTAX,
          cause,
          at == null ? 0 : at.getLineNumber(),
          at == null ? 0 : at.getColumnNumber());
    }
  }

  /** Reads the XML through, and tells whether it has a DTD. */
  private boolean check(InputSpool spool) throws IOException, XMLStreamException {
    try (InputStream in = spool.open()) {
      XMLStreamReader xml = open(in);
      boolean hasDtd = false;
      int depth = 0;
      while (xml.hasNext()) {
        hasDtd |= xml.next() == XMLStreamConstants.DTD;
        depth += xml.isStartElement() ? 1 : xml.isEndElement() ? -1 : 0;
        if (depth > settings.maxNesting()) {
          Location at = xml.getLocation();
          throw RdfSyntaxException.tooDeep(
              settings.maxNesting(), at.getLineNumber(), at.getColumnNumber());
        }
      }
      return hasDtd;
    }
  }

  /** From Java 24 on, Jena's parser stops at 2,500 expansions, fewer than an ontology has. */
  private static void expand(InputSpool spool, InputSpool expanded)
      throws IOException, XMLStreamException {
    try (InputStream in = spool.open();
        Writer out = new OutputStreamWriter(expanded.writer(), UTF_8)) {
      XMLStreamReader xml = open(in);
      while (!xml.isStartElement()) {
        xml.next();
      }
      TransformerFactory.newDefaultInstance()
          .newTransformer()
          .transform(new StAXSource(xml), new StreamResult(out));
    } catch (TransformerException e) {
      throw new XMLStreamException(e.getMessage(), e);
    }
  }

  private static XMLStreamReader open(InputStream in) throws XMLStreamException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty("jdk.xml.maxElementDepth", 0);
    factory.setProperty("jdk.xml.entityExpansionLimit", MOST_EXPANSIONS);
    factory.setProperty("jdk.xml.totalEntitySizeLimit", MOST_EXPANDED_CHARACTERS);
    // Switched on only so that the resolver is asked, and can refuse aloud.
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, true);
    factory.setXMLResolver(
        (publicId, systemId, base, namespace) -> {
          throw new XMLStreamException(
              "The external entity or DTD '" + systemId + "' is not fetched.");
        });
    return factory.createXMLStreamReader(new InputStreamReader(in, UTF_8));
  }
}
