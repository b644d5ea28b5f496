package colophon.replica;

import colophon.http.HttpError;
import java.io.OutputStream;
import java.time.Duration;
import java.util.function.LongSupplier;
import org.apache.commons.io.output.ProxyOutputStream;

/**
 * Ends a transfer whose reader is too slow. A transfer keeps its generation on the disk, also after
 * a compaction, and takes one of a few places, so a stranger must not draw it out at will. Only the
 * time spent waiting for the reader counts.
 */
final class PacedOutput extends ProxyOutputStream {
  private static final long LEAST_BYTES_A_SECOND = 250_000;
  private static final long NANOS_FOR_A_BYTE =
      Duration.ofSeconds(1).toNanos() / LEAST_BYTES_A_SECOND;
  private static final long MOST_NANOS_BEHIND = Duration.ofMinutes(1).toNanos();

  private final LongSupplier nanoTime;
  private long started;
  private long behind;

  PacedOutput(OutputStream reader, LongSupplier nanoTime) {
    super(reader);
    this.nanoTime = nanoTime;
  }

  @Override
  protected void beforeWrite(int bytes) {
    started = nanoTime.getAsLong();
  }

  @Override
  protected void afterWrite(int bytes) {
    behind = Math.max(0, behind + nanoTime.getAsLong() - started - bytes * NANOS_FOR_A_BYTE);
    if (behind > MOST_NANOS_BEHIND) {
      throw new HttpError(408, "The transfer was read too slowly.");
    }
  }
}
