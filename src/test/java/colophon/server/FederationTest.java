package colophon.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import colophon.http.Exchange;
import colophon.http.Routes;
import colophon.model.Bundled;
import colophon.query.Stores;
import colophon.query.limit.Limit;
import colophon.query.service.AllowedServices;
import colophon.store.Store;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.jena.graph.Graph;
import org.apache.jena.query.ARQ;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.query.ResultSet;
import org.apache.jena.query.ResultSetFormatter;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.ResultSetMgr;
import org.apache.jena.riot.resultset.ResultSetLang;
import org.apache.jena.sparql.algebra.Algebra;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.vocabulary.XSD;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** SERVICE. Every URL here, listed or not, is a server that this test has started on loopback. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class FederationTest {
  private static final String PREFIX = "PREFIX : <urn:x:> ";
  private static final String JSON = "application/sparql-results+json";
  private static final int AUTHORS = 250;

  private final Store store = Stores.empty();
  private final List<String> asked = new CopyOnWriteArrayList<>();
  private final Set<String> headers = ConcurrentHashMap.newKeySet();
  private final AtomicInteger strayCalls = new AtomicInteger();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final String ours =
      IntStream.range(0, AUTHORS)
              .mapToObj(":a%1$d :same :q%1$d ; :rank %1$d ."::formatted)
              .collect(Collectors.joining())
          + ":a0 :same :q1 . :anon :same [] . :unlinked :rank -1 .";
  private final String theirs =
      IntStream.range(0, 2 * AUTHORS)
              .filter(n -> n % 3 != 2)
              .mapToObj(":q%1$d :born %1$d ."::formatted)
              .collect(Collectors.joining())
          + ":q1 :born 1001 ; :died 7 ; :name 'Ő \"said\"'@hu .";
  private final Graph remote = RDFParser.fromString(PREFIX + theirs, Lang.TURTLE).toGraph();
  private volatile HttpHandler fault;
  private HttpServer listed;
  private HttpServer unlisted;
  private String good;
  private String faulty;
  private String elsewhere;
  private TestServer served;

  @BeforeAll
  void start(@TempDir Path folder) throws IOException {
    listed = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    listed.setExecutor(threads);
    listed.createContext("/", this::dispatch);
    listed.start();
    unlisted = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    unlisted.createContext("/", this::stray);
    unlisted.start();
    good = "http://127.0.0.1:" + listed.getAddress().getPort() + "/sparql";
    faulty = good.replace("sparql", "faulty");
    elsewhere = "http://127.0.0.1:" + unlisted.getAddress().getPort() + "/sparql";
    String file =
        Bundled.text("fuseki-config/colophon.ttl")
            + ":server config:allowedService <%s>, <%s>, <%1$s#label> .".formatted(good, faulty);
    ServerSettings settings = ServerSettings.read(Files.writeString(folder.resolve("c.ttl"), file));
    served =
        new TestServer(
            store,
            settings.withToken(TestServer.TOKEN).withLimit(Limit.RESULT_BYTES, 1_000_000),
            Routes.of());
    assertThat(served.update(PREFIX + "INSERT DATA { " + ours + " }").statusCode()).isEqualTo(204);
  }

  @BeforeEach
  void forget() {
    asked.clear();
  }

  @AfterEach
  void nothingElseWasCalled() {
    assertThat(strayCalls).hasValue(0);
    assertThat(headers).doesNotContain("Authorization", "Cookie");
  }

  @AfterAll
  void stop() {
    served.closeWithStore();
    listed.stop(0);
    unlisted.stop(0);
    threads.shutdownNow();
  }

  /** A SERVICE clause must act as a GRAPH clause does on the same data. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT ?a ?y { ?a :same ?q @ { ?q :born ?y } }",
        "SELECT ?a ?y { @ { ?q :born ?y } ?a :same ?q }",
        "SELECT ?a ?y { ?a :same ?q OPTIONAL { @ { ?q :born ?y } } }",
        "SELECT ?a ?y { ?a :same ?q ; :rank ?r OPTIONAL { @ { ?q :born ?y } FILTER(?y > ?r) } }",
        "SELECT ?a ?d { ?a :rank ?r FILTER(?r < 3) OPTIONAL { ?a :same ?q } @ { ?q :born ?y OPTIONAL { ?q :died ?d } } }",
        "SELECT ?a { ?a :same ?q ; :rank ?r FILTER(?r < 6) FILTER NOT EXISTS { @ { ?q :born [] } } }",
        "SELECT ?a { ?a :same ?q MINUS { @ { ?q :born ?y } } }",
        "SELECT ?a ?q { { SELECT ?a (COUNT(?y) AS ?q) { ?a :same ?hidden @ { ?hidden :born ?y } } GROUP BY ?a } }",
        "SELECT ?a ?y { ?a :same ?q @ { SELECT ?q ?y { ?q :born ?y } ORDER BY ?y LIMIT 4 } }",
        "SELECT ?q { VALUES ?n { 'Ő \"said\"'@hu 'other' } @ { ?q :name ?n } }",
        "SELECT ?a ?y { ?a :same ?q { @ { ?q :died ?y } } UNION { ?a :rank ?y FILTER(?y < 2) } }",
        "SELECT ?a ?y { ?a :rank 7 @ { ?q :born ?y FILTER(!BOUND(?a) && REGEX(STR(?y), '^10')) } }"
      })
  void aJoinWithAnotherEndpointGivesTheStandardsAnswer(String query) {
    DatasetGraph both =
        RDFParser.fromString(PREFIX + ours + " :remote { " + theirs + " }", Lang.TRIG)
            .toDatasetGraph();
    ByteArrayOutputStream expected = new ByteArrayOutputStream();
    ResultSetFormatter.outputAsCSV(
        expected,
        ResultSet.adapt(
            QueryExec.dataset(both)
                .query(PREFIX + query.replace("@ ", "GRAPH :remote "))
                .set(ARQ.optimization, false)
                .select()));
    assertThat(rows(query.replace("@ ", "SERVICE <" + good + "> ")))
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(expected.toString(UTF_8).lines().skip(1).toList());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"SERVICE <%s> { ?q :born ?y }", "OPTIONAL { SERVICE <%s> { ?q :born ?y } }"})
  void theCataloguesValuesAreSentAHundredAtATime(String clause) {
    rows("SELECT * { ?a :rank ?r ; :same ?q " + clause.formatted(good) + " }");
    assertThat(asked).hasSize(3).allMatch(query -> query.contains("VALUES (?q)"));
  }

  @Test
  void anEndpointMayComeFromAVariableEvenInASubQuery() {
    assertThat(
            rows(
                "SELECT ?d { { SELECT ?d { BIND(<%s> AS ?e) SERVICE ?e { :q1 :died ?d } } } }"
                    .formatted(good)))
        .containsExactly("7");
    assertThat(query("ASK { SERVICE ?e { ?s ?p ?o } }").body()).contains("names no endpoint");
    assertThat(served.get("sparql").body()).contains("BasicFederatedQuery");
  }

  @Test
  void anUpdateCanCopyFromAnEndpointAndItsTokenStaysHere() {
    String update =
        "INSERT { ?a :died ?d } WHERE { ?a :same ?q ; :rank 1 SERVICE <%s> { ?q :died ?d } }";
    assertThat(served.update(PREFIX + update.formatted(good)).statusCode()).isEqualTo(204);
    assertThat(served.ask("<urn:x:a1> <urn:x:died> 7")).isTrue();
  }

  @Test
  void theOtherEndpointsOwnFunctionsAndListedServicesAreSentAsWritten() {
    fault =
        exchange ->
            reply(
                exchange,
                200,
                JSON,
                "{'head':{'vars':['x']},'results':{'bindings':[{'x':{'type':'literal','value':'far'}}]}}"
                    .replace('\'', '"'));
    assertThat(
            rows(
                "SELECT ?x { SERVICE <%s> { BIND(:theirs(1) AS ?x) SERVICE <%s#label> { :a :b 'en' } } }"
                    .formatted(faulty, good)))
        .containsExactly("far");
    assertThat(asked).singleElement().asString().contains("<urn:x:theirs>(1)", "#label>");
  }

  /** CVE-2026-124324. */
  @Test
  void onlyTheWholeUrlMatchesWhereverTheClauseStands() {
    for (String url :
        List.of(
            elsewhere,
            good + "/",
            good + "x",
            good + "?a=b",
            good + "#x",
            good + "/../other",
            good.replace("//", "//user@"),
            served.url("$/ping"))) {
      for (String form :
          List.of(
              "ASK { SERVICE SILENT <%s> {} }",
              "ASK { VALUES ?e { <%s> } SERVICE SILENT ?e {} }",
              "ASK { BIND(IRI('%s') AS ?e) FILTER EXISTS { SERVICE ?e {} } }",
              "SELECT * {} ORDER BY EXISTS { SERVICE <%s> {} }",
              "SELECT (SUM(IF(EXISTS { SERVICE <%s> {} }, 1, 0)) AS ?n) {}",
              "ASK { SERVICE <" + good + "> { FILTER EXISTS { SERVICE <%s> {} } } }",
              "ASK { SERVICE <" + good + "> { BIND(<%s> AS ?e) SERVICE ?e {} } }")) {
        HttpResponse<String> answer = query(form.formatted(url));
        assertThat(answer.statusCode()).as(form, url).isEqualTo(400);
        assertThat(answer.body()).as(form, url).contains("SERVICE may not call");
      }
    }
    assertThat(asked).isEmpty();
  }

  @Test
  void aValueStaysAValueInTheQueryThatIsSent() {
    String clause = ") } SERVICE <" + elsewhere + "> {} #";
    for (String value : List.of("'\"%s'", "STRLANG('a', 'en%s')", "IRI('urn:a>%s')")) {
      query(
          "ASK { BIND(%s AS ?n) SERVICE <%s> { ?q :name ?n } }"
              .formatted(value.formatted(clause), good));
    }
    assertThat(asked)
        .isNotEmpty()
        .noneMatch(
            sent -> Algebra.compile(QueryFactory.create(sent)).toString().contains("(service"));
  }

  @Test
  void aFailureIsA502UnlessTheClauseIsSilent() {
    Map<String, HttpHandler> faults =
        Map.of(
            "redirect",
            exchange -> {
              exchange.getResponseHeaders().add("Location", elsewhere);
              reply(exchange, 307, "text/plain", "moved");
            },
            "answered 401, who are you",
            exchange -> {
              exchange.getResponseHeaders().add("WWW-Authenticate", "Basic realm=\"x\"");
              exchange.getResponseHeaders().add("Set-Cookie", "a=b");
              reply(exchange, 401, "text/plain", "who are you");
            },
            "text/html",
            exchange -> reply(exchange, 200, "text/html", "<p>Welcome"),
            "cannot be read",
            exchange ->
                reply(
                    exchange, 200, JSON, "{\"head\":{\"vars\":[]},\"results\":{\"bindings\":[{},"),
            "its answer cannot",
            exchange ->
                reply(
                    exchange,
                    200,
                    "application/sparql-results+xml",
                    "<!DOCTYPE sparql [<!ENTITY e SYSTEM '" + elsewhere + "'>]><sparql>&e;"));
    faults.forEach(
        (message, handler) -> {
          fault = handler;
          HttpResponse<String> answer = query("ASK { SERVICE <" + faulty + "> { ?s ?p ?o } }");
          assertThat(answer.statusCode()).as(answer.body()).isEqualTo(502);
          assertThat(answer.body()).contains(faulty, message);
          assertThat(
                  rows(
                      "SELECT ?r ?o { :a3 :rank ?r SERVICE SILENT <" + faulty + "> { ?r ?p ?o } }"))
              .containsExactly("3,");
        });
  }

  @Test
  void anEndlessAnswerEndsAtTheQuerysLimitsEvenIfTheClauseIsSilent() {
    String query =
        "sparql?query=" + Exchange.encode("ASK { SERVICE SILENT <" + faulty + "> { ?s ?p ?o } }");
    fault = exchange -> stream(exchange, 1, 20);
    assertThat(served.get(query + "&timeout=0.3").body()).contains("querySeconds");
    fault = exchange -> stream(exchange, 100_000, 1);
    assertThat(served.get(query).body()).contains("resultBytes");
  }

  /** CVE-2026-103333. */
  @Test
  void aNumberFromOutsideIsNoLongerThanOneInAQuery() {
    String row =
        "{'head':{'vars':['n']},'results':{'bindings':[{'n':{'type':'literal','datatype':'%s','value':'%s'}}]}}";
    fault =
        exchange ->
            reply(
                exchange,
                200,
                JSON,
                row.formatted(XSD.integer, "9".repeat(20_000)).replace('\'', '"'));
    assertThat(query("ASK { SERVICE <" + faulty + "> { ?s ?p ?n } FILTER(?n > 1) }").body())
        .contains("operandCharacters");
  }

  @Test
  void anAdminRouteOrAUrlWithAPasswordCannotBeListed() {
    assertThatThrownBy(() -> AllowedServices.of(List.of(served.url("%24/ping"))))
        .hasMessageContaining("admin");
    assertThatThrownBy(() -> AllowedServices.of(List.of(good.replace("//", "//anna:secret@"))))
        .hasMessageContaining("password")
        .hasMessageNotContaining("secret");
  }

  private HttpResponse<String> query(String text) {
    return served.query(
        PREFIX + text,
        "Accept",
        "text/csv",
        "Authorization",
        TestServer.BEARER,
        "Cookie",
        "reader=1");
  }

  private List<String> rows(String text) {
    HttpResponse<String> answer = query(text);
    assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
    return answer.body().lines().skip(1).toList();
  }

  private void dispatch(HttpExchange exchange) throws IOException {
    headers.addAll(exchange.getRequestHeaders().keySet());
    String query =
        URLDecoder.decode(new String(exchange.getRequestBody().readAllBytes(), UTF_8), UTF_8)
            .replaceFirst("^query=", "");
    asked.add(query);
    switch (exchange.getRequestURI().toString()) {
      case "/sparql" -> {
        Lang syntax = asked.size() % 2 == 0 ? ResultSetLang.RS_XML : ResultSetLang.RS_JSON;
        ByteArrayOutputStream rows = new ByteArrayOutputStream();
        ResultSetMgr.write(
            rows,
            ResultSet.adapt(
                QueryExec.graph(remote).query(query).set(ARQ.optimization, false).select()),
            syntax);
        reply(exchange, 200, syntax.getHeaderString(), rows.toString(UTF_8));
      }
      case "/faulty" -> fault.handle(exchange);
      default -> stray(exchange);
    }
  }

  private void stray(HttpExchange exchange) throws IOException {
    strayCalls.incrementAndGet();
    reply(exchange, 404, "text/plain", "no");
  }

  private static void stream(HttpExchange exchange, int bytes, int pause) throws IOException {
    exchange.getResponseHeaders().add("Content-Type", JSON);
    exchange.sendResponseHeaders(200, 0);
    try (exchange) {
      for (int part = 0; part < 500; part++) {
        exchange.getResponseBody().write(" ".repeat(bytes).getBytes(UTF_8));
        exchange.getResponseBody().flush();
        LockSupport.parkNanos(pause * 1_000_000L);
      }
    }
  }

  private static void reply(HttpExchange exchange, int status, String type, String body)
      throws IOException {
    try (exchange) {
      exchange.getResponseHeaders().add("Content-Type", type);
      exchange.sendResponseHeaders(status, 0);
      exchange.getResponseBody().write(body.getBytes(UTF_8));
    }
  }
}
