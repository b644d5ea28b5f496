package colophon.store.pack;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ParallelTest {
  private static final int RECORDS = 10_000;
  private static final int BYTES_OF_A_MAPPED_RECORD = 30_000;

  /** Runs in a process of its own, and prints how many results arrived. */
  public static void main(String[] arguments) {
    AtomicLong taken = new AtomicLong();
    Parallel.map(
        IntStream.range(0, RECORDS).iterator(),
        32,
        number -> new byte[BYTES_OF_A_MAPPED_RECORD],
        result -> taken.incrementAndGet());
    System.out.print(taken);
  }

  @Test
  void manyCoresDoNotFillASmallHeapWithResults() throws Exception {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx64m",
                "-XX:ActiveProcessorCount=64",
                "-XX:+UseSerialGC",
                "-XX:+ExitOnOutOfMemoryError",
                "-cp",
                System.getProperty("java.class.path"),
                ParallelTest.class.getName())
            .start();
    assertThat(process.getInputStream()).asString(UTF_8).isEqualTo(Integer.toString(RECORDS));
  }
}
