package colophon.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class GuessThrottleTest {
  private Instant now = Instant.EPOCH;
  private final GuessThrottle throttle = new GuessThrottle(3, () -> now);

  @Test
  void eachGuessPastTheFreeOnesDoublesTheWaitAndEvenTheRightSecretWaits() {
    Stream.of("a", "b", "c").forEach(this::guess);
    assertThat(throttle.secondsToWait("one")).isEqualTo(1);
    assertThat(guess("right")).isFalse();

    now = now.plusSeconds(1);
    guess("d");
    assertThat(throttle.secondsToWait("one")).isEqualTo(2);
    assertThat(throttle.admits("another", "right", "right"::equals)).isTrue();

    now = now.plusSeconds(2);
    assertThat(guess("right")).isTrue();
  }

  @Test
  void repeatingOneWrongSecretIsNoGuessing() {
    Stream.generate(() -> "old").limit(50).forEach(this::guess);
    assertThat(guess("right")).isTrue();
  }

  @Test
  void guessesAreForgottenAfterAQuietHour() {
    Stream.of("a", "b", "c").forEach(this::guess);
    now = now.plusSeconds(3601);
    guess("d");
    assertThat(throttle.secondsToWait("one")).isZero();
  }

  private boolean guess(String secret) {
    return throttle.admits("one", secret, "right"::equals);
  }
}
