package colophon.linked;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import colophon.http.Exchange;
import colophon.http.Routes;
import colophon.input.Mappers;
import colophon.marc.MarcRecord;
import colophon.marc.RecordIdentity;
import colophon.model.Iris;
import colophon.model.Ontology;
import colophon.model.Problem;
import colophon.model.SourceRecord;
import colophon.model.Unit;
import colophon.model.Units;
import colophon.server.Server;
import colophon.server.ServerSettings;
import colophon.store.LoadListener;
import colophon.store.LoadOptions;
import colophon.store.Store;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.sparql.exec.UpdateExec;
import org.apache.jena.sparql.vocabulary.FOAF;
import org.apache.jena.vocabulary.DCTerms;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.rio.Rio;

/** A real store behind a real server, and a client that follows no redirect. */
public final class LinkedDataServer implements AutoCloseable {
  public static final String BASE = "http://library.example/";

  private static final String PROLOGUE =
      "BASE <"
          + BASE
          + "> PREFIX ex: <http://example.org/>\n"
          + Ontology.standard().prefixes().getNsPrefixMap().entrySet().stream()
              .map(prefix -> "PREFIX " + prefix.getKey() + ": <" + prefix.getValue() + ">\n")
              .collect(Collectors.joining());

  private final Store store;
  private final Server server;
  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  /** The HTML form of a resource is just its IRI. */
  public LinkedDataServer(Store store, ServerSettings settings, Routes others) {
    this.store = store;
    HtmlRenderer pages =
        (exchange, snapshot, resource) -> exchange.send("text/html", resource.toString());
    server = Server.start(store, settings, others.and(new Dereferencer(store, pages).routes()));
  }

  public LinkedDataServer(Store store, Routes others) {
    this(store, ServerSettings.standard(), others);
  }

  public static Store newStore() {
    return Store.temporary(Iris.parse(BASE), Mappers.standard());
  }

  /** A printed English book, with any further fields. */
  public static String book(String number, String author, String title, String... fields) {
    return "001 %s\n008 260101s1990    enk           000 1 eng d\n100 1 $a%s$eauthor\n245 10$a%s\n%s"
        .formatted(number, author, title, String.join("\n", fields));
  }

  public Store store() {
    return store;
  }

  public void put(String source, String... records) {
    load(source, sink -> Stream.of(records).map(lines -> unit(source, lines)).forEach(sink));
  }

  public void delete(String source, String number) {
    String identity = RecordIdentity.of(MarcRecord.parse("001 " + number));
    load(source, sink -> sink.accept(new Unit.Delete("test", List.of(), identity)));
  }

  public void turtle(String source, String text) {
    Unit.Quads quads =
        sink -> {
          RDFParser.fromString(PROLOGUE + text, Lang.TURTLE)
              .checking(false)
              .toGraph()
              .find()
              .forEach(triple -> sink.accept(Quad.create(Quad.defaultGraphIRI, triple)));
          return List.of();
        };
    load(source, sink -> sink.accept(new Unit.Rdf("test", List.of(), quads)));
  }

  public void load(String source, Units units) {
    List<Problem> refusals = new ArrayList<>();
    store.load(
        units,
        LoadOptions.into(source),
        new LoadListener() {
          @Override
          public void problem(Problem problem) {
            Optional.of(problem).filter(Problem::refuses).ifPresent(refusals::add);
          }
        });
    assertThat(refusals).isEmpty();
  }

  public void update(String sparql) {
    store.write(dataset -> UpdateExec.dataset(dataset).update(PROLOGUE + sparql).execute());
  }

  /** The values of ?x, in order. */
  public List<String> select(String pattern) {
    String query = PROLOGUE + "SELECT DISTINCT ?x { " + pattern + " } ORDER BY ?x";
    return store.read(
        snapshot ->
            QueryExec.graph(snapshot.graph()).query(query).select().stream()
                .map(row -> row.get("x").toString())
                .toList());
  }

  /** What the record with this 001 describes. */
  public String topic(String number) {
    Node literal = NodeFactory.createLiteralString(number);
    return store.read(
        snapshot ->
            snapshot.graph().stream(Node.ANY, DCTerms.identifier.asNode(), literal)
                .flatMap(
                    id ->
                        snapshot.graph().stream(id.getSubject(), FOAF.primaryTopic.asNode(), null))
                .findFirst()
                .orElseThrow()
                .getObject()
                .getURI());
  }

  /** Where the server has a path, a link or an IRI under the base. */
  public String url(String address) {
    String path = address.startsWith(BASE) ? address.substring(BASE.length()) : address;
    return server.address().resolve(path).toString();
  }

  public static String lookup(String extension, String iri) {
    return "resource" + extension + "?iri=" + Exchange.encode(iri);
  }

  public HttpResponse<String> get(String address, String... headers) {
    return send(request(address, headers), HttpResponse.BodyHandlers.ofString(UTF_8));
  }

  public HttpResponse<byte[]> bytes(String address, String... headers) {
    return send(request(address, headers), HttpResponse.BodyHandlers.ofByteArray());
  }

  public HttpResponse<String> head(String address) {
    return send(request(address).HEAD(), HttpResponse.BodyHandlers.ofString(UTF_8));
  }

  public HttpResponse<String> post(String address, String form) {
    return send(
        request(address, "Content-Type", "application/x-www-form-urlencoded")
            .POST(HttpRequest.BodyPublishers.ofString(form)),
        HttpResponse.BodyHandlers.ofString(UTF_8));
  }

  public static String header(HttpResponse<?> response, String name) {
    return String.join(", ", response.headers().allValues(name));
  }

  public static Optional<String> next(HttpResponse<?> response) {
    return response.headers().allValues("Link").stream()
        .filter(link -> link.endsWith("rel=\"next\""))
        .map(link -> link.substring(1, link.indexOf('>')))
        .findFirst();
  }

  /** Parses with RDF4J, which shares no code with what wrote it. */
  public static Model rdf(HttpResponse<String> response) {
    assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
    String mediaType = header(response, "Content-Type").split(";")[0];
    try {
      return Rio.parse(
          new StringReader(response.body()),
          BASE,
          Rio.getParserFormatForMIMEType(mediaType).orElseThrow());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static JsonNode json(HttpResponse<String> response) {
    assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
    try {
      return new ObjectMapper().readTree(response.body());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Stops the server, and leaves the store open. */
  @Override
  public void close() {
    client.close();
    server.close();
  }

  private static Unit unit(String source, String lines) {
    MarcRecord record = MarcRecord.parse(lines);
    return new Unit.Put(
        "test",
        List.of(),
        new SourceRecord(source, RecordIdentity.of(record), MarcRecord.MARC21, record.content()));
  }

  private HttpRequest.Builder request(String address, String... headers) {
    HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url(address)));
    return headers.length == 0 ? request : request.headers(headers);
  }

  private <T> HttpResponse<T> send(HttpRequest.Builder request, HttpResponse.BodyHandler<T> body) {
    try {
      return client.send(request.build(), body);
    } catch (IOException | InterruptedException e) {
      throw new AssertionError(e);
    }
  }
}
