package colophon.cluster.evidence;

import colophon.model.Key;
import java.util.EnumSet;
import org.apache.commons.lang3.StringUtils;

/**
 * The keys by which a record points to a work that it may be the same as. Such a key leads to a
 * work that has the title or the number, but two records that only point to it do not meet.
 */
public final class OtherTitles {
  private static final String SEPARATOR = ": ";

  private OtherTitles() {}

  /** A reference to whatever has this key, for the given reason. The key must have no scope. */
  public static Key reference(Reason reason, Key key) {
    return new Key(Key.Role.REFERENCE, reason.name() + SEPARATOR + key.text(), key.id(), null);
  }

  public static Reason reasonOf(Key reference) {
    return Reason.valueOf(StringUtils.substringBefore(reference.text(), SEPARATOR));
  }

  /** Whether the reason is that the record's own title holds the other work's. */
  public static boolean isOfTitle(Reason reason) {
    return EnumSet.of(
            Reason.LAST_SENTENCE,
            Reason.PIECE_OF_TITLE,
            Reason.QUOTED,
            Reason.SUBTITLE_IS_TITLE,
            Reason.VARIANT_TITLE,
            Reason.OMNIBUS)
        .contains(reason);
  }
}
