package colophon.replica;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import colophon.input.Mappers;
import colophon.model.Iris;
import colophon.model.UsageException;
import colophon.server.ReplicaStatus;
import colophon.server.Server;
import colophon.server.ServerSettings;
import colophon.store.ReplicaFeed;
import colophon.store.Snapshot;
import colophon.store.Store;
import colophon.store.StoreException;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.vocabulary.RDFS;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A follower behind a proxy that spoils what passes between it and a real primary. */
@Timeout(120)
class FollowerTest {
  private static final String TOKEN = "open-sesame";

  private enum Mishap {
    NONE,
    BUSY,
    BROKEN_OFF
  }

  @TempDir Path folder;
  private Store store;
  private Server primary;
  private HttpServer proxy;
  private String url;
  private final HttpClient client = HttpClient.newHttpClient();
  private final List<String> requests = new CopyOnWriteArrayList<>();
  private final Queue<Mishap> mishaps = new ConcurrentLinkedQueue<>();
  private volatile UnaryOperator<String> address = UnaryOperator.identity();
  private volatile UnaryOperator<byte[]> body = UnaryOperator.identity();

  @BeforeEach
  void start() throws IOException {
    store =
        Store.create(folder.resolve("primary"), new Iris(Iris.DEFAULT_BASE), Mappers.standard());
    ServerSettings settings = ServerSettings.standard().withToken(TOKEN).withLog(requests::add);
    primary = Server.start(store, settings, new TransferEndpoint(store, settings.token()).routes());
    proxy = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    proxy.createContext("/", this::pass);
    proxy.start();
    url = "http://127.0.0.1:" + proxy.getAddress().getPort() + "/";
  }

  @AfterEach
  void stop() {
    proxy.stop(0);
    client.shutdownNow();
    primary.close();
    store.close();
  }

  @Test
  void aSpoiledTransferOrAnotherBuildChangesNothingAndIsReported() {
    Follower follower = open(url);
    try (Store replica = follower.store();
        follower) {
      long before = replica.read(Snapshot::position);
      body = bytes -> Arrays.copyOf(bytes, bytes.length - 4);
      Node note = NodeFactory.createURI("urn:test:note");
      store.write(data -> data.getDefaultGraph().add(note, RDFS.Nodes.seeAlso, note));
      follower.start();
      assertThat(await(follower, it -> it.state() == ReplicaStatus.State.FAILED).changesBehind())
          .isOne();

      address = asked -> asked.replace(ReplicaFeed.build(), "3-newer");
      assertThat(await(follower, it -> it.state() == ReplicaStatus.State.REFUSED).problem())
          .contains("3-newer", ReplicaFeed.build(), "same release");
      assertThat(replica.read(Snapshot::position)).isEqualTo(before);

      body = UnaryOperator.identity();
      address = UnaryOperator.identity();
      await(follower, status -> status.changesBehind() == 0);
      assertThat(replica.<Boolean>read(it -> it.graph().contains(note, RDFS.Nodes.seeAlso, note)))
          .isTrue();
      assertThat(follower.status().copies()).isOne();
    }
  }

  @Test
  void aFirstCopyThatCannotBeMadeSaysWhyAndLeavesTheFolderEmpty() {
    proxy.createContext(
        "/moved/",
        exchange -> {
          exchange.getResponseHeaders().add("Location", primary.address() + TransferEndpoint.PATH);
          exchange.sendResponseHeaders(307, -1);
          exchange.close();
        });
    assertThatThrownBy(() -> open(url + "moved")).hasMessageContaining("to " + primary.address());
    assertThat(requests).as("requests that followed the redirect").isEmpty();

    assertThatThrownBy(() -> open(url + "sparql")).hasMessageContaining("not as a Colophon");
    body = bytes -> Arrays.copyOf(bytes, bytes.length / 2);
    assertThatThrownBy(() -> open(url)).hasMessageContaining("cannot be read");
    for (String bad : List.of("primary:3030", "ftp://127.0.0.1/", "http://me:pw@127.0.0.1/")) {
      assertThatThrownBy(() -> open(bad))
          .isInstanceOf(UsageException.class)
          .hasMessageNotContaining("pw");
    }
    assertThat(folder.resolve("replica")).isEmptyDirectory();
  }

  @Test
  void aReplicaWaitsItsTurnAndFetchesABrokenCopyAgainForAsLongAsThePrimaryAnswers() {
    mishaps.addAll(List.of(Mishap.BUSY, Mishap.BROKEN_OFF));
    Follower follower = open(url);
    try (Store replica = follower.store();
        follower) {
      assertThat(mishaps).isEmpty();
      Node note = NodeFactory.createURI("urn:test:note");
      store.write(data -> data.getDefaultGraph().add(note, RDFS.Nodes.seeAlso, note));
      mishaps.addAll(Collections.nCopies(100, Mishap.BUSY));
      follower.start();
      ReplicaStatus status = await(follower, it -> !it.problem().isEmpty());
      assertThat(status.state()).isEqualTo(ReplicaStatus.State.WAITING);
      assertThat(status.changesBehind()).isOne();
      assertThat(replica.read(Snapshot::position)).isZero();
    }
  }

  @Test
  void aNewReplicaGivesUpAPrimaryThatNeverAnswers() {
    proxy.createContext("/down/", HttpExchange::close);
    assertThatThrownBy(() -> open(url + "down")).hasMessageContaining("cannot follow");
  }

  @Test
  void aDiskThatTakesNoTransferIsNotBlamedOnThePrimary() {
    Path file = folder.resolve("missing").resolve("file");
    try (PrimaryConnection connection = new PrimaryConnection(url, TOKEN, Duration.ofMinutes(1))) {
      assertThatThrownBy(() -> connection.fetch("", file, offer -> {}))
          .isInstanceOf(StoreException.class)
          .hasMessageContaining(file.toString());
    }
  }

  @Test
  void aPrimaryThatFallsSilentIsGivenUp() {
    proxy.createContext("/silent/", exchange -> {});
    try (PrimaryConnection connection =
        new PrimaryConnection(url + "silent/", null, Duration.ofMillis(200))) {
      assertThatThrownBy(() -> connection.fetch("", folder.resolve("file"), offer -> {}))
          .hasMessageContaining("has sent nothing");
    }
  }

  private Follower open(String primarysUrl) {
    return Follower.open(
        folder.resolve("replica"),
        primarysUrl,
        TOKEN,
        Mappers.standard(),
        line -> {},
        Duration.ZERO);
  }

  private static ReplicaStatus await(Follower follower, Predicate<ReplicaStatus> test) {
    while (!Thread.currentThread().isInterrupted()) {
      ReplicaStatus status = follower.status();
      if (test.test(status)) {
        return status;
      }
      LockSupport.parkNanos(10_000_000);
    }
    throw new AssertionError(follower.status());
  }

  private void pass(HttpExchange exchange) throws IOException {
    HttpRequest request =
        HttpRequest.newBuilder(
                primary.address().resolve(address.apply(exchange.getRequestURI().toString())))
            .header("Authorization", exchange.getRequestHeaders().getFirst("Authorization"))
            .build();
    HttpResponse<byte[]> answer =
        client.sendAsync(request, HttpResponse.BodyHandlers.ofByteArray()).join();
    for (String name :
        List.of(
            "Content-Type",
            TransferEndpoint.NEED,
            TransferEndpoint.POSITION,
            TransferEndpoint.SETTLED)) {
      answer
          .headers()
          .firstValue(name)
          .ifPresent(it -> exchange.getResponseHeaders().add(name, it));
    }
    byte[] bytes = answer.statusCode() == 200 ? body.apply(answer.body()) : answer.body();
    Mishap mishap = Objects.requireNonNullElse(mishaps.poll(), Mishap.NONE);
    int promised = bytes.length + (mishap == Mishap.BROKEN_OFF ? 1 : 0);
    exchange.sendResponseHeaders(
        mishap == Mishap.BUSY ? 503 : answer.statusCode(), promised == 0 ? -1 : promised);
    try (exchange) {
      if (bytes.length > 0) {
        exchange.getResponseBody().write(bytes);
      }
    }
  }
}
