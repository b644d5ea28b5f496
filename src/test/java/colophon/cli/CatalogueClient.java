package colophon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import colophon.model.Iris;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;

/** Asks a primary or a replica over HTTP, and compares the two. */
record CatalogueClient(String address) {
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private static final Duration PATIENCE = Duration.ofMinutes(2);
  private static final Set<String> RETIRING = Set.of("Deprecate", "Delete");

  HttpResponse<String> get(String path, String... headers) throws IOException {
    HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(address + path));
    return send(headers.length == 0 ? request : request.headers(headers));
  }

  HttpResponse<String> write(String method, String path, String type, String body)
      throws IOException {
    return write(method, path, type, body.getBytes(StandardCharsets.UTF_8));
  }

  HttpResponse<String> write(String method, String path, String type, byte[] body)
      throws IOException {
    return send(
        HttpRequest.newBuilder(URI.create(address + path))
            .header("Authorization", "Bearer " + InstalledRelease.TOKEN)
            .header("Content-Type", type)
            .method(method, HttpRequest.BodyPublishers.ofByteArray(body)));
  }

  JsonNode json(String path) throws IOException {
    HttpResponse<String> answer = get(path, "Accept", "application/json");
    assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
    return new ObjectMapper().readTree(answer.body());
  }

  /** Waits until what a replica says of itself in {@code /health} passes the test. */
  JsonNode await(Predicate<JsonNode> test) throws IOException {
    Instant deadline = Instant.now().plus(PATIENCE);
    while (true) {
      JsonNode status = json("health").required("replica");
      if (test.test(status)) {
        return status;
      }
      assertThat(Instant.now()).as(status.toString()).isBefore(deadline);
      LockSupport.parkNanos(20_000_000);
    }
  }

  JsonNode awaitState(String state) throws IOException {
    return await(status -> status.path("state").asText().equals(state));
  }

  /** Waits until the replica's own lag says that it has all that was written before this call. */
  void awaitStep() throws IOException {
    long start = System.nanoTime();
    double[] waited = {0};
    await(
        status -> {
          boolean inStep = status.required("lagSeconds").asDouble() + 0.002 < waited[0];
          waited[0] = (System.nanoTime() - start) / 1e9;
          return inStep && status.path("state").asText().equals("following");
        });
  }

  /** The status and the target of the last IRIs that the change feed says were retired. */
  Map<String, String> redirects(int most) throws IOException {
    List<String> retired = new ArrayList<>();
    int pages = json("changes").required("totalItems").asInt() / 1000 + 1;
    for (int page = 1; page <= pages; page++) {
      for (JsonNode item : json("changes?page=" + page).path("orderedItems")) {
        String iri = item.path("object").path("id").asText();
        if (RETIRING.contains(item.path("type").asText()) && iri.startsWith(Iris.DEFAULT_BASE)) {
          retired.add(iri.substring(Iris.DEFAULT_BASE.length()));
        }
      }
    }
    Map<String, String> answers = new TreeMap<>();
    for (String path : retired.reversed().stream().distinct().limit(most).toList()) {
      HttpResponse<String> answer = get(path);
      answers.put(
          path, answer.statusCode() + " " + answer.headers().firstValue("Location").orElse(""));
    }
    return answers;
  }

  private static HttpResponse<String> send(HttpRequest.Builder request) throws IOException {
    try {
      return HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}
