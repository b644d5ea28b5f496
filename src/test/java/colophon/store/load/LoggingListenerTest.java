package colophon.store.load;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class LoggingListenerTest {
  @Test
  void aLongRebuildShowsItsProgressNowAndThen() {
    List<String> lines = new ArrayList<>();
    AtomicLong second = new AtomicLong();
    LoggingListener listener =
        new LoggingListener(lines::add, () -> Instant.ofEpochSecond(second.get()));
    while (second.incrementAndGet() <= 60) {
      listener.progress("mapping", 100 * second.get(), 6000);
    }
    assertThat(lines).containsExactly("mapping: 2,100 of 6,000", "mapping: 4,200 of 6,000");
  }
}
