package colophon.cluster.group;

import colophon.cluster.key.Observation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Keeps apart the collections that have one title, often a hero's name, and different contents. */
final class ContentsSorter {
  private static final int MOST_COMPARED = 100;

  private record Selection(List<String> items, List<Cluster> editions) {}

  private ContentsSorter() {}

  /**
   * Sorts the mentions of one creator and title. Contents are compared within a language, and not
   * at all where most editions agree, since a contents note may also list prefaces or chapters.
   *
   * @return whether the title turned out to name several books
   */
  static boolean sort(List<Cluster> namesakes) {
    List<Cluster> editions = namesakes.stream().filter(Cluster::isEdition).toList();
    if (editions.size() < 2 || editions.size() > MOST_COMPARED) {
      return false;
    }
    Map<String, List<Selection>> byLanguage = new TreeMap<>();
    for (Cluster edition : editions) {
      List<String> items = Observation.CONTENTS.allIn(edition.mention());
      if (!items.isEmpty()) {
        String language = Observation.LANGUAGE.in(edition.mention());
        add(edition, items, byLanguage.computeIfAbsent(language, unused -> new ArrayList<>()));
      }
    }
    boolean several = false;
    for (Map.Entry<String, List<Selection>> language : byLanguage.entrySet()) {
      List<Selection> selections = language.getValue();
      int listed = selections.stream().mapToInt(it -> it.editions().size()).sum();
      int largest = selections.stream().mapToInt(it -> it.editions().size()).max().orElse(0);
      if (2 * largest <= listed && (selections.size() > 2 || 2 * listed >= editions.size())) {
        several = true;
        for (Selection selection : selections) {
          String name = String.join(" ", selection.items());
          selection.editions().forEach(it -> it.addTrait("contents in " + language.getKey(), name));
        }
      }
    }
    return several;
  }

  private static void add(Cluster edition, List<String> items, List<Selection> selections) {
    for (Selection other : selections) {
      long shared = items.stream().filter(other.items()::contains).count();
      if (2 * shared >= Math.max(items.size(), other.items().size())) {
        other.editions().add(edition);
        return;
      }
    }
    selections.add(new Selection(items, new ArrayList<>(List.of(edition))));
  }
}
