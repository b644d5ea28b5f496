package colophon.replica;

import colophon.model.RecordMapper;
import colophon.server.ReplicaStatus;
import colophon.server.ReplicaStatus.State;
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
  private final Duration patience;
  private final CountDownLatch closed = new CountDownLatch(1);
  private final AtomicLong copies = new AtomicLong();
  private final Replica replica;
  private final Thread thread = Thread.ofPlatform().name("follower").daemon().unstarted(this::run);

  private volatile State state = State.STARTING;
  private volatile String problem = "";
  private volatile long primaryPosition = -1;
  private Duration backOff = AFTER_NO_ANSWER;

  /** By this machine's clock, when the replica last had everything. */
  private volatile Instant inStepAt;

  private Follower(
      Path directory,
      PrimaryConnection connection,
      RecordMapper mapper,
      Consumer<String> log,
      Duration patience) {
    this.connection = connection;
    this.patience = patience;
    this.log = log;
    if (Store.exists(directory)) {
      replica = reopen(Store.open(directory, mapper));
      inStepAt = replica.store().read(Snapshot::modified);
    } else {
      inStepAt = Instant.now();
      replica = Replica.create(directory, connection.primary(), this::fetchFirst, mapper);
      state = State.FOLLOWING;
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
    return open(directory, url, token, mapper, log, PATIENCE_AT_FIRST);
  }

  static Follower open(
      Path directory,
      String url,
      @Nullable String token,
      RecordMapper mapper,
      Consumer<String> log,
      Duration patience) {
    PrimaryConnection connection = new PrimaryConnection(url, token, LONGEST_SILENCE);
    try {
      return new Follower(directory, connection, mapper, log, patience);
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
    boolean replaced = theirs < own && (state == State.COPYING || state == State.WAITING);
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

  /** Gives up only if the primary refuses, or has not answered for a while. */
  private Instant fetchFirst(String version, Path file) {
    Instant deadline = Instant.now().plus(patience);
    while (true) {
      try {
        return fetch(version, file);
      } catch (PrimaryFailure e) {
        boolean answered = state == State.COPYING || e.state() == State.WAITING;
        if (e.state() == State.REFUSED || (!answered && Instant.now().isAfter(deadline))) {
          throw new StoreException(e.getMessage());
        }
        Disk.delete(file);
        if (!rest(pauseAfter(e))) {
          throw new StoreException(e.getMessage());
        }
        if (answered) {
          deadline = Instant.now().plus(patience);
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
    if (offer.busy()) {
      return;
    }
    if (offer.need() == ReplicaFeed.Need.COPY) {
      Primary primary = connection.primary();
      state = State.COPYING;
      problem = "";
      log.accept(
          "Copying the whole store from %s, %s the source records"
              .formatted(primary.address(), primary.sendsRecords() ? "with" : "without"));
    } else if (state != State.FAILED) {
      report(State.FOLLOWING, "");
    }
  }

  private void run() {
    Duration pause = Duration.ZERO;
    while (rest(pause)) {
      try {
        Instant asked = Instant.now();
        if (replica.update(this::fetch)) {
          inStepAt = asked;
          report(State.FOLLOWING, "");
        }
        pause = BETWEEN_REQUESTS;
        backOff = AFTER_NO_ANSWER;
      } catch (PrimaryFailure e) {
        pause = pauseAfter(e);
      } catch (RuntimeException | OutOfMemoryError e) {
        log.accept(
            "error: "
                + (e instanceof StoreException
                    ? e.getMessage()
                    : ExceptionUtils.getStackTrace(e).strip()));
        problem = "The replica could not store what it was sent. Its log has the cause.";
        state = State.FAILED;
        pause = nextBackOff();
      }
    }
  }

  /** Reports the failure. A copy that broke off has cost the primary much, and may break again. */
  private Duration pauseAfter(PrimaryFailure failure) {
    Duration pause = state == State.COPYING ? nextBackOff() : AFTER_NO_ANSWER;
    report(failure.state(), failure.getMessage());
    return pause;
  }

  private Duration nextBackOff() {
    Duration wait = backOff;
    backOff = ObjectUtils.min(wait.multipliedBy(2), LONGEST_BACK_OFF);
    return wait;
  }

  /** Logs only a change, since an outage gives the same failure every second. */
  private void report(State now, String why) {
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
