package colophon.store;

/** The store or the system failed. The message is one line, fit to print. */
public final class StoreException extends RuntimeException {
  private final boolean locked;

  public StoreException(String message) {
    this(message, false);
  }

  public StoreException(String message, Throwable cause) {
    super(message, cause);
    this.locked = false;
  }

  public StoreException(String message, boolean locked) {
    super(message);
    this.locked = locked;
  }

  /** Whether the only trouble is that another process holds the store. */
  public boolean isLocked() {
    return locked;
  }
}
