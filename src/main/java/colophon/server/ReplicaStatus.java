package colophon.server;

import colophon.store.Primary;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.Locale;

/**
 * How a replica stands to its primary, for {@code /health} and {@code /metrics}.
 *
 * @param problem why it is not following, or empty
 * @param changesBehind the entries of the change log that it lacked when it last heard of them
 * @param lag how long ago it last had everything that the primary had
 * @param copies how often this process has fetched the whole store
 */
public record ReplicaStatus(
    Primary primary, State state, String problem, long changesBehind, Duration lag, long copies) {
  /** What the follower is doing. The replica serves what it has in each of them. */
  public enum State {
    STARTING,
    FOLLOWING,
    COPYING,
    /** The primary is sending as much as it will to other replicas. */
    WAITING,
    UNREACHABLE,
    REFUSED,
    FAILED
  }

  double lagSeconds() {
    return lag.toMillis() / 1000.0;
  }

  boolean isConnected() {
    return state == State.FOLLOWING || state == State.COPYING || state == State.WAITING;
  }

  String toJson() {
    ObjectNode json =
        JsonNodeFactory.instance
            .objectNode()
            .put("primary", primary.address())
            .put("state", state.name().toLowerCase(Locale.ROOT))
            .put("lagChanges", changesBehind)
            .put("lagSeconds", lagSeconds())
            .put("sourceRecords", primary.sendsRecords());
    return (problem.isEmpty() ? json : json.put("problem", problem)).toString();
  }
}
