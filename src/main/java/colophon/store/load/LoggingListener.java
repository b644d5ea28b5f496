package colophon.store.load;

import colophon.model.Problem;
import colophon.store.LoadListener;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Locale;
import java.util.function.Consumer;

/** Tells the log of a rebuild that no command is watching, such as an upgrade. */
public final class LoggingListener implements LoadListener {
  private static final Duration BETWEEN_LINES = Duration.ofSeconds(20);

  private final Consumer<String> log;
  private final InstantSource clock;
  private Instant nextLine;

  public LoggingListener(Consumer<String> log, InstantSource clock) {
    this.log = log;
    this.clock = clock;
    this.nextLine = clock.instant().plus(BETWEEN_LINES);
  }

  @Override
  public void progress(String phase, long done, long total) {
    Instant now = clock.instant();
    if (now.isAfter(nextLine)) {
      nextLine = now.plus(BETWEEN_LINES);
      log.accept(
          total > 0 ? String.format(Locale.ROOT, "%s: %,d of %,d", phase, done, total) : phase);
    }
  }

  @Override
  public void problem(Problem problem) {
    log.accept(problem.place() + ": " + problem.message());
  }
}
