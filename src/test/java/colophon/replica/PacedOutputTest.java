package colophon.replica;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import colophon.http.HttpError;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import org.apache.commons.io.output.ProxyOutputStream;
import org.junit.jupiter.api.Test;

class PacedOutputTest {
  private Duration now = Duration.ZERO;
  private long bytesASecond;

  private final OutputStream reader =
      new ProxyOutputStream(OutputStream.nullOutputStream()) {
        @Override
        protected void afterWrite(int bytes) {
          now = now.plus(Duration.ofSeconds(bytes).dividedBy(bytesASecond));
        }
      };
  private final OutputStream paced = new PacedOutput(reader, () -> now.toNanos());

  @Test
  void aReaderThatTricklesIsCutOffHoweverFastItBegan() throws IOException {
    send(10_000_000, Duration.ofMinutes(10));
    Duration slowed = now;
    assertThatThrownBy(() -> send(10_000, Duration.ofHours(1))).isInstanceOf(HttpError.class);
    assertThat(now.minus(slowed)).isBetween(Duration.ofSeconds(60), Duration.ofSeconds(75));
  }

  @Test
  void neitherAHiccupNorThePrimarysOwnSlownessEndsATransfer() throws IOException {
    for (int round = 0; round < 5; round++) {
      send(10_000, Duration.ofSeconds(40));
      now = now.plusMinutes(5);
      send(1_000_000, Duration.ofMinutes(1));
    }
    assertThat(now).isGreaterThan(Duration.ofMinutes(30));
  }

  private void send(long rate, Duration time) throws IOException {
    bytesASecond = rate;
    byte[] part = new byte[1 << 16];
    for (Duration end = now.plus(time); now.compareTo(end) < 0; ) {
      paced.write(part);
    }
  }
}
