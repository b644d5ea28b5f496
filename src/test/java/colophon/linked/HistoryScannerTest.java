package colophon.linked;

import static org.assertj.core.api.Assertions.assertThat;

import colophon.store.Snapshot;
import colophon.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class HistoryScannerTest {
  private static final long LENGTH = 4L * HistoryScanner.BATCH;

  private final Store store = LinkedDataServer.newStore();

  @AfterAll
  void stop() {
    store.close();
  }

  @Test
  void aRequestDoesNotWaitForALongHistoryAndARestartDoesNotReadItAgain() {
    CompletableFuture<Void> slowDisk = new CompletableFuture<>();
    HistoryScanner first =
        new HistoryScanner(
            store,
            "long",
            (snapshot, after) -> {
              if (after > 0) {
                slowDisk.join();
              }
              return history(snapshot, after);
            });
    assertThat(store.<Boolean>read(first::catchUp)).isFalse();
    slowDisk.complete(null);
    finish(first);
    assertThat(first.startingWith("n")).containsExactly("n1", "n" + LENGTH);

    AtomicLong read = new AtomicLong();
    HistoryScanner restarted =
        new HistoryScanner(
            store,
            "long",
            (snapshot, after) -> history(snapshot, after).peek(entry -> read.incrementAndGet()));
    assertThat(store.<Boolean>read(restarted::catchUp)).isTrue();
    assertThat(restarted.startingWith("n1")).containsExactly("n1");
    assertThat(read).hasValue(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "{\"epoch\":\"another\",\"position\":99999,\"names\":[\"n0\"]}"})
  void aNoteThatIsDamagedOrOfAnotherEpochIsNotBelieved(String note) throws IOException {
    Path folder = Files.createDirectories(store.directory().resolve("gleaned"));
    Files.writeString(folder.resolve("stale.json"), note);
    HistoryScanner gleaner = new HistoryScanner(store, "stale", HistoryScannerTest::history);
    finish(gleaner);
    assertThat(gleaner.startingWith("")).containsExactly("n1", "n" + LENGTH);
  }

  private void finish(HistoryScanner gleaner) {
    boolean done = false;
    while (!done) {
      done = store.read(gleaner::catchUp);
    }
  }

  private static Stream<HistoryScanner.Entry> history(Snapshot unused, long after) {
    return LongStream.rangeClosed(after + 1, LENGTH)
        .mapToObj(
            at ->
                new HistoryScanner.Entry(
                    at, Optional.of("n" + at).filter(n -> at == 1 || at == LENGTH)));
  }
}
