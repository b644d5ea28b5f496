package colophon.desk;

import static org.assertj.core.api.Assertions.assertThat;

import colophon.Shared;
import colophon.cluster.evidence.Reason;
import colophon.model.IdentityKind;
import colophon.model.Iris;
import colophon.model.SourceRecord;
import colophon.server.endpoint.RequestBodies;
import colophon.store.Snapshot;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The desk over plain HTTP. Headers are given as names and values. */
class DeskTest {
  private static final String BEARER = "Bearer " + DeskSite.TOKEN;
  private static final String JSON = "application/json";

  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private DeskSite site;
  private String home;
  private String cookie = "none=none";

  @AfterEach
  void stop() {
    client.shutdownNow();
    site.close();
  }

  @Test
  void withNoTokenTheDeskIsOff() throws Exception {
    start(Iris.DEFAULT_BASE, null);
    assertThat(get("review").statusCode()).isEqualTo(403);
    assertThat(get("review").body()).contains("COLOPHON_TOKEN");
    assertThat(post("review/sign-in", "token=").statusCode()).isEqualTo(403);
  }

  @Test
  void aProgramReadsThePairsAndAnswersWithTheToken() throws Exception {
    start(Iris.DEFAULT_BASE, DeskSite.TOKEN);
    assertThat(get("review", "Accept", JSON).statusCode()).isEqualTo(401);
    assertThat(get("review", "Accept", JSON, "Authorization", "Bearer x").statusCode())
        .isEqualTo(401);
    assertThat(get("review/decisions").body()).contains("Sign in").doesNotContain("Undo");

    JsonNode pairs = pairs();
    assertThat(pairs).hasSize(2);
    JsonNode pair = pairs.get(0);
    assertThat(pair.get("score").asInt()).isPositive();
    assertThat(pair.get("reasons").get(0).asText()).isEqualTo(Reason.SLIP.words());
    String form = "answer=same&a=" + pair.get("a").asText() + "&b=" + pair.get("b").asText();
    assertThat(post("review/answer", form).statusCode()).isEqualTo(403);
    assertThat(post("review/answer", form, "Authorization", BEARER).statusCode()).isEqualTo(200);
    assertThat(post("review/answer", form, "Authorization", BEARER).statusCode()).isEqualTo(409);
    assertThat(post("review/answer", "answer=same", "Authorization", BEARER).statusCode())
        .isEqualTo(400);
    assertThat(pairs()).hasSize(1);
    assertThat(get("search?q=same", "Accept", JSON).body()).doesNotContain("urn:uuid");
  }

  @Test
  void aFormNeedsItsOwnSessionsTokenAndOrigin() throws Exception {
    start(Iris.DEFAULT_BASE, DeskSite.TOKEN);
    HttpResponse<String> signedIn = signIn("&back=//elsewhere.example/");
    assertThat(header(signedIn, "Set-Cookie"))
        .contains("HttpOnly", "SameSite=Strict")
        .doesNotContain(DeskSite.TOKEN, "Secure");
    assertThat(header(signedIn, "Location")).isEqualTo("/review");
    assertThat(header(get("review"), "Cache-Control")).isEqualTo("no-store");

    String own = "form=" + field("review", "form");
    long before = site.position();
    assertThat(post("review/answer", "form=0" + merger()).statusCode()).isEqualTo(403);
    HttpResponse<String> foreign =
        post(
            "review/answer",
            own + merger(),
            "Origin",
            "http://elsewhere.example",
            "Accept",
            "text/html");
    assertThat(foreign.statusCode()).isEqualTo(403);
    assertThat(foreign.body()).doesNotContain(own);
    assertThat(upload("0", DeskSite.file(DeskSite.BOOKS, "Other"), false).statusCode())
        .isEqualTo(403);
    assertThat(post("review/sign-out", own).statusCode()).isEqualTo(303);
    assertThat(post("review/answer", own + merger()).statusCode()).isEqualTo(403);
    assertThat(site.position()).isEqualTo(before);
  }

  @Test
  void guessesAreSlowedForTheirClientAloneAndAreNeverEchoed() throws Exception {
    start(Iris.DEFAULT_BASE, DeskSite.TOKEN);
    HttpResponse<String> answer;
    int guesses = 0;
    do {
      answer =
          post(
              "review/sign-in",
              "token=guess" + guesses,
              "X-Forwarded-For",
              guesses + ", 192.0.2.1");
      assertThat(answer.body()).doesNotContain("guess" + guesses);
    } while (answer.statusCode() == 403 && ++guesses < 20);
    assertThat(answer.statusCode()).isEqualTo(429);
    assertThat(header(answer, "Retry-After")).isNotEmpty();
    assertThat(signIn("").statusCode()).isEqualTo(303);

    do {
      answer = post("update", "update=", "Authorization", "Bearer guess" + guesses);
    } while (answer.statusCode() == 401 && ++guesses < 60);
    assertThat(answer.statusCode()).isEqualTo(429);
  }

  @Test
  void aFileIsPreviewedWithItsFaultsAndRemovalsAndLoadedOnlyOnce() throws Exception {
    start(Iris.DEFAULT_BASE, DeskSite.TOKEN);
    signIn("");
    String form = field("review/load", "form");
    String books =
        new String(
            DeskSite.file(List.of(DeskSite.BOOKS.get(0), "8|Orr, Ada|Owls"), "First"),
            StandardCharsets.UTF_8);
    upload(form, "not a catalogue".getBytes(StandardCharsets.UTF_8), true);
    assertThat(get("review/load").body()).contains("<b>1</b> refused", "<b>0</b> removed");
    assertThat(get("review/problems").body()).contains("\"refused\",\"'=books.mrk");
    String stale = field("review/load", "upload");

    upload(form, books.getBytes(StandardCharsets.UTF_8), true);
    assertThat(get("review/load").body())
        .contains("<b>1</b> new", "<b>6</b> removed", "<b>1</b> unchanged", "Seabirds (5)");
    post("review/commit", "form=" + form + "&upload=" + stale);
    assertThat(records()).isEqualTo(7);

    String commit = "form=" + form + "&upload=" + field("review/load", "upload");
    post("review/commit", commit);
    assertThat(records()).isEqualTo(2);
    post("review/commit", commit);
    assertThat(get("review/load").body()).contains("no longer waiting");
  }

  @Test
  void eachQualityFindingLinksToItsRecordAndStaysTextInTheSpreadsheet() throws Exception {
    start(Iris.DEFAULT_BASE, null);
    site.load(
        "=LDR  00000nam a2200000 i 4500\n=001  0012345\n=020  \\\\$a0140422171\n=245  00$a=1+1\n"
            .getBytes(StandardCharsets.UTF_8));
    String record =
        "record/" + SourceRecord.idOf("main", IdentityKind.CONTROL_NUMBER.of("0012345"));
    assertThat(get("quality").body()).contains(record, "format=csv");
    assertThat(get("quality?format=csv").body())
        .startsWith("\ufeff\"Rule\"")
        .contains("\"main\",\"'0012345\",\"" + Iris.DEFAULT_BASE + record)
        .doesNotContain(",\"=1+1");
  }

  @Test
  void itWorksBehindTheDocumentedProxy(@TempDir Path folder) throws Exception {
    start("https://library.example/catalogue/", DeskSite.TOKEN);
    Path nginx = Path.of("/usr/sbin/nginx");
    Shared.require(Files.isExecutable(nginx), "this test needs nginx");
    HttpResponse<String> secure =
        post("catalogue/review/sign-in", "token=" + DeskSite.TOKEN, "X-Forwarded-Proto", "https");
    assertThat(header(secure, "Set-Cookie")).contains("Secure", "Path=/catalogue/;");

    int port;
    try (ServerSocket free = new ServerSocket(0)) {
      port = free.getLocalPort();
    }
    String locations =
        Files.readString(Path.of("docs/examples/nginx.conf"))
            .replace(":3030;", ":" + site.port() + ";");
    String temporary =
        Stream.of("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
            .map(name -> name + "_temp_path " + name + ";")
            .collect(Collectors.joining());
    Files.writeString(
        folder.resolve("nginx.conf"),
        "daemon off; master_process off; pid pid; events {} http { access_log off; %s server { listen 127.0.0.1:%d;\n%s } }"
            .formatted(temporary, port, locations));
    Process proxy =
        new ProcessBuilder(
                nginx.toString(), "-p", folder.toString(), "-c", "nginx.conf", "-e", "log")
            .start();
    try {
      while (proxy.isAlive() && !Files.exists(folder.resolve("pid"))) {
        Thread.sleep(20);
      }
      String origin = "http://127.0.0.1:" + port;
      home = origin + "/catalogue/";
      assertThat(header(signIn(""), "Location")).isEqualTo("/catalogue/review");
      assertThat(get("review").body()).contains("action=\"/catalogue/review/answer\"");
      String form = field("review", "form");
      post("review/answer", "form=" + form + merger(), "Origin", origin);
      assertThat(site.work("1")).isEqualTo(site.work("2"));
      assertThat(header(upload(form, DeskSite.file(DeskSite.BOOKS, "Other"), false), "Location"))
          .isEqualTo("/catalogue/review/load");
    } finally {
      proxy.destroy();
      proxy.waitFor();
    }
  }

  private void start(String base, String token) {
    site = new DeskSite(base, token);
    home = site.url("");
  }

  private long records() {
    return site.store.read(Snapshot::statistics).records();
  }

  private String merger() {
    return "&answer=same&a=" + site.work("2") + "&b=" + site.work("1");
  }

  private JsonNode pairs() throws Exception {
    return new ObjectMapper()
        .readTree(get("review", "Accept", JSON, "Authorization", BEARER).body())
        .get("pairs");
  }

  private HttpResponse<String> signIn(String more) throws Exception {
    HttpResponse<String> answer = post("review/sign-in", "token=" + DeskSite.TOKEN + more);
    cookie = header(answer, "Set-Cookie").split(";")[0];
    return answer;
  }

  private String field(String path, String name) throws Exception {
    return StringUtils.substringBetween(get(path).body(), "name=\"" + name + "\" value=\"", "\"");
  }

  private HttpResponse<String> upload(String formToken, byte[] file, boolean replace)
      throws Exception {
    String part = "--cut\r\nContent-Disposition: form-data; name=%s\r\n\r\n%s\r\n";
    String body =
        part.formatted("\"form\"", formToken)
            + part.formatted("\"replace\"", replace)
            + part.formatted(
                "\"file\"; filename=\"=books.mrk\"", new String(file, StandardCharsets.UTF_8))
            + "--cut--\r\n";
    return post("review/upload", body, "Content-Type", "multipart/form-data; boundary=cut");
  }

  private HttpResponse<String> get(String path, String... headers) throws Exception {
    return send(HttpRequest.newBuilder(), path, headers);
  }

  private HttpResponse<String> post(String path, String body, String... headers) throws Exception {
    return send(
        HttpRequest.newBuilder()
            .header("Content-Type", RequestBodies.FORM)
            .POST(HttpRequest.BodyPublishers.ofString(body)),
        path,
        headers);
  }

  private HttpResponse<String> send(HttpRequest.Builder request, String path, String... headers)
      throws Exception {
    request.uri(URI.create(home + path)).header("Cookie", cookie);
    for (int i = 0; i < headers.length; i += 2) {
      request.setHeader(headers[i], headers[i + 1]);
    }
    return client.send(request.build(), HttpResponse.BodyHandlers.ofString());
  }

  private static String header(HttpResponse<?> response, String name) {
    return response.headers().firstValue(name).orElse("");
  }
}
