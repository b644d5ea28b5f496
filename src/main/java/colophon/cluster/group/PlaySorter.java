package colophon.cluster.group;

import colophon.cluster.key.LiteraryForm;
import colophon.cluster.key.Observation;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.lang3.math.NumberUtils;

/**
 * Keeps a play apart from the novel of the same title and author. Few records state a form, so the
 * two are parted only where some say "play" and others "novel". The silent ones go with the larger.
 */
final class PlaySorter {
  private static final String TRAIT = "form";
  private static final String PROSE = "prose";
  private static final String PLAY = "play";

  private PlaySorter() {}

  /** Whether it is the novel, where a play has been parted from one. */
  static boolean isProse(Cluster root) {
    return root.traits().first(TRAIT).equals(PROSE);
  }

  /** Sorts the mentions of one creator and title. */
  static void sort(List<Cluster> namesakes) {
    List<Cluster> coded = having(namesakes, LiteraryForm.PLAY_CODED_AS_FICTION);
    List<Cluster> plays = having(namesakes, LiteraryForm.PLAY);
    plays.addAll(coded);
    if (plays.isEmpty()) {
      return;
    }
    List<Cluster> prose = having(namesakes, LiteraryForm.NOVEL);
    prose.addAll(having(namesakes, LiteraryForm.STORIES));
    List<Cluster> fiction = having(namesakes, LiteraryForm.FICTION);
    // Plays are often coded as fiction. The code counts only where it can be believed.
    if (!prose.isEmpty()
        || (coded.isEmpty()
            && fiction.size() >= plays.size()
            && firstYear(fiction) <= firstYear(plays))) {
      prose.addAll(fiction);
    }
    if (prose.isEmpty()) {
      return;
    }
    String silent = prose.size() >= plays.size() ? PROSE : PLAY;
    Set<Cluster> onStage = new HashSet<>(plays);
    Set<Cluster> inProse = new HashSet<>(prose);
    for (Cluster cluster : namesakes) {
      String form = onStage.contains(cluster) ? PLAY : inProse.contains(cluster) ? PROSE : silent;
      cluster.addTrait(TRAIT, form);
    }
  }

  private static List<Cluster> having(List<Cluster> clusters, LiteraryForm form) {
    return clusters.stream()
        .filter(cluster -> form.isOf(cluster.mention()))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private static int firstYear(List<Cluster> clusters) {
    return clusters.stream()
        .mapToInt(it -> NumberUtils.toInt(Observation.YEAR.in(it.mention()), Integer.MAX_VALUE))
        .min()
        .orElse(Integer.MAX_VALUE);
  }
}
