package colophon.cluster.evidence;

import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Tells a slip of the keyboard from another word. */
public final class Slips {
  /** What {@link #between} gives for two different words. */
  public static final int OTHER_WORD = 3;

  private static final int SHORTEST_WORD = 5;
  private static final int SHORTEST_FOR_TWO = 8;
  private static final int MEANINGFUL_START = 3;
  private static final LevenshteinDistance UP_TO_TWO = new LevenshteinDistance(2);

  private Slips() {}

  /**
   * How many slips make one folded word of the other: 0, 1, 2 or {@link #OTHER_WORD}. A short word
   * with a changed letter is another word, and so is one with a changed beginning, such as
   * "microeconomics" beside "macroeconomics".
   */
  public static int between(String one, String other) {
    if (one.equals(other)) {
      return 0;
    }
    int common = StringUtils.indexOfDifference(one, other);
    if (common == 0 || Math.max(one.length(), other.length()) < SHORTEST_WORD) {
      return OTHER_WORD;
    }
    if (isTransposed(one, other, common)) {
      return 1;
    }
    int distance = UP_TO_TWO.apply(one, other);
    if (distance == 1) {
      return one.length() != other.length() || common >= MEANINGFUL_START ? 1 : OTHER_WORD;
    }
    boolean longEnough = Math.min(one.length(), other.length()) >= SHORTEST_FOR_TWO;
    return distance == 2 && longEnough && common >= MEANINGFUL_START ? 2 : OTHER_WORD;
  }

  /** Whether two strings differ by one character at most, or by two that changed places. */
  public static boolean areOneKeyApart(String one, String other) {
    int distance = UP_TO_TWO.apply(one, other);
    return distance == 0
        || distance == 1
        || isTransposed(one, other, StringUtils.indexOfDifference(one, other));
  }

  /** Whether two folded surnames may be one, mistyped, romanised otherwise or inflected. */
  public static boolean areOneName(String one, String other) {
    int shorter = Math.min(one.length(), other.length());
    if (shorter < SHORTEST_WORD) {
      return one.equals(other);
    }
    int allowed = shorter >= SHORTEST_FOR_TWO ? shorter / 3 : 1;
    return areOneKeyApart(one, other) || new LevenshteinDistance(allowed).apply(one, other) >= 0;
  }

  private static boolean isTransposed(String one, String other, int at) {
    return one.length() == other.length()
        && at + 1 < one.length()
        && one.charAt(at) == other.charAt(at + 1)
        && one.charAt(at + 1) == other.charAt(at)
        && one.regionMatches(at + 2, other, at + 2, one.length() - at - 2);
  }
}
