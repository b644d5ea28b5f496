package colophon.server.endpoint;

import colophon.http.Exchange;
import colophon.http.HttpError;
import colophon.query.Sparql;
import colophon.query.limit.Limits;
import colophon.query.result.ResultFormat;
import java.io.IOException;
import java.time.Duration;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.lang3.math.NumberUtils;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.irix.IRIException;
import org.apache.jena.irix.IRIx;
import org.apache.jena.sparql.core.Quad;

/** The constants and request handling that the SPARQL endpoints share. */
public final class SparqlProtocol {
  public static final String QUERY = "application/sparql-query";
  public static final String UPDATE = "application/sparql-update";

  private static final double MILLISECONDS = 1000;

  private SparqlProtocol() {}

  /** The text of a query or an update, from the body or from its one parameter. */
  static String text(Exchange exchange, String parameter, String mediaType, RequestBodies bodies)
      throws IOException {
    List<String> given = exchange.parameters(parameter);
    boolean posted = exchange.method().equals("POST");
    if (posted && exchange.mediaType().equals(mediaType) && given.isEmpty()) {
      return bodies.text(exchange);
    }
    if (given.size() == 1 && !exchange.mediaType().equals(mediaType)) {
      return given.getFirst();
    }
    boolean unknownBody =
        posted && given.isEmpty() && !exchange.mediaType().equals(RequestBodies.FORM);
    throw new HttpError(
        unknownBody ? 415 : 400,
        "Send one %s: as the parameter '%s', or as a body of type %s."
            .formatted(parameter, parameter, mediaType));
  }

  /** With the time limit that {@code timeout} asks for, if that is lower. */
  static Sparql timed(Sparql sparql, Exchange exchange) {
    return exchange
        .parameter("timeout")
        .map(
            given -> {
              double seconds = NumberUtils.toDouble(given, 0);
              if (!(seconds > 0)) {
                throw HttpError.badRequest("The timeout must be a number of seconds above 0.");
              }
              return sparql.within(Duration.ofMillis((long) Math.ceil(seconds * MILLISECONDS)));
            })
        .orElse(sparql);
  }

  /** The graphs that a parameter names. A relative IRI is under the base. */
  static List<Node> graphs(Exchange exchange, String parameter) {
    try {
      IRIx base = IRIx.create(exchange.iris().base());
      return exchange.parameters(parameter).stream()
          .filter(iri -> !iri.isEmpty())
          .map(iri -> NodeFactory.createURI(base.resolve(iri).str()))
          .toList();
    } catch (IRIException e) {
      throw HttpError.badRequest("The " + parameter + " is not an IRI: " + e.getMessage());
    }
  }

  static ResultFormat negotiate(Exchange exchange, List<ResultFormat> formats) {
    return withMediaType(exchange.negotiate(mediaTypes(formats)), formats);
  }

  /** Sends a small graph. One who accepts no RDF still gets Turtle, since it explains a status. */
  public static void send(Exchange exchange, Graph graph) throws IOException {
    List<ResultFormat> formats = ResultFormat.ofGraphs();
    ResultFormat format =
        exchange
            .prefers(formats.stream().map(each -> each.mediaTypes().getFirst()).toList())
            .map(type -> withMediaType(type, formats))
            .orElse(ResultFormat.TURTLE);
    Iterator<Quad> quads =
        graph.stream()
            .sorted(Comparator.comparing(triple -> triple.getSubject().toString()))
            .map(triple -> Quad.create(Quad.defaultGraphIRI, triple))
            .iterator();
    exchange.send(
        format.mediaTypes().getFirst(),
        out -> new Sparql(Limits.none()).write(quads, graph.getPrefixMapping(), format, out));
  }

  /** The type that the client asked for, if it asked by one of the format's other names. */
  static String contentType(Exchange exchange, ResultFormat format) {
    return exchange.prefers(format.mediaTypes()).orElse(format.mediaTypes().getFirst());
  }

  private static List<String> mediaTypes(List<ResultFormat> formats) {
    return formats.stream().flatMap(format -> format.mediaTypes().stream()).toList();
  }

  private static ResultFormat withMediaType(String type, List<ResultFormat> formats) {
    return formats.stream()
        .filter(format -> format.mediaTypes().contains(type))
        .findFirst()
        .orElseThrow();
  }
}
