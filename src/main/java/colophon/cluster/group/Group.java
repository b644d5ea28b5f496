package colophon.cluster.group;

import colophon.cluster.evidence.Assessment;
import colophon.cluster.vote.Poll;
import colophon.model.Kind;
import colophon.model.Mention;
import java.util.List;
import java.util.Set;

/**
 * Mentions that are one thing.
 *
 * @param id the last segment of its IRI
 * @param label its one label; empty if it is not published, as a family of one work is not
 * @param accessPoint its authorized access point, or empty if its mappers write their own
 * @param members with the one that names it first
 * @param ambiguous whether it stands alone only because its name fits several other things
 * @param lostVotes what some of its records say of it and too few others support
 * @param verdicts the joins that evidence decided, and the groups that it may be the same as
 */
public record Group(
    String id,
    String label,
    String accessPoint,
    List<Mention> members,
    boolean ambiguous,
    Set<String> lostVotes,
    List<Verdict> verdicts) {

  /**
   * What came of weighing two headings against each other.
   *
   * @param otherId the group that has the other heading, which is this one if they were joined
   */
  public record Verdict(
      String heading, String otherHeading, String otherId, Assessment assessment) {}

  static Group of(String id, Mention labelled, List<Mention> members, boolean ambiguous) {
    return new Group(
        id, labelled.label(), labelled.accessPoint(), members, ambiguous, Set.of(), List.of());
  }

  /** The group once its votes are counted. */
  Group settled(List<Verdict> found) {
    Set<String> lost = Poll.lostVotes(members);
    boolean published = lost.isEmpty() || members.getFirst().kind() != Kind.FAMILY;
    return new Group(id, published ? label : "", accessPoint, members, ambiguous, lost, found);
  }
}
