package colophon.store.live;

/**
 * A stored record no longer maps to what the store holds for it, so its old statements cannot be
 * taken out one by one. The store then rebuilds from its sources, and tries the write again.
 */
public final class StaleMappingException extends RuntimeException {
  StaleMappingException() {
    super("the stored statements do not match their records");
  }
}
