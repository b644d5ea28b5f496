package colophon.server.endpoint;

import colophon.http.Handler;
import colophon.query.limit.Limit;
import colophon.query.limit.LimitExceeded;
import colophon.query.limit.Limits;
import java.io.IOException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.apache.commons.io.function.IOSupplier;

/**
 * Bounds one kind of costly request: how many may hold a thread, and how many of those may work at
 * once. The threads and processors that are left serve the pages.
 */
public final class ConcurrencyGate {
  private static final int SECONDS_TO_WAIT = 5;

  private final Limits limits;
  private final Limit working;
  private final Semaphore places;
  private final Semaphore turns;

  public ConcurrencyGate(Limits limits, Limit working) {
    this.limits = limits;
    this.working = working;
    this.places = new Semaphore(places());
    this.turns = new Semaphore(Math.toIntExact(limits.of(working)), true);
  }

  public int places() {
    return Math.toIntExact(limits.of(working) + limits.of(Limit.WAITING_REQUESTS));
  }

  /** Keeps a place from the first byte that the handler reads to the last that it sends. */
  public Handler admitting(Handler handler) {
    return exchange -> {
      if (!places.tryAcquire()) {
        throw exceeded(Limit.WAITING_REQUESTS);
      }
      try {
        handler.handle(exchange);
      } finally {
        places.release();
      }
    };
  }

  <T> T inTurn(IOSupplier<T> work) throws IOException {
    try {
      if (!turns.tryAcquire(SECONDS_TO_WAIT, TimeUnit.SECONDS)) {
        throw exceeded(working);
      }
    } catch (InterruptedException stopping) {
      Thread.currentThread().interrupt();
      throw exceeded(working);
    }
    try {
      return work.get();
    } finally {
      turns.release();
    }
  }

  public long working() {
    return limits.of(working) - turns.availablePermits();
  }

  private LimitExceeded exceeded(Limit limit) {
    return new LimitExceeded(limit, limits.of(limit));
  }
}
