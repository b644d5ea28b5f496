package colophon.cli.terminal;

import colophon.model.Problem;
import colophon.store.LoadListener;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Shows how a long job goes, and the first few warnings of each rule. */
public final class ProgressDisplay implements LoadListener {
  static final int WARNINGS_SHOWN = 5;

  /** Every refusal needs mending, but a file of the wrong sort can have a million. */
  static final int REFUSALS_SHOWN = 200;

  /** From this many on, a step that cannot tell its progress is long enough to be announced. */
  public static final int MANY_RECORDS = 2000;

  private static final long QUIET_START = Duration.ofSeconds(2).toNanos();
  private static final long TICK = Duration.ofMillis(200).toNanos();
  private static final long LOG_INTERVAL = Duration.ofSeconds(10).toNanos();

  private final StandardError messages;
  private final long start = System.nanoTime();
  private final Map<String, Long> warnings = new TreeMap<>();
  private final Map<String, Long> refusals = new TreeMap<>();
  private final TimeRemaining remaining = new TimeRemaining();
  private long nextTick = QUIET_START;
  private long nextLogLine = QUIET_START;

  public ProgressDisplay(StandardError messages) {
    this.messages = messages;
  }

  /** {@code books.mrc, record 2: warning: … [check-digit]} */
  public static String describe(Problem problem) {
    return (problem.place().isEmpty() ? "" : problem.place() + ": ")
        + (problem.refuses() ? "violation: " : "warning: ")
        + problem.message()
        + " ["
        + problem.rule()
        + "]";
  }

  static String count(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  public static String count(long number, String noun) {
    return count(number) + " " + noun + (number == 1 ? "" : "s");
  }

  public static String megabytes(long bytes) {
    return String.format(Locale.ROOT, "%,.1f MB", bytes / 1e6);
  }

  @Override
  public void progress(String phase, long done, long total) {
    long now = System.nanoTime() - start;
    if (now < nextTick) {
      return;
    }
    nextTick = now + TICK;
    Optional<Duration> left = remaining.after(phase, done, total, Duration.ofNanos(now));
    if (messages.isTerminal() || now >= nextLogLine) {
      nextLogLine = now + LOG_INTERVAL;
      String amount = total > 0 ? count(done) + " of " + count(total) : count(done);
      messages.status(
          phase
              + (done + total > 0 ? ": " + amount : "")
              + " ("
              + elapsed()
              + left.map(time -> ", about " + TimeRemaining.inWords(time) + " left").orElse("")
              + ")");
    } else {
      messages.clearStatus();
    }
  }

  @Override
  public void problem(Problem problem) {
    long seen = (problem.refuses() ? refusals : warnings).merge(problem.rule(), 1L, Long::sum);
    if (seen <= (problem.refuses() ? REFUSALS_SHOWN : WARNINGS_SHOWN)) {
      messages.line(describe(problem));
    }
  }

  /**
   * Owns up to the problems that were not shown.
   *
   * @param advice how to see them all
   */
  public void finish(String advice) {
    messages.clearStatus();
    admit(warnings, WARNINGS_SHOWN, "more warning", advice);
    admit(refusals, REFUSALS_SHOWN, "more violation", advice);
  }

  private String elapsed() {
    return String.format(Locale.ROOT, "%.1f s", (System.nanoTime() - start) / 1e9);
  }

  private void admit(Map<String, Long> byRule, int shown, String noun, String advice) {
    byRule.forEach(
        (rule, number) -> {
          if (number > shown) {
            messages.line(count(number - shown, noun) + " [" + rule + "]; " + advice);
          }
        });
  }
}
