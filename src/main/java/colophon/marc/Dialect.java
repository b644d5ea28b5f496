package colophon.marc;

import colophon.model.UsageException;

/**
 * The MARC formats that Colophon maps. UNIMARC is told by its fields, but HUNMARC looks like MARC
 * 21, so the user must name it.
 */
public enum Dialect {
  MARC21(MarcRecord.MARC21),
  HUNMARC(MarcRecord.HUNMARC),
  UNIMARC(MarcRecord.UNIMARC);

  private final String format;

  Dialect(String format) {
    this.format = format;
  }

  public static Dialect named(String name) {
    for (Dialect dialect : values()) {
      if (dialect.format.equalsIgnoreCase(name.replace("-", "").replace(" ", ""))) {
        return dialect;
      }
    }
    throw new UsageException("unknown dialect '" + name + "': use marc21, hunmarc or unimarc");
  }

  /** UNIMARC has three types of authority record, two of which are holdings in MARC 21. */
  public boolean isAuthority(MarcRecord record) {
    return this == UNIMARC ? "xyz".indexOf(record.type()) >= 0 : record.isAuthority();
  }

  /** The name that users type and that stored records carry. */
  public String format() {
    return format;
  }
}
