package colophon.model;

import java.util.Locale;

/** The sorts of thing that get an IRI of their own, each under its own path. */
public enum Kind {
  AGENT(0),
  PLACE(0),
  TIMESPAN(0),
  CONCEPT(0),
  MANIFESTATION(0),
  WORK(1),
  EXPRESSION(2),
  FAMILY(2);

  /** How many rounds of grouping there are. */
  public static final int TIERS = 3;

  private final int tier;
  private final String path = name().toLowerCase(Locale.ROOT);

  Kind(int tier) {
    this.tier = tier;
  }

  /** The round in which this kind is grouped. A key may be scoped by a thing of an earlier one. */
  public int tier() {
    return tier;
  }

  /** The first segment of its IRIs under the base. */
  public String path() {
    return path;
  }
}
