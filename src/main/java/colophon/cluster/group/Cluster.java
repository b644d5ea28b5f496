package colophon.cluster.group;

import colophon.cluster.key.PersonalName;
import colophon.cluster.key.Traits;
import colophon.model.Mention;
import java.util.Comparator;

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
  private Traits traits;
  private int rank;
  private boolean ambiguous;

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

  /** The cluster that now holds this one. Only there are traits, rank and ambiguity current. */
  Cluster root() {
    Cluster root = this;
    while (!root.parent.equals(root)) {
      root.parent = root.parent.parent;
      root = root.parent;
    }
    return root;
  }

  Traits traits() {
    return traits;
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

  /** Joins the other to this one, unless a binding trait forbids it. */
  void absorb(Cluster other) {
    Cluster kept = root();
    Cluster joined = other.root();
    if (kept.equals(joined) || !kept.traits.binding().agreeWith(joined.traits)) {
      return;
    }
    joined.parent = kept;
    kept.traits = kept.traits.plus(joined.traits);
    kept.rank = Math.max(kept.rank, joined.rank);
    kept.ambiguous &= joined.ambiguous;
  }
}
