package colophon.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import colophon.http.Exchange;
import colophon.http.Route;
import colophon.http.Routes;
import colophon.query.Stores;
import colophon.query.limit.Limit;
import colophon.server.endpoint.RequestBodies;
import colophon.server.endpoint.SparqlProtocol;
import colophon.store.Store;
import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** Every address here is a file or a mock server that the test has set up. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class SafetyTest {
  private static final String ENDLESS =
      "SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i }";
  private static final int SMALL = 100_000;

  private final Store store = Stores.empty();
  private final AtomicInteger calls = new AtomicInteger();
  private final TestServer served =
      new TestServer(
          store,
          TestServer.writable()
              .withLimit(Limit.BODY_BYTES, SMALL)
              .withLimit(Limit.DECOMPRESSED_BYTES, SMALL)
              .withLimit(Limit.VALIDATION_BYTES, SMALL)
              .withLimit(Limit.QUERY_BYTES, SMALL)
              .withLimit(Limit.UPDATE_BYTES, SMALL)
              .withLimit(Limit.RESULT_BYTES, 20 * SMALL)
              .withLimit(Limit.CONCURRENT_QUERIES, 1)
              .withLimit(Limit.WAITING_REQUESTS, 1),
          Routes.of(Route.get("*", exchange -> exchange.send("text/plain", "a page"))));
  private HttpServer mock;
  private String elsewhere;

  @BeforeAll
  void startMock() throws IOException {
    mock = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    mock.createContext(
        "/",
        exchange -> {
          calls.incrementAndGet();
          exchange.sendResponseHeaders(404, -1);
        });
    mock.start();
    elsewhere = "http://127.0.0.1:" + mock.getAddress().getPort() + "/";
  }

  @AfterEach
  void nothingWasFetched() {
    assertThat(calls).hasValue(0);
  }

  @AfterAll
  void stop() {
    mock.stop(0);
    served.close();
    store.close();
  }

  /** CVE-2026-124324. */
  @Test
  void serviceIsRefusedWhereverItStands() {
    String service = "SERVICE SILENT <" + elsewhere + "> { ?s ?p ?o }";
    assertRefused(served.query("ASK { " + service + " }"), 400, "SERVICE");
    assertRefused(served.query("SELECT * {} ORDER BY EXISTS { " + service + " }"), 400, "SERVICE");
    assertRefused(
        served.query("ASK { " + service.replace("SERV", "\\u0053ERV") + " }"), 400, "SERVICE");
    assertRefused(served.update("INSERT { ?s ?p ?o } WHERE { " + service + " }"), 400, "SERVICE");
    assertThat(served.ask("BIND('SERVICE <x> LOAD' AS ?service)")).isTrue();
  }

  /** CVE-2026-86156. */
  @Test
  void noRequestReadsAFileOrAUrl(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("private.ttl"), "<urn:test:private> <urn:test:p> 'hush' .");
    for (String place : List.of(file.toUri().toString(), elsewhere)) {
      assertRefused(served.update("LOAD SILENT <" + place + ">"), 400, "LOAD");
      assertThat(served.query("SELECT * FROM <%s> { ?s ?p ?o }".formatted(place)).body())
          .doesNotContain("hush");
      served.update("INSERT { ?s ?p ?o } USING <%s> WHERE { ?s ?p ?o }".formatted(place));
      assertThat(served.get("data?graph=" + Exchange.encode(place)).statusCode()).isEqualTo(404);
      for (String path : List.of("data?default", "import", "validate")) {
        assertThat(
                served
                    .write(
                        "POST",
                        path,
                        "application/ld+json",
                        "{\"@context\": \"%s\", \"@id\": \"urn:test:s\"}".formatted(place))
                    .body())
            .contains("not fetched");
        served.write("POST", path, "application/rdf+xml", withExternalEntity(place));
      }
    }
    assertThat(served.ask("?s ?p ?o FILTER CONTAINS(STR(?o), 'hush')")).isFalse();
  }

  /** CVE-2026-86155. */
  @Test
  void uploadedShapesAreOnlyData() {
    String shapes =
        """
        @prefix sh: <http://www.w3.org/ns/shacl#> .
        <urn:test:shape> a sh:NodeShape ; sh:targetNode <urn:test:shape> ; sh:class <urn:test:none> ;
          <http://www.w3.org/2002/07/owl#imports> <%1$s> ;
          sh:sparql [ sh:select "SELECT $this { SERVICE <%1$s> { ?s ?p ?o } }" ] .
        """
            .formatted(elsewhere);
    assertThat(served.post("validate", "text/turtle", shapes).body())
        .containsPattern("sh:conforms +true");
    assertThat(served.write("POST", "data?default", "text/turtle", shapes).statusCode())
        .isEqualTo(204);
  }

  /** CVE-2026-86154. */
  @Test
  void deepNestingIsRefusedByName() {
    assertRefused(
        served.post("sparql", SparqlProtocol.QUERY, "ASK " + "{".repeat(50_000)), 400, "nesting");
    assertRefused(
        served.update("INSERT DATA { <urn:test:s> <urn:test:p> " + "(".repeat(50_000)),
        400,
        "nesting");
    assertRefused(
        served.write(
            "POST",
            "data?default",
            "text/turtle",
            "<urn:test:s> <urn:test:p> " + "(".repeat(50_000)),
        400,
        "nest");
    assertRefused(
        served.post(
            "sparql", SparqlProtocol.QUERY, "ASK { FILTER (1" + " + 1".repeat(24_000) + ") }"),
        400,
        "nesting");
  }

  @Test
  void aBodyPastItsLimitGets413() throws IOException {
    String large = "#".repeat(SMALL + 1);
    assertRefused(served.post("sparql", SparqlProtocol.QUERY, large), 413, "queryBytes");
    assertRefused(served.post("sparql", RequestBodies.FORM, "query=" + large), 413, "queryBytes");
    assertRefused(served.update(large), 413, "updateBytes");
    assertRefused(served.write("POST", "import", "text/turtle", large), 413, "bodyBytes");
    assertRefused(served.post("validate", "text/turtle", large), 413, "validationBytes");
    byte[] packed = gzip(large.getBytes(UTF_8));
    assertRefused(
        served.send("POST", "import", gzip(packed), "Authorization", TestServer.BEARER),
        413,
        "decompressedBytes");
    assertRefused(
        served.send("POST", "validate", packed, "Content-Encoding", "gzip"),
        413,
        "validationBytes");
    assertRefused(served.send("POST", "validate", zip(large)), 413, "validationBytes");
  }

  /** Fuseki's own endpoint leaves status 200 and a body that just stops. */
  @Test
  void aResultThatIsCutOffIsAnErrorAndHasNoRows() {
    String rowsThenSilence = "SELECT ?a { { ?a a owl:Class } UNION { " + ENDLESS + " } }";
    assertRefused(
        served.get("sparql?format=csv&timeout=0.3&query=" + Exchange.encode(rowsThenSilence)),
        503,
        "0.3 seconds");
    assertRefused(
        served.query("SELECT * { ?a ?b ?c . ?d ?e ?f }", "Accept", "text/csv"), 503, "resultBytes");
    assertRefused(served.get("sparql?timeout=soon&query=ASK%7B%7D"), 400, "timeout");
  }

  @Test
  void slowQueriesLeaveThePagesAlone() {
    try (ExecutorService clients = Executors.newCachedThreadPool()) {
      String slow = "sparql?timeout=1.5&query=" + Exchange.encode(ENDLESS);
      List<CompletableFuture<HttpResponse<String>>> answers =
          Stream.generate(() -> CompletableFuture.supplyAsync(() -> served.get(slow), clients))
              .limit(6)
              .toList();
      Object first = CompletableFuture.anyOf(answers.toArray(CompletableFuture<?>[]::new)).join();
      assertRefused((HttpResponse<?>) first, 503, "waitingRequests");
      assertThat(served.get("work/1").body()).isEqualTo("a page");
      assertThat(answers).anyMatch(answer -> !answer.isDone());
    }
  }

  private static void assertRefused(HttpResponse<?> response, int status, String naming) {
    assertThat(response.body().toString()).contains(naming).hasLineCount(1);
    assertThat(response.statusCode()).isEqualTo(status);
  }

  private static String withExternalEntity(String place) {
    return """
        <!DOCTYPE r [ <!ENTITY e SYSTEM "%s"> ]>
        <r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
          <r:Description r:about="urn:test:s"><r:value>&e;</r:value></r:Description>
        </r:RDF>
        """
        .formatted(place);
  }

  private static byte[] gzip(byte[] content) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(content);
    }
    return packed.toByteArray();
  }

  private static byte[] zip(String content) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(packed)) {
      out.putNextEntry(new ZipEntry("xl/workbook.xml"));
      out.write(content.getBytes(UTF_8));
    }
    return packed.toByteArray();
  }
}
