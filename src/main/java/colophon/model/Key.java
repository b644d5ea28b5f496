package colophon.model;

import org.jspecify.annotations.Nullable;

/**
 * A value by which mentions of one kind find each other.
 *
 * @param text normalised, and readable enough to show as the reason for a grouping
 * @param id the hash that is compared, and that becomes the last segment of the IRI when this key
 *     names a group; empty while the key waits for its scope
 * @param scope a thing of an earlier {@link Kind#tier()} within which the text holds, such as the
 *     work of an expression; null if there is none, or once the key is {@link #within bound} to it
 */
public record Key(Role role, String text, String id, @Nullable Ref scope) {
  /** How much sharing the key proves. */
  public enum Role {
    /** An identifier. Mentions that share it are one thing. */
    IDENTITY,
    /** A preferred name. Mentions that share it are one thing unless their traits conflict. */
    NAME,
    /** A variant name or weak identifier. It links only where it points to exactly one thing. */
    ALIAS,
    /** Points to whatever has the key in another role. Two references to it do not meet. */
    REFERENCE,
    /** A name and a title as they are spelled, by which slips are found. */
    SPELLING,
    /** Shared by the records of one edition, which stay in one work and one expression. */
    EDITION;

    /** Whether a key in this role can give a thing its IRI. */
    public boolean names() {
      return this == IDENTITY || this == NAME;
    }
  }

  public static Key of(Role role, String text) {
    return new Key(role, text, Ids.of(text), null);
  }

  public static Key scoped(Role role, Ref scope, String text) {
    return new Key(role, text, "", scope);
  }

  /** The key that only this record has. What it names has the same id as the record. */
  public static Key ofRecord(SourceRecord record) {
    return new Key(Role.IDENTITY, "record " + record.identity(), record.id(), null);
  }

  /** This key, now that its scope is known to be at the given path under the base. */
  public Key within(String scopePath) {
    return of(role, scopePath + " " + text);
  }
}
