package colophon.cluster.group;

import colophon.cluster.evidence.Assessment;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Hands each weighed pair that is worth keeping to the groups that it concerns. */
final class Verdicts {
  private static final int MOST_JOINS = 50;
  private static final int MOST_DOUBTS = 20;

  private Verdicts() {}

  /** A join goes to the group that it helped to make, and a doubt to both of its groups. */
  static Map<Cluster, List<Group.Verdict>> byGroup(
      List<WeighedPair> pairs, Map<Cluster, Group> groups) {
    Map<Cluster, Set<Group.Verdict>> joins = new HashMap<>();
    Map<Cluster, Map<Cluster, Group.Verdict>> doubts = new HashMap<>();
    for (WeighedPair pair : pairs.stream().sorted(WeighedPair.STRONGEST_FIRST).toList()) {
      Cluster one = pair.one().root();
      Cluster other = pair.other().root();
      Assessment assessment = pair.assessment();
      Group.Verdict verdict =
          new Group.Verdict(pair.heading(), pair.otherHeading(), id(other, groups), assessment);
      if (pair.isJoined() && assessment.joins()) {
        joins.computeIfAbsent(one, unused -> new LinkedHashSet<>()).add(verdict);
      } else if (assessment.isDoubtful() && one.canAbsorb(other)) {
        doubts.computeIfAbsent(one, unused -> new LinkedHashMap<>()).putIfAbsent(other, verdict);
        doubts
            .computeIfAbsent(other, unused -> new LinkedHashMap<>())
            .putIfAbsent(
                one,
                new Group.Verdict(
                    pair.otherHeading(), pair.heading(), id(one, groups), assessment));
      }
    }
    Map<Cluster, List<Group.Verdict>> all = new HashMap<>();
    for (Cluster root : groups.keySet()) {
      all.put(
          root,
          Stream.concat(
                  joins.getOrDefault(root, Set.of()).stream().limit(MOST_JOINS),
                  doubts.getOrDefault(root, Map.of()).values().stream().limit(MOST_DOUBTS))
              .toList());
    }
    return all;
  }

  private static String id(Cluster root, Map<Cluster, Group> groups) {
    return Objects.requireNonNull(groups.get(root)).id();
  }
}
