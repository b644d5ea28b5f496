package colophon.marc.read;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;

/**
 * What the reader of a file carries from one record to the next. With it, a piece of an ISO 2709
 * file is read just as it would be in the whole.
 *
 * @param records how many have been read
 * @param evidence counts of what has spoken for each legacy encoding
 */
public record ReadingState(long records, boolean afterUnimarc, Map<String, Long> evidence)
    implements Serializable {
  public static final ReadingState START = new ReadingState(0, false, Map.of());

  /** This state, changed as another was between its two readings. */
  public ReadingState advancedAs(ReadingState from, ReadingState to) {
    Map<String, Long> sum = new HashMap<>(evidence);
    to.evidence.forEach((name, count) -> sum.merge(name, count, Long::sum));
    from.evidence.forEach((name, count) -> sum.merge(name, -count, Long::sum));
    sum.values().removeIf(count -> count == 0);
    return new ReadingState(records + to.records - from.records, to.afterUnimarc, Map.copyOf(sum));
  }

  /** Whether the two lead to the same records, whatever their numbers. */
  public boolean readsLike(ReadingState other) {
    return afterUnimarc == other.afterUnimarc && evidence.equals(other.evidence);
  }
}
