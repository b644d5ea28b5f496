package colophon.search;

import java.util.Locale;

/** The ways to narrow a search. */
public enum Facet {
  /** Values are {@link EntityType#key()}s. */
  TYPE,
  /** Values are IRIs, or text where the data has text. */
  LANGUAGE,
  CARRIER,
  /** Values are years of publication ({@code 1995}) and their decades ({@code 1990s}). */
  DATE,
  SUBJECT;

  private final String key = name().toLowerCase(Locale.ROOT);

  /** Its name as a query parameter. */
  public String key() {
    return key;
  }
}
