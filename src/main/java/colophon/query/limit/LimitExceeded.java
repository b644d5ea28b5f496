package colophon.query.limit;

import java.math.BigDecimal;

/** A request went past a limit. The message is one line that names it. */
public final class LimitExceeded extends RuntimeException {
  private final Limit limit;

  public LimitExceeded(Limit limit, Number allowed) {
    super(
        "The limit of %s %s (%s) was passed."
            .formatted(plain(allowed), limit.unit(), limit.setting()),
        null,
        false,
        false);
    this.limit = limit;
  }

  public Limit limit() {
    return limit;
  }

  private static String plain(Number number) {
    return new BigDecimal(number.toString()).stripTrailingZeros().toPlainString();
  }
}
