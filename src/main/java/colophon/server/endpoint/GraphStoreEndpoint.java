package colophon.server.endpoint;

import colophon.http.Exchange;
import colophon.http.HttpError;
import colophon.model.Problem;
import colophon.query.Sparql;
import colophon.query.limit.Limit;
import colophon.query.limit.Limits;
import colophon.query.result.ResultFormat;
import colophon.rdf.RdfFormat;
import colophon.store.Snapshot;
import colophon.store.Store;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Quad;

/**
 * The SPARQL 1.1 Graph Store Protocol. The default graph reads as the union and is written as the
 * local graph. With no graph named, GET and POST are for the quads of the whole dataset, but a POST
 * of triples makes a new graph.
 */
public final class GraphStoreEndpoint {
  /** What a request's files state, and whether any is in a syntax that can name graphs. */
  private record Content(List<Quad> quads, boolean hasGraphs) {}

  private final Store store;
  private final Sparql sparql;
  private final Limits limits;
  private final ConcurrencyGate gate;

  public GraphStoreEndpoint(Store store, Sparql sparql, Limits limits, ConcurrencyGate gate) {
    this.store = store;
    this.sparql = sparql;
    this.limits = limits;
    this.gate = gate;
  }

  public void read(Exchange exchange) throws IOException {
    Optional<Node> graph = target(exchange);
    ResultFormat format =
        SparqlProtocol.negotiate(
            exchange,
            graph.isPresent()
                ? ResultFormat.ofGraphs()
                : List.of(
                    ResultFormat.N_QUADS,
                    ResultFormat.TRIG,
                    ResultFormat.JSON_LD,
                    ResultFormat.BINARY_RDF));
    Sparql timed = SparqlProtocol.timed(sparql, exchange);
    try (BodySpool body =
        gate.inTurn(
            () ->
                BodySpool.of(
                    out -> export(graph, timed, format, out), limits, Limit.RESULT_BYTES))) {
      body.send(exchange, SparqlProtocol.contentType(exchange, format));
    }
  }

  public void write(Exchange exchange) throws IOException {
    Optional<Node> asked = target(exchange);
    boolean replaces = !exchange.method().equals("POST");
    if (asked.isEmpty() && replaces) {
      throw HttpError.badRequest("Name the graph, with ?graph=IRI or ?default.");
    }
    boolean deletes = exchange.method().equals("DELETE");
    Content content = deletes ? new Content(List.of(), false) : parse(exchange);
    boolean mints = asked.isEmpty() && !content.hasGraphs() && !content.quads().isEmpty();
    Optional<Node> graph =
        mints ? Optional.of(store.iris().graph(UUID.randomUUID().toString())) : asked;
    List<Quad> quads =
        graph
            .map(name -> content.quads().stream().map(quad -> into(name, quad)).toList())
            .orElse(content.quads());
    Optional<Node> named = graph.filter(name -> !Quad.isDefaultGraph(name));
    AtomicBoolean created = new AtomicBoolean();
    store.write(
        dataset -> {
          created.set(named.isPresent() && !dataset.containsGraph(named.get()));
          if (deletes && created.get()) {
            throw noSuch(named.orElseThrow());
          }
          if (replaces) {
            dataset.removeGraph(graph.orElseThrow());
          }
          quads.forEach(dataset::add);
        });
    if (mints) {
      exchange.setHeader("Location", graph.orElseThrow().getURI());
    }
    exchange.status(created.get() && !quads.isEmpty() ? 201 : 204);
  }

  private void export(Optional<Node> graph, Sparql timed, ResultFormat format, OutputStream out) {
    try (Snapshot snapshot = store.snapshot()) {
      Iterator<Quad> quads =
          graph.isEmpty()
              ? snapshot.dataset().findNG(Node.ANY, Node.ANY, Node.ANY, Node.ANY)
              : triplesOf(graph.get(), snapshot);
      timed.write(quads, snapshot.ontology().prefixes(), format, out);
    }
  }

  private static Iterator<Quad> triplesOf(Node name, Snapshot snapshot) {
    boolean isUnion = Quad.isDefaultGraph(name) || Quad.isUnionGraph(name);
    if (!isUnion && !snapshot.statistics().graphs().containsKey(name)) {
      throw noSuch(name);
    }
    return (isUnion ? snapshot.graph() : snapshot.dataset().getGraph(name))
        .find()
        .mapWith(triple -> Quad.create(Quad.defaultGraphIRI, triple));
  }

  private Content parse(Exchange exchange) throws IOException {
    try (UploadedFile upload =
        UploadedFile.receiveSeveral(
            exchange, new RequestBodies(limits, Limit.UPDATE_BYTES), limits)) {
      if (upload.option("graph").isPresent() && exchange.parameter("graph").isEmpty()) {
        throw HttpError.badRequest(
            "Name the graph in the URL, with ?graph=IRI, and not in the form.");
      }
      List<Quad> quads = new ArrayList<>();
      boolean hasGraphs = false;
      for (UploadedFile.Part file : upload.parts()) {
        RdfFormat format =
            file.rdfFormat()
                .orElseThrow(
                    () ->
                        new HttpError(
                            415,
                            file.name() + ": give the RDF's Content-Type, such as text/turtle."));
        hasGraphs |= format.hasGraphs();
        for (Problem problem :
            upload.rdfReader().parse(file.content().open(), format, file.name(), quads::add)) {
          if (problem.refuses()) {
            throw HttpError.badRequest(problem.place() + ": " + problem.message());
          }
        }
      }
      return new Content(quads, hasGraphs);
    }
  }

  private static Quad into(Node graph, Quad quad) {
    if (!quad.isDefaultGraph() && !quad.getGraph().equals(graph)) {
      throw HttpError.badRequest(
          "The body has statements in the graph <%s>. To write several graphs, name none in the URL."
              .formatted(quad.getGraph()));
    }
    return Quad.create(graph, quad.asTriple());
  }

  private static Optional<Node> target(Exchange exchange) {
    List<Node> graphs = new ArrayList<>(SparqlProtocol.graphs(exchange, "graph"));
    if (exchange.parameters("graph").equals(List.of("default"))) {
      return Optional.of(Quad.defaultGraphIRI);
    }
    if (exchange.parameter("default").isPresent()) {
      graphs.add(Quad.defaultGraphIRI);
    }
    if (graphs.size() > 1 || exchange.parameters("graph").contains("")) {
      throw HttpError.badRequest("Name one graph, with ?graph=IRI or ?default.");
    }
    return graphs.stream().findFirst();
  }

  private static HttpError noSuch(Node graph) {
    return HttpError.notFound("There is no graph <" + graph + ">.");
  }
}
