package colophon.cluster.group;

import colophon.cluster.key.Observation;
import colophon.cluster.key.PersonalName;
import colophon.cluster.key.Traits;
import colophon.model.Key;
import colophon.model.Mention;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** Mentions that have been found to be one thing so far: a set in a union-find forest. */
final class Cluster {
  /** Established things first, then the dated, then those of which most is known. */
  static final Comparator<Cluster> BEST_KNOWN_FIRST =
      Comparator.comparing((Cluster cluster) -> !cluster.isEstablished())
          .thenComparing(cluster -> !cluster.traits.values().containsKey(PersonalName.BORN))
          .thenComparingInt(cluster -> -cluster.traits.values().size())
          .thenComparingInt(cluster -> cluster.position);

  private final Mention mention;
  private final int position;
  private Cluster parent = this;
  private Cluster leader = this;
  private List<Cluster> members = new ArrayList<>(List.of(this));
  private Traits traits;
  private int rank;
  private boolean ambiguous;
  private boolean mistaken;

  /** A cluster of one mention, at its position in the order that does not depend on the input's. */
  Cluster(Mention mention, int position, Traits traits) {
    this.mention = mention;
    this.position = position;
    this.traits = traits;
    this.rank = mention.established() ? Integer.MAX_VALUE : mention.rank();
  }

  /** The mention that it began with. */
  Mention mention() {
    return mention;
  }

  int position() {
    return position;
  }

  /** The id of the first key of the mention that it began with. For a work, that is its title. */
  String title() {
    return mention.keys().getFirst().id();
  }

  /** Whether the mention that it began with has a key in this role. */
  boolean has(Key.Role role) {
    return mention.keys().stream().anyMatch(key -> key.role() == role);
  }

  /** The cluster that now holds this one. Only there are members, traits and rank current. */
  Cluster root() {
    Cluster root = this;
    while (!root.isRoot()) {
      root.parent = root.parent.parent;
      root = root.parent;
    }
    return root;
  }

  boolean isRoot() {
    return parent.equals(this);
  }

  List<Cluster> members() {
    return members;
  }

  /** The mention that speaks for this one's edition. See {@link SharedEditions}. */
  Cluster leader() {
    return leader;
  }

  boolean isFollower() {
    return !leader.equals(this);
  }

  /** Whether it stands for one edition of a work, and not for a citation of the work. */
  boolean isEdition() {
    return !isFollower() && Observation.EMBODIED.isIn(mention);
  }

  Traits traits() {
    return traits;
  }

  void addTrait(String name, String value) {
    traits = traits.plus(Traits.of(Map.of(name, value)));
  }

  int rank() {
    return rank;
  }

  boolean isEstablished() {
    return traits.values().containsKey(Traits.RECORD);
  }

  boolean isAmbiguous() {
    return ambiguous;
  }

  void markAmbiguous() {
    Cluster root = root();
    root.ambiguous = !root.isEstablished();
  }

  /** Whether the two are apart, and no binding trait forbids a join. */
  boolean canAbsorb(Cluster other) {
    return !root().equals(other.root()) && root().traits.binding().agreeWith(other.root().traits);
  }

  /** Joins the other to this one, unless a binding trait forbids it. */
  void absorb(Cluster other) {
    if (canAbsorb(other)) {
      Cluster kept = root();
      Cluster joined = other.root();
      kept.traits = kept.traits.plus(joined.traits);
      kept.rank = Math.max(kept.rank, joined.rank);
      kept.ambiguous &= joined.ambiguous;
      kept.take(joined);
    }
  }

  /**
   * Makes the other a follower, whose rank and whose traits, but the binding ones, do not count.
   */
  void adopt(Cluster other) {
    if (canAbsorb(other)) {
      other.leader = this;
      traits = traits.plus(other.traits.binding());
      take(other);
    }
  }

  /** Makes the other a follower whose title is taken to be a mistake. */
  void overrule(Cluster other) {
    List<Cluster> edition = List.copyOf(other.members);
    adopt(other);
    edition.forEach(record -> record.mistaken = other.isFollower());
  }

  boolean isMistaken() {
    return mistaken;
  }

  private void take(Cluster joined) {
    joined.parent = this;
    boolean larger = members.size() >= joined.members.size();
    List<Cluster> all = larger ? members : joined.members;
    all.addAll(larger ? joined.members : members);
    members = all;
    joined.members = List.of();
  }
}
