package colophon.cluster.group;

import colophon.cluster.evidence.Assessment;
import colophon.cluster.evidence.Reason;
import colophon.cluster.key.Observation;
import colophon.model.Mention;
import java.util.Comparator;

/** Two clusters, the headings that they had when they were compared, and what was found. */
record WeighedPair(
    Cluster one, Cluster other, String heading, String otherHeading, Assessment assessment) {

  /** The strongest first. Positions settle a tie, so the order of the input never does. */
  static final Comparator<WeighedPair> STRONGEST_FIRST =
      Comparator.comparingInt((WeighedPair pair) -> -pair.assessment.score())
          .thenComparingInt(pair -> pair.other.position())
          .thenComparingInt(pair -> pair.one.position());

  static WeighedPair of(Cluster one, Cluster other, Assessment assessment) {
    return new WeighedPair(one, other, heading(one), heading(other), assessment);
  }

  WeighedPair plus(Reason reason) {
    return new WeighedPair(one, other, heading, otherHeading, assessment.plus(reason));
  }

  boolean isJoined() {
    return one.root().equals(other.root());
  }

  private static String heading(Cluster cluster) {
    Mention mention = cluster.mention();
    if (mention.accessPoint().isEmpty()) {
      return (mention.label() + " " + Observation.YEAR.in(mention)).strip()
          + " ("
          + mention.keys().getFirst().text()
          + ")";
    }
    return mention.accessPoint();
  }
}
