package colophon.server;

import static colophon.server.TestServer.header;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import colophon.http.Exchange;
import colophon.http.Routes;
import colophon.query.Stores;
import colophon.server.endpoint.RequestBodies;
import colophon.server.endpoint.SparqlProtocol;
import colophon.store.Store;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.jena.graph.Graph;
import org.apache.jena.query.ResultSet;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdfconnection.RDFConnection;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFLanguages;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.ResultSetMgr;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sparql.SPARQLRepository;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ProtocolTest {
  private static final String TITLE = "Észak, \"és\"\nDél <&> 𝄞";
  private static final String TRIPLE =
      "<urn:test:t-book> <urn:test:t-title> '''" + TITLE + "'''@hu .";

  private final Store store = Stores.empty();
  private final TestServer served = new TestServer(store, TestServer.writable(), Routes.of());

  @BeforeAll
  void fill() {
    served.update("INSERT DATA { GRAPH <urn:test:t-one> { " + TRIPLE + " } }");
  }

  @AfterAll
  void stop() {
    served.close();
    store.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "application/sparql-results+json",
        "application/sparql-results+xml",
        "text/csv",
        "text/tab-separated-values"
      })
  void everyTableFormatKeepsTheText(String type) {
    HttpResponse<String> response =
        served.query("SELECT ?t { ?b <urn:test:t-title> ?t }", "Accept", type);
    assertThat(header(response, "Content-Type")).startsWith(type);
    ResultSet rows =
        ResultSetMgr.read(
            new ByteArrayInputStream(response.body().getBytes(UTF_8)),
            RDFLanguages.contentTypeToLang(type));
    assertThat(rows.next().getLiteral("t").getString()).isEqualTo(TITLE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "text/turtle",
        "application/n-triples",
        "application/ld+json",
        "application/rdf+xml",
        "application/trig",
        "application/n-quads"
      })
  void everyGraphFormatGivesTheSameGraph(String type) {
    String body = served.query("DESCRIBE <urn:test:t-book>", "Accept", type).body();
    Graph graph = RDFParser.fromString(body, RDFLanguages.contentTypeToLang(type)).toGraph();
    assertThat(graph.isIsomorphicWith(RDFParser.fromString(TRIPLE, Lang.TTL).toGraph())).isTrue();
  }

  @Test
  void csvIsAsTheStandardSaysAndTheSpreadsheetFormRunsNoFormula() {
    String query = Exchange.encode("SELECT ?v { VALUES ?v { '=1+1' -5 'a;@b' ' @x' } }");
    assertThat(served.get("sparql?format=csv&query=" + query).body())
        .isEqualTo("v\r\n=1+1\r\n-5\r\na;@b\r\n @x\r\n");
    assertThat(served.get("sparql?format=spreadsheet&query=" + query).body())
        .isEqualTo("\uFEFFv\r\n\"'=1+1\"\r\n-5\r\n\"a;@b\"\r\n\"' @x\"\r\n");
  }

  @Test
  void aQueryComesByUrlFormOrBodyAndFaultsAreNamed() {
    assertThat(served.post("sparql", RequestBodies.FORM, "query=ASK+%7B%7D").body())
        .contains("true");
    assertThat(served.post("sparql", SparqlProtocol.QUERY, "\uFEFFASK {}").body()).contains("true");
    assertThat(served.post("sparql", "text/plain", "ASK {}").statusCode()).isEqualTo(415);
    assertThat(served.get("sparql?query=ASK%7B%7D&query=ASK%7B%7D").statusCode()).isEqualTo(400);
    assertThat(served.get("sparql?update=CLEAR+ALL").statusCode()).isEqualTo(400);
    assertThat(served.query("ASK {}", "Accept", "image/png").statusCode()).isEqualTo(406);
    HttpResponse<String> broken = served.query("SELECT * {\n ?s ?p }");
    assertThat(broken.statusCode()).isEqualTo(400);
    assertThat(broken.body()).contains("Unexpected '}' at line 2, column 8");
    assertThat(served.query("SELECT * {").body()).contains("ends too early, at line 1");
  }

  @Test
  void theProtocolsDatasetOverridesTheQuerys() {
    String query = Exchange.encode("ASK FROM <urn:test:t-one> { <urn:test:t-book> ?p ?o }");
    assertThat(served.get("sparql?query=" + query).body()).contains("true");
    assertThat(served.get("sparql?default-graph-uri=urn:test:t-none&query=" + query).body())
        .contains("false");
  }

  @Test
  void aBareGetDescribesTheService() {
    Model description = RDFParser.fromString(served.get("sparql").body(), Lang.TTL).toModel();
    assertThat(description.listObjects().mapWith(Object::toString).toList())
        .contains(
            served.url("sparql"),
            "urn:test:t-one",
            "http://www.w3.org/ns/sparql-service-description#UnionDefaultGraph");
  }

  @Test
  void aScriptOnAnotherSiteMayQueryAndSendAToken() {
    HttpResponse<String> preflight = served.send("OPTIONS", "update", new byte[0]);
    assertThat(preflight.statusCode()).isEqualTo(204);
    assertThat(header(preflight, "Access-Control-Allow-Headers")).contains("Authorization");
    assertThat(header(served.query("bad"), "Access-Control-Allow-Origin")).isEqualTo("*");
  }

  @Test
  void jenasConnectionQueriesAndWritesAtTheBase() {
    Model model =
        RDFParser.fromString("<urn:test:j-s> <urn:test:j-p> 'ő', 007 .", Lang.TTL).toModel();
    try (RDFConnection connection =
        RDFConnection.connectPW(served.url(""), "anyone", TestServer.TOKEN)) {
      connection.put("urn:test:j-graph", model);
      assertThat(connection.fetch("urn:test:j-graph").isIsomorphicWith(model)).isTrue();
      connection.update("INSERT { ?s <urn:test:j-q> ?o } WHERE { ?s <urn:test:j-p> ?o }");
      connection.delete("urn:test:j-graph");
      assertThat(connection.queryConstruct("CONSTRUCT WHERE { <urn:test:j-s> ?p ?o }").size())
          .isEqualTo(2);
    }
  }

  @Test
  void rdf4jsRepositoryQueriesAndWrites() {
    SPARQLRepository repository = new SPARQLRepository(served.url("sparql"));
    repository.setUsernameAndPassword("anyone", TestServer.TOKEN);
    IRI thing = Values.iri("urn:test:r-thing");
    try (RepositoryConnection connection = repository.getConnection()) {
      connection.add(thing, thing, Values.literal(TITLE));
      assertThat(
              connection.getStatements(thing, null, null).stream()
                  .map(each -> each.getObject().stringValue()))
          .containsExactly(TITLE);
      assertThat(
              connection
                  .prepareTupleQuery("SELECT * { <urn:test:r-thing> ?p ?o }")
                  .evaluate()
                  .stream())
          .hasSize(1);
      connection.remove(thing, null, null);
      assertThat(connection.hasStatement(thing, null, null, true)).isFalse();
    } finally {
      repository.shutDown();
    }
  }

  @Test
  void curlQueriesAndWrites(@TempDir Path folder) throws IOException {
    assumeTrue(Files.isExecutable(Path.of("/usr/bin/curl")), "curl is not installed");
    String user = "-u:" + TestServer.TOKEN;
    curl(
        "update",
        user,
        "--data-urlencode",
        "update=INSERT DATA { <urn:test:c-s> <urn:test:c-p> 1 }");
    curl("import?source=curl", user, "--data-binary", "<urn:test:c-s> <urn:test:c-p> 2 .");
    curl(
        "data?default",
        user,
        "-F",
        "file=@" + Files.writeString(folder.resolve("a.ttl"), "<urn:test:c-s> <urn:test:c-p> 3 ."));
    assertThat(
            curl(
                "sparql",
                "--compressed",
                "-HAccept:text/csv",
                "--data-urlencode",
                "query=SELECT (SUM(?o) AS ?sum) { <urn:test:c-s> ?p ?o }"))
        .isEqualTo("sum\r\n6\r\n");
  }

  private String curl(String path, String... options) throws IOException {
    List<String> command =
        new ArrayList<>(List.of("curl", "-s", "--noproxy", "*", served.url(path)));
    command.addAll(List.of(options));
    return new String(new ProcessBuilder(command).start().getInputStream().readAllBytes(), UTF_8);
  }
}
