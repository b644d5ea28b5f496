package colophon.replica;

/** The primary gave no transfer. The message is one line that names it. */
final class PrimaryFailure extends RuntimeException {
  private final boolean refusal;

  /**
   * Says what went wrong.
   *
   * @param refusal whether someone has to act, as opposed to an outage that may pass
   */
  PrimaryFailure(String address, String cause, boolean refusal) {
    super("cannot follow " + address + ": " + cause, null, false, false);
    this.refusal = refusal;
  }

  boolean isRefusal() {
    return refusal;
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }
}
