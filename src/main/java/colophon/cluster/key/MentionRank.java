package colophon.cluster.key;

/**
 * How far a mention's form can be trusted. The highest in a group names and labels it, and a
 * variant form draws in only mentions of a lower rank than its own.
 */
public final class MentionRank {
  /** Nothing but an identifier. */
  public static final int NUMBER = 0;

  /** A name that does not say whether it is a person's or a body's. */
  public static final int UNSORTED = 5;

  /** An undated name, a term, or a title as the title page has it. */
  public static final int PLAIN = 10;

  /** A dated name, or a title that another record cites. */
  public static final int QUALIFIED = 20;

  /** An original title, taken from a link, a note or a parallel title. */
  public static final int ORIGINAL = 25;

  /** A uniform title. */
  public static final int UNIFORM = 30;

  /** A heading that an authority record sends the reader to. */
  public static final int REFERRED = 40;

  /** The heading of the thing's own record. */
  public static final int ESTABLISHED = 50;

  /** The same, for a person who also has records under pseudonyms. */
  public static final int REAL_NAME = 51;

  private MentionRank() {}
}
