package colophon.cluster.evidence;

import java.util.ArrayList;
import java.util.List;

/** The reasons that were found for and against one pair. */
public record Assessment(List<Reason> reasons) {
  private static final int TO_JOIN = 100;
  private static final int TO_DOUBT = 70;

  public Assessment {
    reasons = reasons.stream().distinct().sorted().toList();
  }

  public static Assessment of(Reason... reasons) {
    return new Assessment(List.of(reasons));
  }

  public Assessment plus(Reason reason) {
    List<Reason> more = new ArrayList<>(reasons);
    more.add(reason);
    return new Assessment(more);
  }

  public int score() {
    return reasons.stream().mapToInt(Reason::weight).sum();
  }

  public boolean joins() {
    return score() >= TO_JOIN;
  }

  /** Whether a cataloguer should look: much speaks for the pair, and nothing rules it out. */
  public boolean isDoubtful() {
    return score() > 0
        && reasons.stream().mapToInt(Reason::weight).filter(weight -> weight > 0).sum() >= TO_DOUBT;
  }
}
