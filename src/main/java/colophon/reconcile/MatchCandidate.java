package colophon.reconcile;

import java.util.List;
import java.util.Optional;
import org.apache.jena.graph.Node;

/**
 * An entity and the evidence for it.
 *
 * @param likeness of its best name to the query, from 0 to 1
 * @param identified whether an identifier in the query is its own
 * @param agreements how many of the query's dates and properties it bears out
 * @param conflicts how many it contradicts; one that it is silent about is neither
 * @param convincing whether it would be a sure match if it had no rival
 * @param editions how many it has, if it is a work whose creator the query gives; otherwise -1
 */
record MatchCandidate(
    Node entity,
    double likeness,
    boolean identified,
    int agreements,
    int conflicts,
    boolean convincing,
    int editions) {

  private static final double KEPT_PER_CONFLICT = 0.6;
  private static final double DOUBT_PER_SILENCE = 0.05;

  /** The convincing candidate that has more evidence than any rival, if there is one. */
  static Optional<MatchCandidate> sure(List<MatchCandidate> all) {
    return all.stream()
        .filter(MatchCandidate::convincing)
        .filter(one -> all.stream().noneMatch(other -> !other.equals(one) && other.rivals(one)))
        .findFirst();
  }

  /** From 0 to 100, where the best of the candidates has this many agreements. */
  double score(int mostAgreements) {
    double score =
        100
            * (identified ? (1 + likeness) / 2 : likeness)
            * Math.pow(KEPT_PER_CONFLICT, conflicts)
            * Math.pow(1 - DOUBT_PER_SILENCE, mostAgreements - agreements);
    return Math.round(score * 10) / 10.0;
  }

  private boolean rivals(MatchCandidate other) {
    boolean possible = conflicts == 0 && (identified || (likeness == 1 && !other.identified));
    return possible
        && (agreements > other.agreements
            || (agreements == other.agreements && !other.outnumbers(this)));
  }

  /**
   * Whoever gives a title and its author means the novel with forty editions, and not the play or
   * the selection with one.
   */
  private boolean outnumbers(MatchCandidate other) {
    return !identified
        && other.editions >= 0
        && editions >= Math.max(2 * other.editions, other.editions + 2);
  }
}
