package colophon.store;

/**
 * The server of which a store is a replica.
 *
 * @param address its URL, with a final slash
 * @param sendsRecords whether the replica has the source records and the library's rules, which
 *     only one with the token is given
 */
public record Primary(String address, boolean sendsRecords) {
  /** What a writer is told. */
  public String refusal() {
    return "This is a read-only replica. Send writes to its primary, " + address;
  }

  /** What a reader is told who asks for something that only the token gives. */
  public String withholds(String what) {
    return "This replica does not have %s. Ask its primary, %s".formatted(what, address);
  }
}
