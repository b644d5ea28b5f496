package colophon.server;

import static colophon.server.TestServer.header;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import colophon.http.Routes;
import colophon.model.Isbdm;
import colophon.model.Lrm;
import colophon.query.Stores;
import colophon.server.endpoint.RequestBodies;
import colophon.server.endpoint.SparqlProtocol;
import colophon.store.LoadListener;
import colophon.store.Snapshot;
import colophon.store.Store;
import java.io.IOException;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.apache.jena.graph.Graph;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.shacl.ValidationReport;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class WritesTest {
  private static final String TURTLE = "text/turtle";
  private static final String WORK_AND_PERSON =
      "<urn:bad:x> a <%s>, <%s> .".formatted(Lrm.Work, Lrm.Person);
  private static final String GOOD_AND_BROKEN_RECORD =
      """
      =LDR  00000nam a2200000 a 4500
      =001  good
      =245  10$aEmma

      =LDR  00000nam a2200000 a 4500
      =001  broken
      """;

  private final Store store = Stores.empty();
  private final TestServer served = new TestServer(store, TestServer.writable(), Routes.of());

  @AfterAll
  void stop() {
    served.closeWithStore();
  }

  @ParameterizedTest
  @CsvSource({
    "POST, update",
    "POST, sparql",
    "POST, ''",
    "POST, import",
    "POST, data",
    "PUT, data?default",
    "DELETE, data?default"
  })
  void everyWriteNeedsTheToken(String method, String path) {
    byte[] body = "CLEAR DEFAULT".getBytes(UTF_8);
    for (String wrong :
        new String[] {"None", "Bearer open", "Basic !", "Basic " + TestServer.TOKEN}) {
      HttpResponse<String> refused =
          served.send(
              method, path, body, "Content-Type", SparqlProtocol.UPDATE, "Authorization", wrong);
      assertThat(refused.statusCode()).isEqualTo(401);
      assertThat(header(refused, "WWW-Authenticate")).contains("Basic", "Bearer");
    }
  }

  @Test
  void withNoTokenSetTheServerIsReadOnly() {
    try (TestServer readOnly =
        new TestServer(store, ServerSettings.standard().withToken(" "), Routes.of())) {
      HttpResponse<String> refused = readOnly.update("CLEAR DEFAULT");
      assertThat(refused.statusCode()).isEqualTo(403);
      assertThat(refused.body()).contains("COLOPHON_TOKEN");
    }
  }

  @ParameterizedTest
  @CsvSource({"same-origin, 204", "cross-site, 401"})
  void aRememberedPasswordCountsOnlyOnOurOwnSite(String site, int status) {
    String basic =
        "Basic " + Base64.getEncoder().encodeToString((":" + TestServer.TOKEN).getBytes(UTF_8));
    byte[] form = "update=".getBytes(UTF_8);
    assertThat(
            served
                .send(
                    "POST",
                    "update",
                    form,
                    "Content-Type",
                    RequestBodies.FORM,
                    "Authorization",
                    basic,
                    "Sec-Fetch-Site",
                    site)
                .statusCode())
        .isEqualTo(status);
  }

  @ParameterizedTest
  @ValueSource(strings = {"update", "data?default", "import?source=bad"})
  void aWriteThatBreaksAShapeGets422WithTheReportAndChangesNothing(String path) {
    long before = store.read(Snapshot::position);
    String triples = "<urn:bad:other> <urn:bad:p> 1 . " + WORK_AND_PERSON;
    HttpResponse<String> refused =
        path.equals("update")
            ? served.update("INSERT DATA { " + triples + " }")
            : served.write("POST", path, TURTLE, triples);
    assertThat(refused.statusCode()).isEqualTo(422);
    assertThat(refused.body()).contains("sh:ValidationReport", "sh:Violation", "urn:bad:x");
    assertThat(store.read(Snapshot::position)).isEqualTo(before);
  }

  /** Fuseki's own handlers can answer 2xx when the commit fails, and its wrappers let these by. */
  @Test
  void aProtectedGraphRefusesEveryKindOfWrite() {
    assertThat(
            List.of(
                served.update(
                    "INSERT DATA { GRAPH <graph/inferred> { <urn:test:s> <urn:test:p> 1 } }"),
                served.update("CLEAR GRAPH <graph/ontology>"),
                served.update("DROP SILENT GRAPH <graph/ontology>"),
                served.update("MOVE <graph/ontology> TO <urn:test:elsewhere>"),
                served.write("PUT", "data?graph=graph/ontology", TURTLE, ""),
                served.write("DELETE", "data?graph=graph/ontology", TURTLE, "")))
        .allSatisfy(
            refused -> {
              assertThat(refused.statusCode()).isEqualTo(403);
              assertThat(refused.body()).contains("instead");
            });
  }

  @Test
  void theFilesOfAFormAreStoredTogetherOrNotAtAll() {
    String type = "multipart/form-data; boundary=cut";
    String form =
        """
        --cut
        Content-Disposition: form-data; name="a"; filename="a.ttl"

        <urn:test:form> <urn:test:form-p> 1 .
        --cut
        Content-Disposition: form-data; name="b"
        Content-Type: text/turtle

        <urn:test:form> <urn:test:form-p> %s .
        --cut--
        """
            .replace("\n", "\r\n");

    assertThat(served.write("POST", "data", type, form.formatted("<broken")).statusCode())
        .isEqualTo(400);
    assertThat(served.ask("<urn:test:form> ?p ?o")).isFalse();
    HttpResponse<String> made = served.write("POST", "data", type, form.formatted("2"));
    assertThat(made.statusCode()).isEqualTo(201);
    assertThat(
            served.ask(
                "GRAPH <%s> { <urn:test:form> ?p 1, 2 }"
                    .formatted(TestServer.header(made, "Location"))))
        .isTrue();
  }

  @Test
  void quadsThatArePostedWithNoGraphGoWhereTheySay() {
    String quads =
        "<urn:test:posted> <urn:test:posted-p> 1 . <urn:test:posted-g> { <urn:test:posted> <urn:test:posted-p> 2 }";

    assertThat(served.write("POST", "data", "application/trig", quads).statusCode()).isEqualTo(204);
    assertThat(
            served.ask(
                "GRAPH <graph/local> { <urn:test:posted> ?p 1 } GRAPH <urn:test:posted-g> { ?s ?p 2 }"))
        .isTrue();
  }

  @Test
  void anAskValidatorRefusesAWriteWithItsWholePath() {
    Graph shapes =
        RDFParser.fromString(
                """
                PREFIX sh: <http://www.w3.org/ns/shacl#>
                <urn:test:Shelved> a sh:ConstraintComponent ; sh:parameter [ sh:path <urn:test:room> ] ;
                  sh:validator [ sh:ask "ASK { $value <urn:test:in> $room }" ; sh:message "Not in {$room}" ] .
                <urn:test:s> sh:targetSubjectsOf <urn:test:copy> ; sh:path ( <urn:test:copy> <urn:test:shelf> ) ;
                  <urn:test:room> "A" .
                """,
                Lang.TURTLE)
            .toGraph();
    store.extend(Map.of("shelved", shapes), Set.of(), LoadListener.SILENT);
    String room = "DATA { <urn:test:s1> <urn:test:in> 'A' }";
    assertThat(
            served
                .update(
                    "INSERT "
                        + room
                        + "; INSERT DATA { [] <urn:test:copy> [ <urn:test:shelf> <urn:test:s1> ] }")
                .statusCode())
        .isEqualTo(204);

    HttpResponse<String> refused = served.update("DELETE " + room);

    assertThat(refused.statusCode()).isEqualTo(422);
    assertThat(
            ValidationReport.fromGraph(RDFParser.fromString(refused.body(), Lang.TURTLE).toGraph())
                .getEntries())
        .singleElement()
        .satisfies(
            entry -> {
              assertThat(entry.message()).isEqualTo("Not in A");
              assertThat(entry.resultPath()).hasToString("<urn:test:copy>/<urn:test:shelf>");
            });
  }

  @Test
  void aDeletionThatWouldBreakAShapeIsRefusedAtItsCommit() {
    String statement = "@prefix isbdm: <" + Isbdm.NS + "> . <urn:test:m-1> ";
    served.write(
        "PUT",
        "data?graph=urn:test:m-mandatory",
        TURTLE,
        statement
            + "isbdm:P1022 'volume' ; isbdm:P1218 'text' ; isbdm:P1262 'single unit' ; isbdm:P1264 'unmediated' ; isbdm:P1274 <urn:test:m-nomen> .");
    assertThat(
            served
                .write(
                    "PUT",
                    "data?graph=urn:test:m-title",
                    TURTLE,
                    statement + "isbdm:P1029 'Second edition' .")
                .statusCode())
        .isEqualTo(201);
    assertThat(served.write("DELETE", "data?graph=urn:test:m-mandatory", TURTLE, "").statusCode())
        .isEqualTo(422);
    assertThat(served.get("data?graph=urn:test:m-mandatory").statusCode()).isEqualTo(200);
  }

  @Test
  void aGraphIsCreatedAddedToReplacedAndDeleted() {
    String graph = "data?graph=urn:test:g-one";
    assertThat(served.get(graph).statusCode()).isEqualTo(404);
    assertThat(served.write("PUT", graph, TURTLE, "<urn:test:g-s> <urn:test:g-p> 1 .").statusCode())
        .isEqualTo(201);
    assertThat(
            served.write("POST", graph, TURTLE, "<urn:test:g-s> <urn:test:g-p> 2 .").statusCode())
        .isEqualTo(204);
    assertThat(served.get(graph, "Accept", "application/n-triples").body().lines()).hasSize(2);
    assertThat(
            served.write("PUT", graph, TURTLE, "<urn:test:g-s> <urn:test:g-p> 3 .\n<broken").body())
        .contains("line 2");
    served.write("PUT", graph, TURTLE, "<urn:test:g-s> <urn:test:g-p> 1.50 .");
    assertThat(served.get("data").body().lines().filter(line -> line.contains("urn:test:g-one")))
        .singleElement()
        .asString()
        .contains("\"1.50\"");
    assertThat(served.write("DELETE", graph, TURTLE, "").statusCode()).isEqualTo(204);
    assertThat(served.write("DELETE", graph, TURTLE, "").statusCode()).isEqualTo(404);
    assertThat(served.write("PUT", graph, "image/png", "").statusCode()).isEqualTo(415);
    assertThat(
            served
                .write(
                    "PUT",
                    graph,
                    "application/trig",
                    "<urn:test:g-two> { <urn:test:s> <urn:test:p> 1 }")
                .statusCode())
        .isEqualTo(400);
  }

  @Test
  void aFileThatIsTakenInPartGetsItsReportAndStrictTakesNone() {
    assertThat(
            served
                .write(
                    "POST", "import?source=part&strict", RequestBodies.FORM, GOOD_AND_BROKEN_RECORD)
                .statusCode())
        .isEqualTo(422);
    assertThat(served.ask("?record dcterms:identifier 'good'")).isFalse();
    HttpResponse<String> report =
        served.write("POST", "import?source=part", RequestBodies.FORM, GOOD_AND_BROKEN_RECORD);
    assertThat(report.statusCode()).isEqualTo(200);
    assertThat(report.body()).containsPattern("\"refused\" ?: ?1").contains("record 2");
    assertThat(served.ask("GRAPH <graph/part> { ?record dcterms:identifier 'good' }")).isTrue();
    assertThat(served.write("POST", "import?source=part&replace", TURTLE, "").statusCode())
        .isEqualTo(422);
    assertThat(served.write("POST", "import?dry-run", TURTLE, "").statusCode()).isEqualTo(400);
    assertThat(served.ask("?record dcterms:identifier 'good'")).isTrue();
  }

  @Test
  void validationNeedsNoTokenStoresNothingAndWaitsForNoWriter() {
    CompletableFuture<Void> release = new CompletableFuture<>();
    CompletableFuture<Void> locked = new CompletableFuture<>();
    CompletableFuture<Void> writer =
        CompletableFuture.runAsync(
            () ->
                store.write(
                    dataset -> {
                      locked.complete(null);
                      release.join();
                    }));
    locked.join();
    try {
      assertThat(served.post("validate", TURTLE, "<urn:test:v-s> <urn:test:v-p> 1 .").body())
          .containsPattern("sh:conforms +true");
      assertThat(served.post("validate", TURTLE, WORK_AND_PERSON).body())
          .containsPattern("sh:conforms +false")
          .contains("urn:bad:x");
      assertThat(
              served
                  .post("validate", TURTLE, "<urn:test:v-s> <urn:test:v-p> 1 .\n<a> <b> .")
                  .body())
          .contains("sh:Violation", "line 2");
    } finally {
      release.complete(null);
      writer.join();
    }
    assertThat(served.ask("<urn:test:v-s> ?p ?o")).isFalse();
  }

  @Test
  void aSlowSenderHoldsUpNoWriterAndHalfABodyIsNotStored() throws IOException {
    try (Socket slow = new Socket("127.0.0.1", served.server.port())) {
      slow.getOutputStream()
          .write(
              ("POST /import?source=half HTTP/1.1\r\nHost: test\r\nContent-Length: 999\r\nAuthorization: %s\r\n\r\n<urn:test:h-s> <urn:test:h-p> 1 .\n")
                  .formatted(TestServer.BEARER)
                  .getBytes(UTF_8));
      assertThat(served.update("INSERT DATA { <urn:test:h-other> <urn:test:h-p> 1 }").statusCode())
          .isEqualTo(204);
      slow.shutdownOutput();
      assertThat(new String(slow.getInputStream().readAllBytes(), UTF_8))
          .startsWith("HTTP/1.1 400");
    }
    assertThat(served.ask("<urn:test:h-s> ?p ?o")).isFalse();
  }
}
