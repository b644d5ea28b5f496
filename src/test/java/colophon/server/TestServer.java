package colophon.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import colophon.http.Exchange;
import colophon.http.Routes;
import colophon.server.endpoint.SparqlProtocol;
import colophon.store.Store;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A real server on a free port, and a client for it. Headers are given as names and values. */
final class TestServer implements AutoCloseable {
  static final String TOKEN = "open-sesame";
  static final String BEARER = "Bearer " + TOKEN;

  final List<String> log = new CopyOnWriteArrayList<>();
  final Server server;

  private final Store store;
  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  TestServer(Store store, ServerSettings settings, Routes routes) {
    this.store = store;
    this.server = Server.start(store, settings.withLog(log::add), routes);
  }

  static ServerSettings writable() {
    return ServerSettings.standard().withToken(TOKEN);
  }

  String url(String path) {
    return server.address() + path;
  }

  HttpResponse<String> get(String path, String... headers) {
    return send("GET", path, new byte[0], headers);
  }

  HttpResponse<String> query(String text, String... headers) {
    return get("sparql?query=" + Exchange.encode(text), headers);
  }

  boolean ask(String pattern) {
    return query("ASK { " + pattern + " }", "Accept", "text/csv").body().contains("true");
  }

  HttpResponse<String> update(String text) {
    return write("POST", "update", SparqlProtocol.UPDATE, text);
  }

  HttpResponse<String> write(String method, String path, String type, String body) {
    return send(method, path, body.getBytes(UTF_8), "Content-Type", type, "Authorization", BEARER);
  }

  HttpResponse<String> post(String path, String type, String body) {
    return send("POST", path, body.getBytes(UTF_8), "Content-Type", type);
  }

  HttpResponse<String> send(String method, String path, byte[] body, String... headers) {
    return send(method, path, body, HttpResponse.BodyHandlers.ofString(), headers);
  }

  <T> HttpResponse<T> send(
      String method, String path, byte[] body, HttpResponse.BodyHandler<T> as, String... headers) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(url(path)))
            .method(method, HttpRequest.BodyPublishers.ofByteArray(body));
    try {
      return client.send((headers.length == 0 ? request : request.headers(headers)).build(), as);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  static String header(HttpResponse<?> response, String name) {
    return String.join(", ", response.headers().allValues(name));
  }

  void closeWithStore() {
    close();
    store.close();
  }

  @Override
  public void close() {
    client.shutdownNow();
    server.close();
  }
}
