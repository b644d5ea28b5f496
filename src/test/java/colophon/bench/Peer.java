package colophon.bench;

import colophon.model.Bundled;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.jena.fuseki.main.FusekiServer;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.tdb2.DatabaseMgr;
import org.apache.jena.tdb2.TDB2;

/** A SPARQL endpoint in another process, on loopback. */
final class Peer implements AutoCloseable {
  private static final Path VIRTUOSO = Path.of("/usr/bin/virtuoso-t");

  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final URI endpoint;
  private final Optional<Process> process;
  private int sqlPort;

  private Peer(URI endpoint) {
    this.endpoint = endpoint;
    this.process = Optional.empty();
  }

  private Peer(ProcessBuilder server, int port, Path log) throws IOException, InterruptedException {
    this.endpoint = URI.create("http://127.0.0.1:" + port + "/sparql");
    this.process =
        Optional.of(
            server
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()))
                .start());
    for (int tries = 0; !answers(); tries++) {
      if (tries > 3000 || !process.get().isAlive()) {
        close();
        throw new IllegalStateException("a server did not start; see " + log);
      }
      Thread.sleep(200);
    }
  }

  /** Serves a TDB2 folder with stock Fuseki. Arguments: the folder and the port. */
  public static void main(String[] arguments) {
    DatasetGraph dataset = DatabaseMgr.connectDatasetGraph(arguments[0]);
    dataset.getContext().set(TDB2.symUnionDefaultGraph, true);
    int port = Integer.parseInt(arguments[1]);
    FusekiServer.create().loopback(true).port(port).add("/", dataset, false).start().join();
  }

  /** A Colophon that is running already. */
  static Peer at(URI address) {
    return new Peer(address.resolve("sparql"));
  }

  static Peer release(Path jar, Path store, Path log) throws IOException, InterruptedException {
    int port = freePort();
    ProcessBuilder server = Jvm.colophon("serve", "--store", store, "--port", port);
    server.command().set(server.command().indexOf("-cp") + 1, jar.toString());
    return new Peer(server, port, log);
  }

  static Peer fuseki(Path folder, Path log) throws IOException, InterruptedException {
    int port = freePort();
    return new Peer(Jvm.of(Peer.class.getName(), folder, port), port, log);
  }

  static boolean hasVirtuoso() {
    return Files.isExecutable(VIRTUOSO);
  }

  /** Makes an empty database in the folder. It may load files from there and from the one above. */
  static Peer virtuoso(Path folder, Path log) throws IOException, InterruptedException {
    int sqlPort = freePort();
    int port = freePort();
    Files.writeString(
        Files.createDirectories(folder).resolve("virtuoso.ini"),
        Bundled.text("bench/virtuoso.ini")
            .formatted(sqlPort, folder.toAbsolutePath().getParent(), port));
    ProcessBuilder server = new ProcessBuilder(VIRTUOSO.toString(), "+foreground");
    Peer peer = new Peer(server.directory(folder.toFile()), port, log);
    peer.sqlPort = sqlPort;
    return peer;
  }

  /** Runs Virtuoso's bulk loader on a file of N-Quads, and returns the seconds that it took. */
  double load(Path quads, Path log) throws IOException, InterruptedException {
    String load =
        "exec=ld_dir('%s', '%s', 'urn:none'); rdf_loader_run(); checkpoint;"
            .formatted(quads.toAbsolutePath().getParent(), quads.getFileName());
    // These are the name and password that every new Virtuoso database has.
    return Jvm.time(new ProcessBuilder("isql-vt", "127.0.0.1:" + sqlPort, "dba", "dba", load), log);
  }

  /** The answer as SPARQL JSON. */
  byte[] ask(String query) throws IOException, InterruptedException {
    HttpResponse<byte[]> response =
        client.send(
            HttpRequest.newBuilder(
                    URI.create(
                        endpoint + "?query=" + URLEncoder.encode(query, StandardCharsets.UTF_8)))
                .header("Accept", "application/sparql-results+json")
                .build(),
            HttpResponse.BodyHandlers.ofByteArray());
    if (response.statusCode() != 200) {
      throw new IOException(response + ": " + new String(response.body(), StandardCharsets.UTF_8));
    }
    return response.body();
  }

  @Override
  public void close() {
    client.close();
    process.ifPresent(Process::destroy);
    process.ifPresent(each -> each.onExit().join());
  }

  private boolean answers() throws InterruptedException {
    try {
      return ask("ASK {}").length > 0;
    } catch (IOException notYet) {
      return false;
    }
  }

  private static int freePort() throws IOException {
    try (ServerSocket free = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
      return free.getLocalPort();
    }
  }
}
