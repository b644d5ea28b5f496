package colophon.model;

/**
 * One MARC record or ISBDM description, as the store keeps it. Everything published about it is a
 * function of this value.
 *
 * @param source the name of the source that it was loaded into
 * @param identity what makes it the same record in a later load of that source
 * @param format names the mapper that understands the content
 * @param content the record in that format's one canonical form, without non-public notes
 */
public record SourceRecord(String source, String identity, String format, String content) {
  private static final String WITHHELD = "withheld";

  /** The last segment of the record's IRI. */
  public String id() {
    return idOf(source, identity);
  }

  public static String idOf(String source, String identity) {
    return Ids.of("record", source, identity);
  }

  /** What stands for the record in a replica that may not have its content. */
  public SourceRecord withheld() {
    return new SourceRecord(source, identity, WITHHELD, WITHHELD);
  }

  public boolean lacksContent() {
    return format.equals(WITHHELD);
  }

  public SourceRecord withIdentity(String other) {
    return new SourceRecord(source, other, format, content);
  }
}
