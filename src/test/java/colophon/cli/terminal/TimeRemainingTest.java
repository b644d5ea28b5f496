package colophon.cli.terminal;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class TimeRemainingTest {
  private final TimeRemaining remaining = new TimeRemaining();

  @Test
  void thereIsNoEstimateWhileReadingOrJustAfterIt() {
    assertThat(remaining.after("reading", 5000, 0, ofSeconds(60))).isEmpty();
    assertThat(remaining.after("mapping", 0, 1000, ofSeconds(100))).isEmpty();
    assertThat(remaining.after("mapping", 100, 1000, ofSeconds(102))).isEmpty();
  }

  @Test
  void atASteadyPaceTheEndStaysWhereItIsAndComesAfterTheMapping() {
    remaining.after("mapping", 0, 1000, ofSeconds(100));
    Duration early = remaining.after("mapping", 100, 1000, ofSeconds(200)).orElseThrow();
    Duration later = remaining.after("mapping", 600, 1000, ofSeconds(700)).orElseThrow();
    assertThat(early.minus(later)).isEqualTo(ofSeconds(500));
    assertThat(later).isGreaterThan(ofSeconds(400));
  }

  @Test
  void aStepThatIsOverduePutsTheEndOff() {
    remaining.after("mapping", 0, 1000, ofSeconds(0));
    Duration due = remaining.after("grouping", 0, 4, ofSeconds(100)).orElseThrow();
    assertThat(remaining.after("grouping", 0, 4, ofSeconds(1000)).orElseThrow()).isGreaterThan(due);
  }

  @Test
  void anotherAttemptStartsAfresh() {
    remaining.after("mapping", 0, 1000, ofSeconds(0));
    Duration first = remaining.after("mapping", 500, 1000, ofSeconds(50)).orElseThrow();
    remaining.after("validating", 9, 10, ofSeconds(200));
    remaining.after("mapping", 0, 1000, ofSeconds(210));
    assertThat(remaining.after("mapping", 500, 1000, ofSeconds(260))).contains(first);
  }

  @Test
  void phasesThatSparkHasRunDoNotCountTowardsThePace() {
    remaining.after("indexing", 0, 6, ofSeconds(1000));
    assertThat(remaining.after("indexing", 3, 6, ofSeconds(1100)).orElseThrow())
        .as("half of the indexes are still to be written")
        .isGreaterThan(ofSeconds(100));
  }

  @Test
  void longTimesAreRounded() {
    assertThat(TimeRemaining.inWords(ofSeconds(45))).isEqualTo("45 s");
    assertThat(TimeRemaining.inWords(ofSeconds(710))).isEqualTo("12 min");
    assertThat(TimeRemaining.inWords(ofSeconds(7190))).isEqualTo("2 h 0 min");
  }
}
