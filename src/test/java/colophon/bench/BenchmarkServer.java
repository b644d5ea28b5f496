package colophon.bench;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.UUID;

/** A store served by a process of its own, on loopback. */
final class BenchmarkServer implements AutoCloseable {
  private final String token = UUID.randomUUID().toString();
  private final HttpClient client =
      HttpClient.newBuilder()
          .followRedirects(HttpClient.Redirect.NORMAL)
          .version(HttpClient.Version.HTTP_1_1)
          .build();
  private final URI address;
  private final Process process;

  BenchmarkServer(Path store, Path log) throws IOException, InterruptedException {
    try (ServerSocket free = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
      address = URI.create("http://127.0.0.1:" + free.getLocalPort() + "/");
    }
    ProcessBuilder builder = Jvm.colophon("serve", "--store", store, "--port", address.getPort());
    builder.environment().put("COLOPHON_TOKEN", token);
    process =
        builder
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()))
            .start();
    for (int tries = 0; !answers(); tries++) {
      if (tries > 600 || !process.isAlive()) {
        process.destroy();
        throw new IllegalStateException("the server did not start; see " + log);
      }
      Thread.sleep(200);
    }
  }

  String get(String path, String accept) throws IOException, InterruptedException {
    return send(getting(path, accept));
  }

  void load(Path file) throws IOException, InterruptedException {
    send(loading(file));
  }

  HttpRequest.Builder getting(String path, String accept) {
    return HttpRequest.newBuilder(address.resolve(path)).header("Accept", accept);
  }

  HttpRequest.Builder loading(Path file) throws IOException {
    return HttpRequest.newBuilder(address.resolve("import?source=main"))
        .header("Authorization", "Bearer " + token)
        .POST(HttpRequest.BodyPublishers.ofFile(file));
  }

  HttpResponse<String> exchange(HttpRequest.Builder request)
      throws IOException, InterruptedException {
    return client.send(request.build(), HttpResponse.BodyHandlers.ofString());
  }

  URI address() {
    return address;
  }

  long pid() {
    return process.pid();
  }

  private String send(HttpRequest.Builder request) throws IOException, InterruptedException {
    HttpResponse<String> response = exchange(request);
    if (response.statusCode() / 100 != 2) {
      throw new IllegalStateException(response + ": " + response.body());
    }
    return response.body();
  }

  private boolean answers() throws InterruptedException {
    try {
      return !get("health", "*/*").isEmpty();
    } catch (IOException notYet) {
      return false;
    }
  }

  @Override
  public void close() {
    client.close();
    process.destroy();
    process.onExit().join();
  }
}
