package colophon.replica;

import colophon.server.ReplicaStatus.State;

/** The primary gave no transfer. The message is one line that names it. */
final class PrimaryFailure extends RuntimeException {
  private final State state;

  PrimaryFailure(String address, String cause, State state) {
    super("cannot follow " + address + ": " + cause, null, false, false);
    this.state = state;
  }

  /** The one in which it leaves the follower. */
  State state() {
    return state;
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }
}
