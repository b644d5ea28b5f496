package colophon.model;

/** Turns a record into statements. It is a pure function, and many threads call it at once. */
@FunctionalInterface
public interface RecordMapper {
  Description map(SourceRecord record);

  /**
   * The identity that a stored record would get if it were read now. It keeps the one that it has,
   * and so its IRI, but is replaced by a record that comes with this one.
   */
  default String presentIdentity(SourceRecord stored) {
    return stored.identity();
  }
}
