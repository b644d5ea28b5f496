package colophon.cluster.group;

import colophon.cluster.key.MentionRank;
import colophon.cluster.key.Observation;
import colophon.model.Key;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Finds the editions whose uniform title is that of another well-known work, as happens when a
 * record is copied from the author's last book. The other editions with the same title page and
 * language outvote it.
 */
final class MisfiledEditions {
  private static final int MAJORITY = 3;

  private MisfiledEditions() {}

  /** Makes each of them follow an edition of the right work, and returns the rest. */
  static List<Cluster> correct(List<Cluster> leaders) {
    Map<String, Integer> editions = new HashMap<>();
    Map<List<String>, Map<String, List<Cluster>>> byTitlePage = new LinkedHashMap<>();
    for (Cluster cluster : leaders) {
      if (cluster.isEdition() && cluster.has(Key.Role.SPELLING)) {
        editions.merge(cluster.title(), 1, Integer::sum);
        byTitlePage
            .computeIfAbsent(titlePage(cluster), unused -> new TreeMap<>())
            .computeIfAbsent(cluster.title(), unused -> new ArrayList<>())
            .add(cluster);
      }
    }
    byTitlePage.forEach(
        (titlePage, byWork) -> {
          List<Cluster> most =
              Collections.max(byWork.values(), Comparator.comparingInt(List::size));
          byWork.forEach(
              (work, few) -> {
                if (few.size() * MAJORITY <= most.size()
                    && editions.getOrDefault(work, 0) >= few.size() + MAJORITY
                    && few.stream().allMatch(it -> WorkProfile.isRetitled(it.mention()))
                    && namesItsWork(most.getFirst())) {
                  few.forEach(most.getFirst()::overrule);
                }
              });
        });
    return leaders.stream().filter(cluster -> !cluster.isFollower()).toList();
  }

  /** Records that give no uniform title and may be translations outvote none that gives one. */
  private static boolean namesItsWork(Cluster edition) {
    return edition.mention().rank() >= MentionRank.ORIGINAL;
  }

  private static List<String> titlePage(Cluster edition) {
    String title =
        edition.mention().keys().stream()
            .filter(key -> key.role() == Key.Role.ALIAS)
            .map(Key::id)
            .findFirst()
            .orElse(edition.title());
    return List.of(title, Observation.LANGUAGE.in(edition.mention()));
  }
}
