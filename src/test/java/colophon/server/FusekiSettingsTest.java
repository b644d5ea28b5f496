package colophon.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import colophon.http.Exchange;
import colophon.http.Routes;
import colophon.model.UsageException;
import colophon.query.Stores;
import colophon.server.endpoint.RequestBodies;
import colophon.server.endpoint.SparqlProtocol;
import colophon.store.Store;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.apache.jena.query.ARQ;
import org.apache.jena.rdfconnection.RDFConnection;
import org.apache.jena.rdfconnection.RDFConnectionRemote;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Assembler files as those who come from Fuseki have them. Each setting works or is refused. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class FusekiSettingsTest {
  private static final String ENDLESS =
      "SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i }";
  private static final String QUERY =
      "fuseki:endpoint [ fuseki:operation fuseki:query ; fuseki:name 'sparql' ]";
  private static final String FILE =
      """
      PREFIX :       <#>
      PREFIX config: <urn:colophon:config:>
      PREFIX fuseki: <http://jena.apache.org/fuseki#>
      PREFIX ja:     <http://jena.hpl.hp.com/2005/11/Assembler#>
      PREFIX rdfs:   <http://www.w3.org/2000/01/rdf-schema#>
      PREFIX tdb2:   <http://jena.apache.org/2016/tdb#>
      :server a fuseki:Server ; %s .
      :service a fuseki:Service ; rdfs:label "The catalogue" ; fuseki:name "ds" ; %s .
      """;

  private final Store store = Stores.empty();
  private Path folder;

  @BeforeAll
  void keep(@TempDir Path temporary) {
    folder = temporary;
  }

  @AfterAll
  void close() {
    store.close();
  }

  @Test
  void pingIsOnUnlessItIsTurnedOffAndTheOtherAdminRoutesAreNot() throws IOException {
    try (TestServer served = serve("", QUERY)) {
      assertThat(Instant.parse(served.get("$/ping").body().strip())).isAfter(Instant.EPOCH);
      assertThat(served.post("$/ping", "text/plain", "").statusCode()).isEqualTo(200);
      for (String route : List.of("stats", "metrics", "datasets", "compact/ds", "tasks")) {
        assertThat(served.get("$/" + route).statusCode()).as(route).isEqualTo(404);
      }
    }
    try (TestServer served = serve("fuseki:pingEP false", QUERY)) {
      assertThat(served.get("$/ping").statusCode()).isEqualTo(404);
    }
  }

  @Test
  void statsAndMetricsCountTheRequests() throws IOException {
    try (TestServer served = serve("fuseki:statsEP true ; fuseki:metricsEP true", QUERY)) {
      served.query("ASK {}");
      served.query("ASK {}");
      served.query("ASK {");
      JsonNode stats =
          new ObjectMapper().readTree(served.get("$/stats/ds").body()).at("/datasets/~1ds");
      assertThat(stats.get("Requests").asInt()).isEqualTo(3);
      assertThat(stats.at("/endpoints/sparql/RequestsGood").asInt()).isEqualTo(2);
      assertThat(served.get("$/stats").body()).contains("RequestsBad");
      assertThat(served.get("$/stats/other").statusCode()).isEqualTo(404);
      assertThat(served.get("$/metrics").body())
          .contains("colophon_quads")
          .containsPattern("fuseki_requests_good\\{.*sparql.*} 2");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "fuseki:serviceQuery 'query', 'sparql' ; fuseki:serviceUpdate 'update' ; fuseki:serviceReadWriteGraphStore 'data'",
        "fuseki:endpoint [ fuseki:operation fuseki:query ], [ fuseki:operation fuseki:update ], [ fuseki:operation fuseki:gsp_rw ]",
        QUERY
            + ", [ fuseki:operation fuseki:update ; fuseki:name 'sparql' ], [ fuseki:operation fuseki:gsp-rw ; fuseki:name 'sparql' ]"
      })
  void jenasClientWorksOnANamedServiceAndWritesStillNeedTheToken(String endpoints)
      throws IOException {
    try (TestServer served = serve("", endpoints);
        RDFConnection reader = RDFConnectionRemote.service(served.url("ds")).build()) {
      String insert = "INSERT DATA { <urn:a> <urn:b> %d }".formatted(endpoints.length());
      assertThat(served.post("ds", SparqlProtocol.UPDATE, insert).statusCode()).isEqualTo(401);
      assertThat(
              served
                  .post("ds", RequestBodies.FORM, "update=" + Exchange.encode(insert))
                  .statusCode())
          .isEqualTo(401);
      assertThat(served.post("ds?default", "text/turtle", "<urn:a> <urn:b> 0 .").statusCode())
          .isEqualTo(401);
      assertThat(served.write("POST", "ds", SparqlProtocol.UPDATE, insert).statusCode())
          .isEqualTo(204);
      assertThat(
              served
                  .write("PUT", "ds/?graph=urn:g", "text/turtle", "<urn:c> <urn:d> 1 .")
                  .statusCode())
          .isBetween(200, 204);

      assertThat(reader.queryAsk("ASK { <urn:a> <urn:b> %d }".formatted(endpoints.length())))
          .isTrue();
      assertThat(reader.fetch("urn:g").size()).isEqualTo(1);
      assertThat(reader.fetchDataset().containsNamedModel("urn:g")).isTrue();
      assertThat(served.ask("<urn:c> <urn:d> 1"))
          .as("at /sparql, which the pages link to")
          .isTrue();
      assertThat(served.get("ds/sparql?query=ASK%7B%7D").statusCode())
          .isEqualTo(endpoints.contains("sparql") ? 200 : 404);
      assertThat(served.get("dsx/sparql?query=ASK%7B%7D").statusCode()).isEqualTo(404);
    }
  }

  @Test
  void theNearestTimeoutApplies() throws IOException {
    String endpoints =
        QUERY
            + ", [ fuseki:operation fuseki:query ; fuseki:name 'quick' ; %s ], [ fuseki:operation fuseki:update ; fuseki:name 'update' ]"
                .formatted(context("arq:queryTimeout", "100,100"));
    try (TestServer served =
        serve(
            context("arq:queryTimeout", "200") + ";" + context("arq:updateTimeout", "150"),
            endpoints)) {
      assertThat(served.query(ENDLESS).body()).contains("0.2 seconds");
      assertThat(served.get("ds/quick?timeout=9&query=" + Exchange.encode(ENDLESS)).body())
          .contains("0.1 seconds");
      assertThat(served.update("INSERT { <urn:a> <urn:n> ?n } WHERE { " + ENDLESS + " }").body())
          .contains("0.15 seconds");
      assertThat(ARQ.getContext().isDefined(ARQ.queryTimeout)).isFalse();
    }
  }

  @Test
  void aDatasetWithALocationIsRefusedBeforeAnythingIsMadeThere() {
    Path location = folder.resolve("DB2");
    assertThatThrownBy(
            () ->
                serve(
                    "",
                    QUERY
                        + "; fuseki:dataset [ a tdb2:DatasetTDB2 ; tdb2:location '"
                        + location
                        + "' ]"))
        .isInstanceOf(UsageException.class)
        .hasMessageContainingAll("fuseki:dataset", "--store");
    assertThat(location).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          fuseki:passwd 'users'      |                            | fuseki:passwd is not supported. Writes need
          fuseki:allowedUsers 'anna' |                            | fuseki:allowedUsers is not supported
          fuseki:compactEP true      |                            | colophon compact
          fuseki:contextPath '/x'    |                            | base IRI
          fuseki:pingEp true         |                            | fuseki:pingEp is not a setting
          fuseki:pingEP 'yes'        |                            | true or false
          ja:loadClass 'x.Y'         |                            | ja:loadClass is not supported
          fuseki:services (:service :other) |                     | one fuseki:Service
          | fuseki:statsEP true                                   | belongs to the server
          | fuseki:serviceUpload 'upload'                         | config:import
          | fuseki:dataset [ a ja:MemoryDataset ]                 | fuseki:dataset cannot
          | fuseki:endpoint [ fuseki:operation fuseki:patch ]     | does not offer the operation fuseki:patch
          | fuseki:endpoint [ fuseki:operation config:import ]    | needs a fuseki:name of its own
          | fuseki:endpoint [ fuseki:name 'x' ]                   | needs one fuseki:operation
          | fuseki:serviceQuery 'health'                          | cannot be called health
          | fuseki:serviceQuery 'ds'                              | cannot be called ds
          | ja:context [ ja:cxtName 'arq:optimization' ; ja:cxtValue false ]         | arq:optimization has no effect
          | ja:context [ ja:cxtName 'arq:queryTimeout' ; ja:cxtValue '-1' ]          | above 0
          | ja:context [ ja:cxtName 'arq:queryTimeout' ; ja:cxtValue '10,600' ]      | first row
          | ja:context [ ja:cxtName 'arq:httpServiceAllowed' ; ja:cxtValue true ]    | config:allowedService
          | ja:context [ ja:cxtName 'tdb2:unionDefaultGraph' ; ja:cxtValue false ]   | always the union
          config:allowedService <sparql>  |                       | whole http or https URL
          """)
  void aSettingThatCannotWorkStopsTheServer(String ofServer, String ofService, String message) {
    assertThatThrownBy(
            () ->
                serve(
                    Objects.toString(ofServer, ""), QUERY + ";" + Objects.toString(ofService, "")))
        .isInstanceOf(UsageException.class)
        .hasMessageContainingAll("fuseki.ttl", message);
  }

  private static String context(String name, String value) {
    return "ja:context [ ja:cxtName '%s' ; ja:cxtValue '%s' ]".formatted(name, value);
  }

  private TestServer serve(String ofServer, String ofService) throws IOException {
    Path file =
        Files.writeString(folder.resolve("fuseki.ttl"), FILE.formatted(ofServer, ofService));
    return new TestServer(
        store, ServerSettings.read(file).withToken(TestServer.TOKEN), Routes.of());
  }
}
