package colophon.model;

/** What a MARC record's {@link SourceRecord#identity()} is made from, the most lasting first. */
public enum IdentityKind {
  /** The field that a library's own rules name. */
  NAMED_FIELD("field "),
  CONTROL_NUMBER("001 "),
  /** The number that the library's system keeps in a field of its own, such as Koha's 999 $c. */
  LOCAL_NUMBER("local "),
  SYSTEM_NUMBER("035 "),
  CONTENT("content ");

  private final String prefix;

  IdentityKind(String prefix) {
    this.prefix = prefix;
  }

  /** The identity that this number, or this hash of the content, gives. */
  public String of(String value) {
    return prefix + value;
  }

  public boolean made(String identity) {
    return identity.startsWith(prefix);
  }
}
