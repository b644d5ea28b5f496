package colophon.cli.terminal;

/** The exit statuses, on which scripts rely. */
public final class ExitStatus {
  /** All input was taken, perhaps with warnings. */
  public static final int OK = 0;

  /** Some input was refused. */
  public static final int REFUSED = 1;

  public static final int USAGE = 2;

  /** The store or the system failed. */
  public static final int FAILED = 3;

  private ExitStatus() {}
}
