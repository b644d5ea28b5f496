package colophon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import colophon.Shared;
import colophon.bench.Catalogues;
import colophon.http.Exchange;
import java.io.BufferedReader;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real server whose store and temporary folder are on a small file system with no byte left. */
class FullDiskTest {
  private static final String TOKEN = "open-sesame";
  private static final String UPDATE = "application/sparql-update";
  private static final String TRIPLE = "<urn:a> <urn:b> 'new' .";

  private record Write(String method, String path, String type, String body) {}

  private final HttpClient client = HttpClient.newHttpClient();
  @TempDir private Path folder;
  private String address;

  @Test
  void eachRouteThatWritesAnswers507AndTheServerRecoversOnceThereIsRoom() throws Exception {
    Path disk = Files.createDirectory(folder.resolve("disk"));
    Shared.require(
        succeeds("mount", "-t", "tmpfs", "-o", "size=128m", "tmpfs", disk.toString()),
        "this user cannot mount a tmpfs");
    try {
      Run.reading(Books.record("1", "Emma"), disk, "load", "--store", "store", "-").exits(0);
      ProcessBuilder command = Run.process(disk, "serve", "--store", "store", "--port", "0");
      command.command().add(1, "-Djava.io.tmpdir=" + disk);
      command.environment().put("COLOPHON_TOKEN", TOKEN);
      Process server = command.start();
      try (client) {
        // Left open, since closing it would wait for the thread that reads it.
        BufferedReader log = server.errorReader(UTF_8);
        address = log.readLine().split(" ")[2];
        Thread.ofVirtual().start(() -> log.lines().count());
        fillAndFree(disk);
      } finally {
        server.destroyForcibly().waitFor();
      }
    } finally {
      assertThat(succeeds("umount", "--lazy", disk.toString())).isTrue();
    }
  }

  @Test
  void aLoadThatCannotFitIsRefusedBeforeItIsMapped() throws Exception {
    Path disk = Files.createDirectory(folder.resolve("disk"));
    String file = new Catalogues(1).write(folder.resolve("many.mrc"), 0, 2000, 0).toString();
    Shared.require(
        succeeds("mount", "-t", "tmpfs", "-o", "size=64m", "tmpfs", disk.toString()),
        "this user cannot mount a tmpfs");
    try {
      Run.reading(Books.record("1", "Emma"), disk, "load", "--store", "store", "-").exits(0);
      List<String> before = Run.in(disk, "export", "--store", "store").out().lines().toList();
      assertThat(Run.in(disk, "load", "--store", "store", file).exits(3).err())
          .containsPattern(
              "too small for this load: it needs about [12]\\d\\d MB .* \\d\\d MB is free")
          .contains("--skip-disk-check");
      assertThat(Run.in(disk, "load", "--store", "store", "--skip-disk-check", file).exits(3).err())
          .as("told to try, it goes on until the disk is full")
          .contains("the disk is full");
      assertThat(Run.in(disk, "export", "--store", "store").out().lines()).isEqualTo(before);
    } finally {
      assertThat(succeeds("umount", "--lazy", disk.toString())).isTrue();
    }
  }

  private void fillAndFree(Path disk) throws Exception {
    String books =
        IntStream.range(2, 300)
            .mapToObj(n -> Books.record("" + n, "Book " + n))
            .collect(Collectors.joining());
    List<Write> writes =
        List.of(
            new Write("POST", "update", UPDATE, "INSERT DATA { " + TRIPLE + " }"),
            new Write(
                "POST",
                "sparql",
                "application/x-www-form-urlencoded",
                "update=" + Exchange.encode("INSERT DATA { <urn:a> <urn:b> 2 }")),
            new Write("POST", "", UPDATE, "INSERT DATA { <urn:a> <urn:b> 3 }"),
            new Write("PUT", "data?graph=urn:g", "text/turtle", TRIPLE),
            new Write("POST", "data?default", "text/turtle", "<urn:a> <urn:b> 4 ."),
            new Write("POST", "data", "application/trig", "<urn:h> { " + TRIPLE + " }"),
            new Write(
                "POST", "data?default", "text/turtle", " ".repeat(2 << 20) + "<urn:a> <urn:b> 5 ."),
            new Write("DELETE", "data?graph=urn:old", "text/plain", ""),
            new Write("POST", "import", "text/plain", Books.record("2", "Persuasion")),
            new Write("POST", "import?source=many", "text/plain", books),
            new Write("POST", "validate", "text/plain", Books.record("2", "Persuasion")));
    assertThat(
            send(new Write("PUT", "data?graph=urn:old", "text/turtle", "<urn:c> <urn:d> 1 ."))
                .statusCode())
        .isEqualTo(201);
    String before = get("data").body();
    Path ballast = disk.resolve("ballast");
    assertThatThrownBy(() -> Files.write(ballast, new byte[129 << 20]))
        .isInstanceOf(IOException.class);
    assertThat(disk.toFile().getUsableSpace()).isZero();

    Map<String, Integer> statuses = new LinkedHashMap<>();
    for (Write write : writes) {
      statuses.put(
          statuses.size() + " " + write.method + " /" + write.path, send(write).statusCode());
    }
    assertThat(statuses).allSatisfy((route, status) -> assertThat(status).as(route).isEqualTo(507));
    assertThat(get("data").body()).isEqualTo(before);
    assertThat(get("dumps/").statusCode()).as("a reader is told to come back").isEqualTo(503);
    for (String route : List.of("health", "search?q=emma", "oai?verb=ListSets", "changes", "")) {
      assertThat(get(route).statusCode()).as(route).isEqualTo(200);
    }
    try (FaultyRepository repository = new FaultyRepository()) {
      repository.put("1", "1", "Harvested");
      String[] harvest = {"harvest", "--store", "store", "--source", "pulled", repository.url()};
      Run.in(disk, harvest).exits(3);

      Files.delete(ballast);
      assertThat(Run.in(disk, harvest).exits(0).out()).startsWith("1 read, 1 stored");
    }
    for (Write write : writes) {
      assertThat(send(write).statusCode()).as(write.path).isBetween(200, 204);
    }
    Run.in(disk, "check", "--store", "store").exits(0);
  }

  private HttpResponse<String> get(String path) throws Exception {
    return send(new Write("GET", path, "text/plain", ""));
  }

  private HttpResponse<String> send(Write write) throws Exception {
    return client.send(
        HttpRequest.newBuilder(URI.create(address + write.path))
            .version(HttpClient.Version.HTTP_1_1)
            .method(write.method, HttpRequest.BodyPublishers.ofString(write.body))
            .headers("Content-Type", write.type, "Authorization", "Bearer " + TOKEN)
            .build(),
        HttpResponse.BodyHandlers.ofString());
  }

  private static boolean succeeds(String... command) throws InterruptedException {
    try {
      return new ProcessBuilder(command).start().waitFor() == 0;
    } catch (IOException noSuchCommand) {
      return false;
    }
  }
}
