package colophon.rdf;

import java.io.OutputStream;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.jena.sparql.core.Quad;

/**
 * Writes statements as they come, in constant memory. A format without graphs gets each statement's
 * triple. A statement that the format cannot express is a {@link colophon.model.UsageException}.
 */
public interface RdfWriter extends Consumer<Quad> {
  /** Ends the document and flushes it. The stream stays open. Without it the output is cut off. */
  void finish();

  /**
   * Begins a document.
   *
   * @param prefixes namespaces by their prefixes, for the formats that abbreviate IRIs
   */
  static RdfWriter open(RdfFormat format, OutputStream out, Map<String, String> prefixes) {
    return switch (format) {
      case NTRIPLES, NQUADS, TURTLE, TRIG -> new TurtleFamilyWriter(format, out, prefixes);
      case RDFXML -> new RdfXmlWriter(out, prefixes);
      case JSONLD -> new ExpandedJsonLdWriter(out, false);
      case NDJSONLD -> new ExpandedJsonLdWriter(out, true);
      case BINARY -> new BinaryRdfWriter(out);
    };
  }
}
