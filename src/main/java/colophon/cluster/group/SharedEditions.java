package colophon.cluster.group;

import colophon.cluster.key.Observation;
import colophon.model.Key;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Keeps the records of one edition in one work, and in one expression. One of them leads, and the
 * others follow it wherever it goes. So an edition that two libraries enter under different titles
 * does not tie those titles together.
 */
final class SharedEditions {
  private SharedEditions() {}

  /** Puts each follower into its leader's cluster, and returns the clusters that are left. */
  static List<Cluster> leaders(List<Cluster> clusters, Comparator<Cluster> bestFirst) {
    Map<String, List<Cluster>> editions = new LinkedHashMap<>();
    for (Cluster cluster : clusters) {
      for (Key key : cluster.mention().keys()) {
        if (key.role() == Key.Role.EDITION) {
          editions.computeIfAbsent(key.id(), unused -> new ArrayList<>(1)).add(cluster);
        }
      }
    }
    Comparator<Cluster> order =
        Comparator.comparing((Cluster it) -> !Observation.KEPT_APART.isIn(it.mention()))
            .thenComparing(bestFirst)
            .thenComparingInt(Cluster::position);
    for (List<Cluster> records : editions.values()) {
      Cluster leader = Collections.min(records, order);
      records.forEach(leader::adopt);
    }
    return clusters.stream().filter(cluster -> !cluster.isFollower()).toList();
  }
}
