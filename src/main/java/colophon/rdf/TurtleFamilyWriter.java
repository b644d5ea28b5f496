package colophon.rdf;

import java.io.OutputStream;
import java.util.Map;
import java.util.TreeMap;
import org.apache.jena.riot.RDFFormat;
import org.apache.jena.riot.RIOT;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.riot.system.StreamRDFWriter;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sys.JenaSystem;

/** Writes N-Triples, N-Quads, Turtle and TriG through Jena's streaming writers. */
final class TurtleFamilyWriter implements RdfWriter {
  private final StreamRDF stream;
  private final boolean graphs;

  TurtleFamilyWriter(RdfFormat format, OutputStream out, Map<String, String> prefixes) {
    JenaSystem.init();
    RDFFormat variant =
        switch (format) {
          case TURTLE -> RDFFormat.TURTLE_BLOCKS;
          case TRIG -> RDFFormat.TRIG_BLOCKS;
          case NQUADS -> RDFFormat.NQUADS_UTF8;
          default -> RDFFormat.NTRIPLES_UTF8;
        };
    graphs = format.hasGraphs();
    stream = StreamRDFWriter.getWriterStream(out, variant, RIOT.getContext());
    stream.start();
    new TreeMap<>(prefixes).forEach(stream::prefix);
  }

  @Override
  public void accept(Quad quad) {
    if (graphs && !quad.isDefaultGraph()) {
      stream.quad(quad);
    } else {
      stream.triple(quad.asTriple());
    }
  }

  @Override
  public void finish() {
    stream.finish();
  }
}
