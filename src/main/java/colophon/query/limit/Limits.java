package colophon.query.limit;

import java.util.EnumMap;
import java.util.Map;

/** A value for each {@link Limit}. One that is left out does not apply. */
public record Limits(Map<Limit, Long> values) {
  /** Large enough never to be reached, and small enough to count in nanoseconds. */
  private static final long ENDLESS_SECONDS = Integer.MAX_VALUE;

  public Limits {
    values = Map.copyOf(values);
  }

  /** For the store's owner at the command line. */
  public static Limits none() {
    return new Limits(Map.of());
  }

  public long of(Limit limit) {
    return values.getOrDefault(
        limit, limit == Limit.QUERY_SECONDS ? ENDLESS_SECONDS : Long.MAX_VALUE);
  }

  public Limits with(Limit limit, long value) {
    Map<Limit, Long> changed = new EnumMap<>(Limit.class);
    changed.putAll(values);
    changed.put(limit, value);
    return new Limits(changed);
  }

  /** Throws if the amount is past the limit. */
  public void check(Limit limit, long amount) {
    if (amount > of(limit)) {
      throw new LimitExceeded(limit, of(limit));
    }
  }
}
