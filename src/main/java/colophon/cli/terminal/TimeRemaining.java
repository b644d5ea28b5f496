package colophon.cli.terminal;

import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * Estimates how long a load still takes, from its pace so far and the usual share of each phase.
 */
final class TimeRemaining {
  private record Phase(String name, double share) {}

  /**
   * What these leave over is for the query columns and the search index. Reading comes first, and
   * has no known end.
   */
  private static final List<Phase> PHASES =
      List.of(
          new Phase("mapping", 0.34),
          new Phase("grouping", 0.17),
          new Phase("deriving", 0.09),
          new Phase("validating", 0.05),
          new Phase("indexing", 0.07),
          new Phase("logging", 0.05));

  /** Before this, the pace says more about warming up than about the load. */
  private static final Duration SHORTEST_SAMPLE = Duration.ofSeconds(5);

  private static final double SMALLEST_PART = 0.001;

  private Duration start = Duration.ZERO;
  private double partAtStart;
  private double partDone = Double.MAX_VALUE;
  private double wholeSeconds;

  /** Hears of the progress at a time since some fixed moment. Empty while there is no telling. */
  Optional<Duration> after(String phase, long done, long total, Duration now) {
    double before = 0;
    for (Phase each : PHASES) {
      if (each.name().equals(phase)) {
        double step = each.share() / Math.max(1, total);
        return at(before + step * Math.min(done, total), step, now);
      }
      before += each.share();
    }
    return Optional.empty();
  }

  /** Such as {@code 40 s}, {@code 12 min} or {@code 3 h 5 min}. */
  static String inWords(Duration time) {
    if (time.toSeconds() < 90) {
      return Math.max(1, time.toSeconds()) + " s";
    }
    Duration rounded = time.plusSeconds(30);
    return (rounded.toHours() > 0 ? rounded.toHours() + " h " : "")
        + rounded.toMinutesPart()
        + " min";
  }

  private Optional<Duration> at(double part, double step, Duration now) {
    if (part < partDone) {
      // The first attempt, or another one without the units that were in doubt.
      start = now;
      partAtStart = part;
      wholeSeconds = 0;
    }
    Duration elapsed = now.minus(start);
    double seconds = elapsed.toMillis() / 1000.0;
    if (part > partDone) {
      wholeSeconds = seconds / (part - partAtStart);
    }
    partDone = part;
    if (part - partAtStart < SMALLEST_PART || elapsed.compareTo(SHORTEST_SAMPLE) < 0) {
      return Optional.empty();
    }
    // A step that is overdue shows that the pace has dropped.
    double whole = Math.max(wholeSeconds, seconds / (part - partAtStart + step));
    return Optional.of(
        Duration.ofSeconds(Math.round(Math.max(0, whole * (1 - partAtStart) - seconds))));
  }
}
