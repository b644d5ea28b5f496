package colophon.cluster.group;

import colophon.cluster.key.Traits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * Clusters indexed by their traits, so that a name which thousands of people bear does not take a
 * comparison of each with all.
 */
final class CandidateIndex {
  private final Function<Cluster, Traits> traitsOf;
  private final List<Cluster> all = new ArrayList<>();
  private final Map<List<String>, List<Cluster>> having = new HashMap<>();
  private final Map<String, List<Cluster>> lacking = new HashMap<>();

  CandidateIndex(Function<Cluster, Traits> traitsOf) {
    this.traitsOf = traitsOf;
  }

  void add(Cluster cluster) {
    Map<String, ? extends Set<String>> traits = traitsOf.apply(cluster).values();
    all.add(cluster);
    traits.forEach(
        (trait, values) ->
            values.forEach(
                value ->
                    having
                        .computeIfAbsent(List.of(trait, value), unused -> new ArrayList<>())
                        .add(cluster)));
    lacking.forEach(
        (trait, clusters) -> {
          if (!traits.containsKey(trait)) {
            clusters.add(cluster);
          }
        });
  }

  /** Those that could be the same thing as the cluster: none, the only one, or two of several. */
  List<Cluster> fitting(Cluster cluster) {
    Traits traits = traitsOf.apply(cluster);
    List<Cluster> found = new ArrayList<>(2);
    for (List<Cluster> list : shortlist(traits)) {
      for (Cluster candidate : list) {
        if (!found.contains(candidate) && traits.agreeWith(traitsOf.apply(candidate))) {
          found.add(candidate);
          if (found.size() == 2) {
            return found;
          }
        }
      }
    }
    return found;
  }

  /** Those that share or lack the trait which leaves the fewest. */
  private List<List<Cluster>> shortlist(Traits traits) {
    List<List<Cluster>> best = List.of(all);
    int fewest = all.size();
    for (var trait : traits.values().entrySet()) {
      List<List<Cluster>> lists = new ArrayList<>();
      lists.add(lacking.computeIfAbsent(trait.getKey(), this::without));
      for (String value : trait.getValue()) {
        lists.add(having.getOrDefault(List.of(trait.getKey(), value), List.of()));
      }
      int size = lists.stream().mapToInt(List::size).sum();
      if (size < fewest) {
        best = lists;
        fewest = size;
      }
    }
    return best;
  }

  private List<Cluster> without(String trait) {
    List<Cluster> clusters = new ArrayList<>(all);
    clusters.removeIf(cluster -> traitsOf.apply(cluster).values().containsKey(trait));
    return clusters;
  }
}
