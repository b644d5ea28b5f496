package colophon.query.expr;

/** The outcome of a condition. */
public enum Truth {
  TRUE,
  FALSE,
  ERROR;

  static Truth of(boolean holds) {
    return holds ? TRUE : FALSE;
  }

  Truth negated() {
    return this == ERROR ? ERROR : of(this == FALSE);
  }
}
