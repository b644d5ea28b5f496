package colophon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import colophon.store.tdb.Disk;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * Makes random writes to a primary that {@code bin/colophon} serves, and kills it and its two
 * replicas with SIGKILL along the way. One replica has the token. In the end each must have the
 * primary's export and redirects, and pass {@code check}. Arguments: how many writes, and
 * optionally a seed.
 */
public final class ReplicaHarness {
  private static final int WRITES_FOR_A_KILL = 40;
  private static final int REDIRECTS = 300;
  private static final Pattern ADDRESS = Pattern.compile("Serving at (\\S+)\\s");

  private final Path folder;
  private final Random random;
  private final InstalledRelease release;
  private final Map<String, Integer> counts = new TreeMap<>();
  private final Side primary = new Side("primary", InstalledRelease.TOKEN);
  private final List<Side> replicas =
      List.of(new Side("replica with the token", InstalledRelease.TOKEN), new Side("replica", ""));

  private ReplicaHarness(Path folder, Random random) throws IOException, URISyntaxException {
    this.folder = folder;
    this.random = random;
    this.release = new InstalledRelease(folder.resolve("release"));
  }

  public static void main(String[] arguments) throws Exception {
    Path folder = Files.createTempDirectory("replicas-");
    System.out.println("If a check fails, the stores stay in " + folder);
    Random random = new Random(arguments.length > 1 ? Long.parseLong(arguments[1]) : 1);
    ReplicaHarness harness = new ReplicaHarness(folder, random);
    try {
      harness.write(Integer.parseInt(arguments[0]));
      harness.compare();
    } finally {
      harness.primary.stop();
      harness.replicas.forEach(Side::stop);
    }
    System.out.println(harness.counts + ": both replicas equal the primary, and pass check");
    Disk.delete(folder);
  }

  private void write(int total) throws Exception {
    RandomWrites writes = new RandomWrites(new Random(random.nextLong()));
    NumberedWrites real = new NumberedWrites(new Random(random.nextLong()));
    Path first = Files.write(folder.resolve("first.mrc"), real.ofRecords(100).body());
    Run.in(folder, "load", "--store", primary.name, first.toString()).exits(0);
    primary.start();
    writes.first().sendTo(primary.client());
    for (Side replica : replicas) {
      replica.start();
    }
    List<Side> victims = List.of(replicas.getFirst(), primary, replicas.getLast());
    CompletableFuture<Void> kill = CompletableFuture.completedFuture(null);
    for (int done = 0, kills = 0; done < total; ) {
      if (done >= (kills + 0.5) * WRITES_FOR_A_KILL && kill.isDone()) {
        kill = victims.get(kills++ % victims.size()).killSoon();
      }
      try {
        done += step(done, total, writes, real) ? 1 : 0;
      } catch (IOException e) {
        kill.join();
        assertThat(primary.isAlive()).as("only a kill may end a write, but: " + e).isFalse();
        count("writes cut off by a kill", 1);
      }
      revive();
    }
    kill.join();
    revive();
  }

  /** False if the write was refused. */
  private boolean step(int done, int total, RandomWrites writes, NumberedWrites real)
      throws IOException {
    CatalogueClient client = primary.client();
    if (done == total / 3 && !counts.containsKey("compactions")) {
      if (Run.in(folder, "compact", "--store", primary.name).status() != 0) {
        throw new IOException("the compaction failed");
      }
      count("compactions", 1);
    }
    boolean rebuilds = done == total * 2 / 3;
    if (!rebuilds && random.nextInt(8) == 0) {
      NumberedWrites.Write write = real.ofRecords(1 + random.nextInt(3));
      HttpResponse<String> answer =
          client.write("POST", "import", "application/marc", write.body());
      assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
      real.acknowledge(write);
      count("writes of real records", 1);
      return true;
    }
    RandomWrites.Request request = rebuilds ? writes.rebuild() : writes.next();
    boolean taken = request.sendTo(client);
    count(taken ? request.kind() : "refused", 1);
    return taken;
  }

  private void revive() throws IOException {
    for (Side side : List.of(primary, replicas.getFirst(), replicas.getLast())) {
      if (!side.isAlive()) {
        assertThat(side.exitValue()).as(side.log()).isEqualTo(128 + 9);
        count("kills of the " + side.name, 1);
        System.out.println(counts);
        side.start();
      }
    }
  }

  private void compare() throws IOException {
    List<String> export = ServedCatalogue.export(folder.resolve(primary.name));
    Map<String, String> redirects = primary.client().redirects(REDIRECTS);
    count("quads", export.size());
    redirects.values().forEach(answer -> count("answers " + answer.substring(0, 3), 1));
    assertThat(counts).containsKeys("answers 301", "answers 410");
    for (Side replica : replicas) {
      replica.client().awaitStep();
      assertThat(ServedCatalogue.export(folder.resolve(replica.name))).isEqualTo(export);
      assertThat(replica.client().redirects(REDIRECTS)).isEqualTo(redirects);
      Run.in(folder, "check", "--store", replica.name).exits(0);
      replica.readLog();
    }
  }

  private void count(String what, int more) {
    counts.merge(what, more, Integer::sum);
  }

  /** One of the servers. The primary comes back on the port that it first had. */
  private final class Side {
    final String name;
    private final String token;
    private @Nullable Process process;
    private @Nullable CatalogueClient client;
    private int port;

    Side(String name, String token) {
      this.name = name;
      this.token = token;
    }

    void start() throws IOException {
      readLog();
      List<String> words =
          new ArrayList<>(List.of("serve", "--store", folder.resolve(name).toString()));
      words.addAll(
          this == primary
              ? List.of("--port", Integer.toString(port))
              : List.of("--port", "0", "--follow", "http://127.0.0.1:" + primary.port));
      client = null;
      process = release.start(token, logFile(), words.toArray(String[]::new));
    }

    /** Waits until it serves. */
    CatalogueClient client() throws IOException {
      while (client == null) {
        Matcher address = ADDRESS.matcher(log());
        if (address.find()) {
          client = new CatalogueClient(address.group(1));
          port = URI.create(address.group(1)).getPort();
        } else if (!isAlive()) {
          throw new IOException(name + " has ended: " + log());
        }
        LockSupport.parkNanos(50_000_000);
      }
      return client;
    }

    /**
     * Kills it while the writes go on. Most kills wait for a commit to begin, and the others fall
     * wherever they do, as in a start or a copy.
     */
    CompletableFuture<Void> killSoon() {
      boolean aimed = random.nextInt(3) > 0;
      long delay = random.nextLong(aimed ? 3_000_000 : 500_000_000);
      return CompletableFuture.runAsync(
          () -> {
            long deadline = System.nanoTime() + Duration.ofSeconds(3).toNanos();
            while (aimed && !isCommitting() && System.nanoTime() - deadline < 0) {
              LockSupport.parkNanos(300_000);
            }
            LockSupport.parkNanos(delay);
            stop();
          },
          Thread.ofPlatform()::start);
    }

    void readLog() throws IOException {
      if (process != null) {
        assertThat(log()).doesNotContain("error", "differs", "Exception");
        count("whole copies", StringUtils.countMatches(log(), "Copying the whole store"));
        count("kills inside a commit", !isAlive() && isCommitting() ? 1 : 0);
      }
    }

    boolean isAlive() {
      return process != null && process.isAlive();
    }

    int exitValue() {
      return Objects.requireNonNull(process).exitValue();
    }

    void stop() {
      if (process != null) {
        process.destroyForcibly().onExit().join();
      }
    }

    String log() throws IOException {
      return Files.readString(logFile());
    }

    private Path logFile() {
      return folder.resolve(name + ".log");
    }

    private boolean isCommitting() {
      return Stream.ofNullable(folder.resolve(name).toFile().listFiles())
          .flatMap(Stream::of)
          .anyMatch(generation -> new File(generation, "journal.jrnl").length() > 0);
    }
  }
}
