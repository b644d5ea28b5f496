package colophon.replica;

import colophon.model.RecordMapper;
import colophon.server.ReplicaStatus;
import colophon.store.Primary;
import colophon.store.Replica;
import colophon.store.ReplicaFeed;
import colophon.store.Snapshot;
import colophon.store.Store;
import colophon.store.StoreException;
import colophon.store.tdb.Disk;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.apache.commons.lang3.ObjectUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a replica in step with its primary, on a thread of its own. Whatever goes wrong, the
 * replica keeps the state that it has, and the follower tries again. Close it before the store.
 */
public final class Follower implements AutoCloseable {
  private static final Duration BETWEEN_REQUESTS = Duration.ofMillis(250);
  private static final Duration AFTER_NO_ANSWER = Duration.ofSeconds(1);
  private static final Duration LONGEST_SILENCE = Duration.ofMinutes(1);

  /** Each try after a failure of its own, such as a full disk, may fetch the whole store. */
  private static final Duration LONGEST_BACK_OFF = Duration.ofMinutes(5);

  /** How long a new replica waits for a primary that may be starting too. */
  private static final Duration PATIENCE_AT_FIRST = Duration.ofSeconds(30);

  private final PrimaryConnection connection;
  private final Consumer<String> log;
  private final CountDownLatch closed = new CountDownLatch(1);
  private final AtomicLong copies = new AtomicLong();
  private final Replica replica;
  private final Thread thread = Thread.ofPlatform().name("follower").daemon().unstarted(this::run);

  private volatile ReplicaStatus.State state = ReplicaStatus.State.STARTING;
  private volatile String problem = "";
  private volatile long primaryPosition = -1;

  /** By this machine's clock, when the replica last had everything. */
  private volatile Instant inStepAt;

  private Follower(
      Path directory, PrimaryConnection connection, RecordMapper mapper, Consumer<String> log) {
    this.connection = connection;
    this.log = log;
    if (Store.exists(directory)) {
      replica = reopen(Store.open(directory, mapper));
      inStepAt = replica.store().read(Snapshot::modified);
    } else {
      inStepAt = Instant.now();
      replica = Replica.create(directory, connection.primary(), this::fetchFirst, mapper);
      state = ReplicaStatus.State.FOLLOWING;
      problem = "";
    }
  }

  /**
   * Opens the replica in a folder, or first copies the primary there if it is missing or empty.
   *
   * @param token the primary's, without which no source records are sent
   * @param log gets a line whenever the follower's state changes
   */
  public static Follower open(
      Path directory,
      String url,
      @Nullable String token,
      RecordMapper mapper,
      Consumer<String> log) {
    PrimaryConnection connection = new PrimaryConnection(url, token, LONGEST_SILENCE);
    try {
      return new Follower(directory, connection, mapper, log);
    } catch (RuntimeException e) {
      connection.close();
      throw e;
    }
  }

  public Store store() {
    return replica.store();
  }

  public void start() {
    thread.start();
  }

  public ReplicaStatus status() {
    long own = store().read(Snapshot::position);
    long theirs = primaryPosition;
    // A log that is shorter than the replica's is another store's, and all of it is yet to come.
    boolean replaced = theirs < own && state == ReplicaStatus.State.COPYING;
    return new ReplicaStatus(
        store().primary().orElseThrow(),
        state,
        problem,
        replaced ? theirs : Math.max(0, theirs - own),
        ObjectUtils.max(Duration.between(inStepAt, Instant.now()), Duration.ZERO),
        copies.get());
  }

  /** Waits for a step that is being stored. An interrupt would close the store's files. */
  @Override
  public void close() {
    closed.countDown();
    connection.close();
    try {
      thread.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private Replica reopen(Store store) {
    try {
      return Replica.of(store, connection.primary());
    } catch (RuntimeException e) {
      store.close();
      throw e;
    }
  }

  private Instant fetchFirst(String version, Path file) {
    Instant deadline = Instant.now().plus(PATIENCE_AT_FIRST);
    while (true) {
      try {
        return fetch(version, file);
      } catch (PrimaryFailure e) {
        if (e.isRefusal() || Instant.now().isAfter(deadline)) {
          throw new StoreException(e.getMessage());
        }
        report(ReplicaStatus.State.UNREACHABLE, e.getMessage());
        Disk.delete(file);
        if (!rest(AFTER_NO_ANSWER)) {
          throw new StoreException(e.getMessage());
        }
      }
    }
  }

  private Instant fetch(String version, Path file) {
    PrimaryConnection.Offer offer = connection.fetch(version, file, this::heard);
    if (offer.need() == ReplicaFeed.Need.COPY) {
      copies.incrementAndGet();
    }
    return offer.settled();
  }

  private void heard(PrimaryConnection.Offer offer) {
    primaryPosition = offer.position();
    if (offer.need() == ReplicaFeed.Need.COPY) {
      Primary primary = connection.primary();
      state = ReplicaStatus.State.COPYING;
      problem = "";
      log.accept(
          "Copying the whole store from %s, %s the source records"
              .formatted(primary.address(), primary.sendsRecords() ? "with" : "without"));
    } else if (state != ReplicaStatus.State.FAILED) {
      report(ReplicaStatus.State.FOLLOWING, "");
    }
  }

  private void run() {
    Duration backOff = AFTER_NO_ANSWER;
    Duration pause = Duration.ZERO;
    while (rest(pause)) {
      try {
        Instant asked = Instant.now();
        if (replica.update(this::fetch)) {
          inStepAt = asked;
          report(ReplicaStatus.State.FOLLOWING, "");
        }
        pause = BETWEEN_REQUESTS;
        backOff = AFTER_NO_ANSWER;
      } catch (PrimaryFailure e) {
        // A copy that broke off has cost the primary much, and may well break off again.
        boolean costly = state == ReplicaStatus.State.COPYING;
        report(
            e.isRefusal() ? ReplicaStatus.State.REFUSED : ReplicaStatus.State.UNREACHABLE,
            e.getMessage());
        pause = costly ? backOff : AFTER_NO_ANSWER;
        backOff = costly ? doubled(backOff) : backOff;
      } catch (RuntimeException | OutOfMemoryError e) {
        log.accept(
            "error: "
                + (e instanceof StoreException
                    ? e.getMessage()
                    : ExceptionUtils.getStackTrace(e).strip()));
        problem = "The replica could not store what it was sent. Its log has the cause.";
        state = ReplicaStatus.State.FAILED;
        pause = backOff;
        backOff = doubled(backOff);
      }
    }
  }

  private static Duration doubled(Duration wait) {
    return ObjectUtils.min(wait.multipliedBy(2), LONGEST_BACK_OFF);
  }

  /** Logs only a change, since an outage gives the same failure every second. */
  private void report(ReplicaStatus.State now, String why) {
    if ((now != state || !why.equals(problem)) && closed.getCount() > 0) {
      log.accept(why.isEmpty() ? "Following " + connection.primary().address() : "warning: " + why);
    }
    problem = why;
    state = now;
  }

  /** False once the follower is closed. */
  private boolean rest(Duration pause) {
    try {
      return !closed.await(pause.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}
