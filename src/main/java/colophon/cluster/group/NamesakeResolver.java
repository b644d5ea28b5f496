package colophon.cluster.group;

import colophon.cluster.key.Traits;
import colophon.model.Kind;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Sorts the clusters that share a key into as few things as their traits allow, and never guesses.
 */
final class NamesakeResolver {
  /** For a name: every trait counts. */
  static final NamesakeResolver BY_ALL_TRAITS = new NamesakeResolver(Cluster::traits);

  /** For an identifier, which outweighs a mistyped date. */
  static final NamesakeResolver BY_BINDING_TRAITS =
      new NamesakeResolver(cluster -> cluster.traits().binding());

  private final Function<Cluster, Traits> traitsOf;

  private NamesakeResolver(Function<Cluster, Traits> traitsOf) {
    this.traitsOf = traitsOf;
  }

  CandidateIndex candidates() {
    return new CandidateIndex(traitsOf);
  }

  /**
   * Takes as anchors the best-known clusters that contradict each other. Each of the rest joins the
   * anchor that it fits, or is ambiguous if it fits several.
   */
  void resolve(Collection<Cluster> holders) {
    List<Cluster> clusters = mergeAlike(holders);
    if (clusters.size() < 2) {
      return;
    }
    CandidateIndex anchors = candidates();
    List<Cluster> others = new ArrayList<>();
    for (Cluster cluster : clusters) {
      if (anchors.fitting(cluster).isEmpty()) {
        anchors.add(cluster);
      } else {
        others.add(cluster);
      }
    }
    Map<Cluster, List<Cluster>> applicants = new LinkedHashMap<>();
    List<Cluster> undecided = new ArrayList<>();
    for (Cluster cluster : others) {
      List<Cluster> fitting = anchors.fitting(cluster);
      if (fitting.size() == 1 || isLeftToAuthority(cluster, fitting)) {
        applicants.computeIfAbsent(fitting.get(0), anchor -> new ArrayList<>()).add(cluster);
      } else {
        undecided.add(cluster);
      }
    }
    applicants.forEach(
        (anchor, waiting) -> {
          List<Cluster> rivals = admit(anchor, waiting);
          if (!rivals.isEmpty()) {
            resolve(rivals);
            anchor.markAmbiguous();
          }
        });
    // The editions without a subtitle are one work, whether or not they give the author's dates.
    if (!undecided.isEmpty() && undecided.get(0).mention().kind() == Kind.WORK) {
      resolve(undecided);
    }
    undecided.forEach(Cluster::markAmbiguous);
  }

  /** A term that names no vocabulary goes to the only one of its namesakes that has a record. */
  private static boolean isLeftToAuthority(Cluster cluster, List<Cluster> fitting) {
    return cluster.mention().kind() == Kind.CONCEPT
        && cluster.traits().values().isEmpty()
        && fitting.get(0).isEstablished()
        && !fitting.get(1).isEstablished();
  }

  /**
   * Joins the applicants to the anchor. If they contradict each other, only those that claim
   * nothing new are let in.
   *
   * @return those that were turned away
   */
  List<Cluster> admit(Cluster anchor, List<Cluster> applicants) {
    Traits known = traitsOf.apply(anchor.root());
    if (areConsistent(known, applicants)) {
      applicants.forEach(anchor::absorb);
      return List.of();
    }
    List<Cluster> rivals = new ArrayList<>();
    for (Cluster applicant : applicants) {
      Traits claimed = traitsOf.apply(applicant.root());
      if (claimed.addNothingTo(known) && claimed.agreeWith(known)) {
        anchor.absorb(applicant);
      } else {
        rivals.add(applicant);
      }
    }
    return rivals;
  }

  private boolean areConsistent(Traits known, List<Cluster> applicants) {
    Traits sum = known;
    for (Cluster applicant : applicants) {
      Traits traits = traitsOf.apply(applicant.root());
      if (!traits.agreeWith(sum)) {
        return false;
      }
      sum = sum.plus(traits);
    }
    return true;
  }

  private List<Cluster> mergeAlike(Collection<Cluster> holders) {
    Map<Traits, Cluster> byTraits = new LinkedHashMap<>();
    for (Cluster holder : holders) {
      Cluster root = holder.root();
      byTraits.computeIfAbsent(traitsOf.apply(root), unused -> root).absorb(root);
    }
    return byTraits.values().stream()
        .map(Cluster::root)
        .distinct()
        .sorted(Cluster.BEST_KNOWN_FIRST)
        .toList();
  }
}
