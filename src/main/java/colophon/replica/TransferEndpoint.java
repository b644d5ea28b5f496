package colophon.replica;

import colophon.http.Exchange;
import colophon.http.HttpError;
import colophon.http.Route;
import colophon.http.Routes;
import colophon.server.WriteToken;
import colophon.store.Primary;
import colophon.store.ReplicaFeed;
import colophon.store.Store;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import org.apache.commons.lang3.StringUtils;

/**
 * The primary's side. A replica says which version it has, and gets 204 if that is the newest, the
 * changes since if the journal has them, and otherwise the whole store.
 */
public final class TransferEndpoint {
  static final String PATH = "changes/transfer";
  static final String MEDIA_TYPE = "application/x-colophon-replica";

  /** The parameters. */
  static final String FROM = "from";

  static final String BUILD = "build";
  static final String RECORDS = "records";

  /** The headers of an answer. */
  static final String NEED = "Replica-Need";

  static final String POSITION = "Change-Position";
  static final String SETTLED = "Change-Settled";

  private static final int COPIES_AT_ONCE = 2;
  private static final int CHANGES_AT_ONCE = 16;

  /** The transfers that may run at once. */
  private record Places(Semaphore copies, Semaphore changes) {
    Places() {
      this(new Semaphore(COPIES_AT_ONCE), new Semaphore(CHANGES_AT_ONCE));
    }
  }

  private final Store store;
  private final WriteToken token;

  // Two, so that strangers cannot keep the library's own replicas waiting.
  private final Places withToken = new Places();
  private final Places withoutToken = new Places();

  public TransferEndpoint(Store store, WriteToken token) {
    this.store = store;
    this.token = token;
  }

  public Routes routes() {
    return Routes.of(Route.get(PATH, this::answer));
  }

  private void answer(Exchange exchange) throws IOException {
    exchange.setHeader("Cache-Control", "no-store");
    requireFollowable(exchange);
    boolean withRecords = exchange.parameter(RECORDS).isPresent();
    if (withRecords) {
      token.require(exchange);
    }
    try (ReplicaFeed feed = new ReplicaFeed(store, exchange.parameter(FROM).orElse(""))) {
      ReplicaFeed.Need need = feed.need();
      exchange
          .setHeader(NEED, need.name())
          .setHeader(POSITION, Long.toString(feed.position()))
          .setHeader(SETTLED, feed.settled().toString());
      if (need == ReplicaFeed.Need.NOTHING) {
        exchange.status(204);
        return;
      }
      Places places = withRecords ? withToken : withoutToken;
      Semaphore turn = need == ReplicaFeed.Need.COPY ? places.copies() : places.changes();
      if (!turn.tryAcquire()) {
        throw new HttpError(503, "Too many replicas are being sent the store. Try again later.");
      }
      try {
        exchange.send(
            MEDIA_TYPE,
            out ->
                feed.write(
                    withRecords, withRecords ? out : new PacedOutput(out, System::nanoTime)));
      } finally {
        turn.release();
      }
    }
  }

  private void requireFollowable(Exchange exchange) {
    Optional<Primary> primary = store.primary();
    if (primary.isPresent()) {
      throw new HttpError(
          409, "This is itself a replica. Follow its primary, " + primary.get().address());
    }
    String build =
        exchange
            .parameter(BUILD)
            .orElseThrow(() -> HttpError.badRequest("This is for colophon serve --follow."));
    if (!build.equals(ReplicaFeed.build())) {
      throw new HttpError(
          409,
          "The primary has the build %s of Colophon, and the replica %s. Run the same release on both, from one archive."
              .formatted(ReplicaFeed.build(), StringUtils.abbreviate(build, 40)));
    }
  }
}
