package colophon.server;

import static colophon.server.TestServer.header;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import colophon.http.Exchange;
import colophon.http.HttpError;
import colophon.http.Route;
import colophon.http.Routes;
import colophon.input.Mappers;
import colophon.model.Bundled;
import colophon.model.Iris;
import colophon.model.UsageException;
import colophon.server.endpoint.RequestBodies;
import colophon.server.endpoint.SparqlProtocol;
import colophon.store.Store;
import colophon.store.StoreException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class RoutingTest {
  private static final String LONG_TEXT = "Észak és Dél. ".repeat(100);

  private final Store store =
      Store.temporary(Iris.parse("https://library.example/catalogue/"), Mappers.standard());
  private final Routes routes =
      Routes.of(
              Route.get("*", exchange -> exchange.send("text/plain", "any " + exchange.path())),
              Route.get("dumps/*", exchange -> exchange.send("text/plain", "dump")),
              Route.get("long", exchange -> exchange.send("text/plain", LONG_TEXT)),
              Route.get("url", exchange -> exchange.send("text/plain", exchange.url("kő"))),
              Route.get("moved", exchange -> exchange.redirect(303, exchange.link("kő.html"))),
              Route.get("choose", RoutingTest::choose),
              Route.get("breaks", RoutingTest::breakOff),
              Route.get("full", RoutingTest::runOutOfRoom),
              Route.getOrPost(
                  "form", exchange -> exchange.send("text/plain", "" + exchange.parameters())))
          .withWorkbench(exchange -> exchange.send("text/html", "workbench"))
          .withErrorPage((exchange, error) -> "<p>" + error.status());
  private final TestServer served = new TestServer(store, ServerSettings.standard(), routes);

  @AfterAll
  void stop() {
    served.closeWithStore();
  }

  @ParameterizedTest
  @CsvSource({
    "work/1, any work/1",
    "catalogue/work/1, any work/1",
    "catalogue/, any",
    "dumps/all.gz, dump",
    "place/Gy%C5%91r, any place/Győr",
    "a%2Fb%20%25c, any a%2Fb%20%25c"
  })
  void aProxyMayPassTheBasePathOnOrStripIt(String path, String answer) {
    assertThat(served.get(path).body().strip()).isEqualTo(answer);
  }

  @Test
  void theEndpointsAreUnderTheBasePathToo() {
    assertThat(served.get("catalogue/sparql?query=ASK%7B%7D").body()).contains("true");
    assertThat(served.get("catalogue/sparql", "Accept", "text/html").body()).isEqualTo("workbench");
  }

  @Test
  void linksStayOnTheHostThatWasAsked() {
    assertThat(header(served.get("moved"), "Location")).isEqualTo("/catalogue/k%C5%91.html");
    assertThat(served.get("url").body()).isEqualTo(served.url("catalogue/k%C5%91"));
    assertThat(served.get("url", "X-Forwarded-Host", "library.example").body())
        .isEqualTo("https://library.example/catalogue/k%C5%91");
    assertThat(served.get("url", "X-Forwarded-Host", "other.example").body())
        .startsWith(served.url(""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "*/* | text/html",
        "text/turtle, */* | text/turtle",
        "text/html;q=0.4, text/turtle;q=0.5 | text/turtle",
        "text/*, text/html;q=0 | text/turtle",
        "TEXT/Turtle; charset=utf-8 | text/turtle",
        "image/png | This is available as text/html, text/turtle."
      })
  void negotiationFollowsQualityAndThenCloseness(String accept, String chosen) {
    HttpResponse<String> response = served.get("choose", "Accept", accept);
    assertThat(response.body().strip()).isEqualTo(chosen);
    assertThat(header(response, "Vary")).contains("Accept");
  }

  @Test
  void headAndRevalidationAgreeWithGet() {
    HttpResponse<String> get = served.get("long");
    HttpResponse<String> head = served.send("HEAD", "long", new byte[0]);
    assertThat(header(head, "ETag")).isNotEmpty().isEqualTo(header(get, "ETag"));
    assertThat(header(head, "Content-Length")).isEqualTo("" + LONG_TEXT.getBytes(UTF_8).length);
    assertThat(served.get("long", "If-None-Match", header(get, "ETag")).statusCode())
        .isEqualTo(304);
  }

  @Test
  void textIsCompressedForThoseWhoAsk() throws IOException {
    InputStream body =
        served
            .send(
                "GET",
                "long",
                new byte[0],
                HttpResponse.BodyHandlers.ofInputStream(),
                "Accept-Encoding",
                "gzip")
            .body();
    assertThat(new String(new GZIPInputStream(body).readAllBytes(), UTF_8)).isEqualTo(LONG_TEXT);
    assertThat(served.get("long", "Accept-Encoding", "gzip;q=0").body()).isEqualTo(LONG_TEXT);
  }

  @Test
  void aFailureBecomesAnErrorOrBreaksTheConnection() {
    HttpResponse<String> early = served.get("breaks?after=10", "Accept-Encoding", "gzip");
    assertThat(early.statusCode()).isEqualTo(410);
    assertThat(early.body()).isEqualTo("Gone.\n");
    assertThat(served.get("breaks?after=10", "Accept", "text/html").body()).isEqualTo("<p>410");
    assertThatThrownBy(() -> served.get("breaks?after=9000000"))
        .isInstanceOf(UncheckedIOException.class);
  }

  @Test
  void formsAndMethodsAreChecked() {
    assertThat(served.post("form?a=1", RequestBodies.FORM, "a=%C5%91&b").body())
        .isEqualTo("{a=[1, ő], b=[]}");
    assertThat(served.post("form", RequestBodies.FORM, "a=%C5").statusCode()).isEqualTo(400);
    HttpResponse<String> refused = served.post("long", "text/plain", "");
    assertThat(refused.statusCode()).isEqualTo(405);
    assertThat(header(refused, "Allow")).isEqualTo("GET, HEAD, OPTIONS");
  }

  @Test
  void theLogAndTheMetricsCountRequestsAndKeepNoSecret() {
    served.get("dumps/x?token=hush", "Authorization", "Bearer hush");
    assertThat(served.get("health").body()).contains("\"ok\"");
    assertThat(served.get("metrics").body())
        .contains("colophon_requests_seconds_count{route=\"/dumps/*\",status=\"200\"}")
        .contains("colophon_quads ", "jvm_memory_used_bytes");
    assertThat(String.join("\n", served.log)).contains("GET /dumps/x 200").doesNotContain("hush");
  }

  @Test
  void aBusyPortIsOneLine() {
    ServerSettings taken = ServerSettings.standard().withAddress("127.0.0.1", served.server.port());
    assertThatThrownBy(() -> Server.start(store, taken, routes))
        .isInstanceOf(StoreException.class)
        .hasMessage(
            "cannot listen on 127.0.0.1 port %d: Address already in use", served.server.port());
  }

  @Test
  void aFullDiskIsNamedWhicheverWriteMeetsIt() {
    assertThat(served.get("full").statusCode()).isEqualTo(507);
  }

  private static void runOutOfRoom(Exchange exchange) {
    throw new StoreException("the store failed", new IOException("No space left on device"));
  }

  @Test
  void stoppingLetsARequestFinish() {
    CompletableFuture<Void> begun = new CompletableFuture<>();
    Route slow =
        Route.get(
            "slow",
            exchange -> {
              begun.complete(null);
              new CompletableFuture<>().completeOnTimeout(0, 300, TimeUnit.MILLISECONDS).join();
              exchange.send("text/plain", "whole");
            });
    try (TestServer stopping = new TestServer(store, ServerSettings.standard(), Routes.of(slow))) {
      CompletableFuture<String> body =
          CompletableFuture.supplyAsync(() -> stopping.get("slow").body());
      begun.join();
      stopping.server.close();
      assertThat(body.join()).isEqualTo("whole");
    }
  }

  @Test
  void anOperatorsCopyOfTheAssemblerFileSetsTitleLimitsAndEndpoints(@TempDir Path folder)
      throws IOException {
    String copy =
        Bundled.text("fuseki-config/colophon.ttl")
            .replace("Library catalogue", "Town Library")
            .replaceFirst("(config:nesting +)200", "$12")
            .replaceFirst(".*fuseki:update.*", "");
    ServerSettings settings =
        ServerSettings.read(Files.writeString(folder.resolve("copy.ttl"), copy));
    try (TestServer changed =
        new TestServer(store, settings.withToken(TestServer.TOKEN), Routes.of())) {
      assertThat(changed.get("sparql").body()).contains("Town Library");
      assertThat(changed.query("ASK {{{ }}}").body()).contains("2 levels of nesting");
      assertThat(changed.update("CLEAR DEFAULT").statusCode()).isEqualTo(404);
      assertThat(
              changed.write("POST", "sparql", SparqlProtocol.UPDATE, "CLEAR DEFAULT").statusCode())
          .isEqualTo(415);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "config:nesting, config:nestling, config:nestling is not one of",
    "200 ;, \"many\" ;, must be a whole number",
    "fuseki:gsp-rw, fuseki:shacl, does not offer the operation",
    ":server a, :server [ a, line"
  })
  void aFaultInTheCopyIsNamed(String right, String wrong, String message, @TempDir Path folder)
      throws IOException {
    Path file = folder.resolve("copy.ttl");
    Files.writeString(file, Bundled.text("fuseki-config/colophon.ttl").replace(right, wrong));
    assertThatThrownBy(() -> Server.start(store, ServerSettings.read(file), routes))
        .isInstanceOf(UsageException.class)
        .hasMessageContainingAll("copy.ttl", message);
  }

  private static void choose(Exchange exchange) throws IOException {
    exchange.send("text/plain", exchange.negotiate(List.of("text/html", "text/turtle")));
  }

  private static void breakOff(Exchange exchange) throws IOException {
    exchange.send(
        "text/csv",
        out -> {
          try (out) {
            out.write(new byte[Integer.parseInt(exchange.parameter("after").orElseThrow())]);
            out.flush();
            throw HttpError.gone("Gone.");
          }
        });
  }
}
