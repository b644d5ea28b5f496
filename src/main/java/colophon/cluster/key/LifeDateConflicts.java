package colophon.cluster.key;

import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;

/** Tells when two persons' dates cannot be of one life, although neither gives the other's date. */
public final class LifeDateConflicts {
  private static final List<String> IN_ORDER =
      List.of(PersonalName.BORN, PersonalName.ACTIVE, PersonalName.DIED);
  private static final int LONGEST_LIFE = 110;
  private static final int FIRST_YEAR = 100;

  private LifeDateConflicts() {}

  /** "-1631" contradicts "1950-". A date that both give settles the matter by itself. */
  public static boolean contradict(
      Map<String, SortedSet<String>> one, Map<String, SortedSet<String>> other) {
    for (String event : IN_ORDER) {
      if (one.containsKey(event) && other.containsKey(event)) {
        return false;
      }
    }
    return isOutOfOrder(one, other) || isOutOfOrder(other, one);
  }

  private static boolean isOutOfOrder(
      Map<String, SortedSet<String>> earlier, Map<String, SortedSet<String>> later) {
    for (int i = 0; i < IN_ORDER.size(); i++) {
      int from = year(earlier.get(IN_ORDER.get(i)));
      for (int j = i + 1; from > 0 && j < IN_ORDER.size(); j++) {
        int to = year(later.get(IN_ORDER.get(j)));
        if (to > 0 && (to < from || to > from + LONGEST_LIFE)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Zero if there is none. A small number may be a century, and counts as none. */
  private static int year(@Nullable SortedSet<String> values) {
    int year = values == null ? 0 : NumberUtils.toInt(values.first().split(" ", 2)[0]);
    return year < FIRST_YEAR ? 0 : year;
  }
}
