package colophon.review;

/** Thrown when an answer cannot have its effect. The store is then as it was. */
public final class DecisionRefused extends RuntimeException {
  /** What stood in the way. */
  public enum Cause {
    /** An entity, a record, a join or a decision is no longer there. */
    GONE,
    ALREADY_ONE,
    OTHER_KINDS,
    /** Grouping keeps the two apart in spite of the overrule. */
    STILL_APART,
    /** Grouping keeps the records together in spite of the overrule. */
    STILL_JOINED,
    ONLY_RECORD
  }

  private final Cause why;

  DecisionRefused(Cause why) {
    super(why.name(), null, false, false);
    this.why = why;
  }

  public Cause why() {
    return why;
  }
}
