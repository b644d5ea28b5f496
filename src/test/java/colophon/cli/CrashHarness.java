package colophon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import colophon.store.StockTdb2;
import colophon.store.tdb.Disk;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.jena.dboe.transaction.txn.ComponentId;

/**
 * Kills {@code bin/colophon} with SIGKILL while it loads, imports or compacts real MARC records.
 * After each kill, and after some of them a stock TDB2 query, the store must have every
 * acknowledged write and pass {@code check}. Arguments: how many kills, and optionally a seed.
 *
 * <p>A commit is a hundredth of a command's time, so most kills wait for one to start.
 */
public final class CrashHarness {
  static final String KILLS = "kills";
  static final String ACKNOWLEDGED = "acknowledged writes";
  static final String STOCK = "stock TDB2 queries";
  private static final String MISSES = "commands that ended before their kill";

  /**
   * In TDB2's journal, each of the six trees has a header and a state, and then a bare header
   * commits.
   */
  private static final int HEADER = 3 * Integer.BYTES + ComponentId.SIZE;

  private static final int ENTRY = HEADER + 3 * Long.BYTES;
  private static final int PREPARED = 6 * ENTRY;
  private static final int COMMITTED = PREPARED + HEADER;

  private static final Pattern ADDRESS = Pattern.compile("Serving at (\\S+)\\s");

  private enum Activity {
    IMPORT,
    SMALL_LOAD,
    LARGE_LOAD,
    LARGE_IMPORT,
    COMPACT
  }

  private static final List<Activity> CYCLE =
      List.of(
          Activity.IMPORT,
          Activity.SMALL_LOAD,
          Activity.LARGE_LOAD,
          Activity.SMALL_LOAD,
          Activity.IMPORT,
          Activity.SMALL_LOAD,
          Activity.LARGE_IMPORT,
          Activity.SMALL_LOAD,
          Activity.IMPORT,
          Activity.COMPACT);

  private final Random random;
  private final Path store;
  private final Path log;
  private final Path input;
  private final InstalledRelease release;
  private final NumberedWrites writes;
  private final Map<String, Integer> counts = new TreeMap<>();

  /** How long each activity has been seen to write before it commits, in nanoseconds. */
  private final Map<Activity, Long> spans = new EnumMap<>(Activity.class);

  CrashHarness(Path folder, Random random) throws IOException, URISyntaxException {
    this.random = random;
    this.store = folder.resolve("store");
    this.log = folder.resolve("log");
    this.input = folder.resolve("records.mrc");
    this.writes = new NumberedWrites(new Random(random.nextLong()));
    this.release = new InstalledRelease(folder.resolve("release"));
  }

  public static void main(String[] arguments) throws Exception {
    Path folder = Files.createTempDirectory("crash-");
    System.out.println("If a check fails, the store stays in " + folder);
    Random random = new Random(arguments.length > 1 ? Long.parseLong(arguments[1]) : 1);
    Map<String, Integer> counts =
        new CrashHarness(folder, random).run(Integer.parseInt(arguments[0]));
    System.out.println(counts + ": no write lost, none half done, and check passed each time");
    Disk.delete(folder);
  }

  Map<String, Integer> run(int kills) throws Exception {
    NumberedWrites.Write first = writes.ofRecords(NumberedWrites.RECORDS);
    assertThat(load(first).waitFor()).as(Files.readString(log)).isZero();
    writes.acknowledge(first);
    for (int done = 0; done < kills; done = counts.getOrDefault(KILLS, 0)) {
      Activity activity = CYCLE.get(done % CYCLE.size());
      if (activity == Activity.IMPORT || activity == Activity.LARGE_IMPORT
          ? killServer(activity)
          : killCommand(activity)) {
        count(KILLS);
        inspect(activity);
      }
    }
    return counts;
  }

  private void inspect(Activity activity) {
    long journal = journal().length();
    if (journal > 0) {
      count("kills inside a commit");
    }
    // Stock TDB2 will not open a journal that ends inside an entry.
    boolean stock =
        (journal % ENTRY == 0 || journal == COMMITTED)
            && (!counts.containsKey(STOCK) || random.nextInt(3) < (journal > 0 ? 2 : 1));
    if (stock) {
      assertThat(StockTdb2.count(store)).isPositive();
      count(STOCK);
      if (journal == COMMITTED) {
        count("journals that stock TDB2 replayed");
      }
    }
    writes.verify(store);
    Run check = Run.in(store, "check", "--store", store.toString());
    assertThat(check.status()).as(check.out() + check.err()).isZero();
    System.out.printf(
        "kill %d: %s, journal of %d bytes%s%n",
        counts.get(KILLS), activity, journal, stock ? ", stock query" : "");
  }

  /** False if the command finished first. */
  private boolean killCommand(Activity activity) throws Exception {
    NumberedWrites.Write write = null;
    Process process;
    if (activity == Activity.COMPACT) {
      process = release.start(log, "compact", "--store", store.toString());
    } else {
      write =
          writes.ofRecords(
              activity == Activity.LARGE_LOAD ? NumberedWrites.RECORDS : 1 + random.nextInt(8));
      process = load(write);
    }
    try {
      awaitMoment(activity, process::isAlive);
    } finally {
      process.destroyForcibly();
    }
    if (process.waitFor() != 0) {
      assertThat(process.exitValue()).as(Files.readString(log)).isEqualTo(128 + 9);
      return true;
    }
    if (write != null) {
      writes.acknowledge(write);
      count(ACKNOWLEDGED);
    }
    count(MISSES);
    assertThat(counts.get(MISSES)).as(MISSES).isLessThan(10 + counts.getOrDefault(KILLS, 0));
    return false;
  }

  private boolean killServer(Activity activity) throws Exception {
    Process server = release.start(log, "serve", "--store", store.toString(), "--port", "0");
    try (HttpClient client = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build()) {
      Future<Void> sending;
      try {
        String address = awaitAddress(server);
        for (int before = 1 + random.nextInt(3); before > 0; before--) {
          sendSmall(client, address);
        }
        FutureTask<Void> task =
            new FutureTask<>(
                () -> {
                  while (true) {
                    if (activity == Activity.LARGE_IMPORT) {
                      send(
                          client,
                          address,
                          "import?strict",
                          writes.ofRecords(NumberedWrites.RECORDS));
                    } else {
                      sendSmall(client, address);
                    }
                  }
                });
        sending = task;
        new Thread(task).start();
        awaitMoment(activity, () -> !task.isDone());
        assertThat(server.isAlive()).as(Files.readString(log)).isTrue();
      } finally {
        server.destroyForcibly().waitFor();
      }
      // Only the kill may have ended the writes.
      assertThatThrownBy(sending::get).hasCauseInstanceOf(IOException.class);
    }
    return true;
  }

  /** Waits for a random time, or for a commit and then up to its usual length. */
  private void awaitMoment(Activity activity, BooleanSupplier isWriting) {
    long start = System.nanoTime();
    long wait =
        spans.containsKey(activity) && random.nextInt(3) == 0
            ? random.nextLong(spans.get(activity))
            : Long.MAX_VALUE;
    File journal = journal();
    boolean isLive = activity == Activity.IMPORT || activity == Activity.SMALL_LOAD;
    while (isWriting.getAsBoolean() && System.nanoTime() - start < wait) {
      if (journal.length() >= PREPARED || !journal.equals(journal())) {
        spans.put(activity, System.nanoTime() - start + 1);
        LockSupport.parkNanos(random.nextLong(isLive ? 12_000_000 : 300_000_000));
        return;
      }
      LockSupport.parkNanos(500_000);
    }
  }

  private void sendSmall(HttpClient client, String address)
      throws IOException, InterruptedException {
    if (counts.getOrDefault(ACKNOWLEDGED, 0) % 3 == 2) {
      send(client, address, "update", writes.ofStatement());
    } else {
      send(client, address, "import?strict", writes.ofRecords(3));
    }
  }

  private void send(HttpClient client, String address, String route, NumberedWrites.Write write)
      throws IOException, InterruptedException {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(address + route))
            .header("Authorization", "Bearer " + InstalledRelease.TOKEN)
            .header(
                "Content-Type",
                route.equals("update") ? "application/sparql-update" : "application/marc")
            .POST(HttpRequest.BodyPublishers.ofByteArray(write.body()))
            .build();
    HttpResponse<String> response = client.send(request, HttpResponse.BodyHandlers.ofString());
    assertThat(response.statusCode()).as(response.body()).isIn(200, 204);
    writes.acknowledge(write);
    count(ACKNOWLEDGED);
  }

  private Process load(NumberedWrites.Write write) throws IOException {
    Files.write(input, write.body());
    return release.start(log, "load", "--store", store.toString(), "--strict", input.toString());
  }

  private String awaitAddress(Process server) throws IOException, InterruptedException {
    while (true) {
      Matcher address = ADDRESS.matcher(Files.readString(log));
      if (address.find()) {
        return address.group(1);
      }
      assertThat(server.waitFor(50, TimeUnit.MILLISECONDS)).as(Files.readString(log)).isFalse();
    }
  }

  /** That of the newest generation. */
  private File journal() {
    return Stream.of(store.toFile().listFiles((folder, name) -> name.startsWith("Data-")))
        .max(Comparator.naturalOrder())
        .map(generation -> new File(generation, "journal.jrnl"))
        .orElseThrow();
  }

  private void count(String what) {
    counts.merge(what, 1, Integer::sum);
  }
}
