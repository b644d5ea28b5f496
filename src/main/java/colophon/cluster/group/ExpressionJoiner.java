package colophon.cluster.group;

import colophon.cluster.evidence.Assessment;
import colophon.cluster.evidence.Reason;
import colophon.cluster.evidence.Slips;
import colophon.cluster.key.Observation;
import colophon.model.Key;
import colophon.model.Mention;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;

/**
 * Joins the expressions of a work. Beyond equal keys, it keeps one translation whole when a record
 * leaves out a translator, or gives the name in another form.
 */
final class ExpressionJoiner {
  private static final int SHORTEST_STEM = 4;
  private static final int LONGEST_ENDING = 4;

  /** Past this many translations in one language, names are only compared as they stand. */
  private static final int MOST_COMPARED = 200;

  private final List<WeighedPair> weighed = new ArrayList<>();

  private ExpressionJoiner() {}

  static List<WeighedPair> join(List<Cluster> clusters) {
    List<Cluster> leaders =
        SharedEditions.leaders(
            clusters, Comparator.comparingInt(cluster -> -makers(cluster).size()));
    new KeyJoiner(leaders.stream().filter(it -> !makers(it).isEmpty()).toList()).join();
    ExpressionJoiner joiner = new ExpressionJoiner();
    Map<String, List<Cluster>> byLanguage = new LinkedHashMap<>();
    for (Cluster cluster : leaders) {
      cluster.mention().keys().stream()
          .filter(key -> key.role() == Key.Role.ALIAS)
          .forEach(
              key ->
                  byLanguage.computeIfAbsent(key.id(), unused -> new ArrayList<>()).add(cluster));
    }
    byLanguage.values().forEach(joiner::joinInOneLanguage);
    new KeyJoiner(leaders.stream().filter(it -> makers(it.root()).isEmpty()).toList()).join();
    return joiner.weighed;
  }

  /** The mentions that name the most makers come first, and of those the commonest form. */
  static List<Mention> namingOrder(List<Mention> mentions) {
    return GroupNamer.byWeightOfFirstKey(
        mentions, mention -> Observation.MAKERS.isIn(mention) ? 1 : 0);
  }

  private void joinInOneLanguage(List<Cluster> clusters) {
    List<Cluster> named =
        clusters.stream()
            .filter(cluster -> !makers(cluster).isEmpty())
            .map(Cluster::root)
            .distinct()
            .sorted(
                Comparator.comparingInt((Cluster it) -> -makers(it).size())
                    .thenComparingInt(it -> -it.members().size())
                    .thenComparingInt(Cluster::position))
            .toList();
    if (named.size() > MOST_COMPARED) {
      return;
    }
    List<Cluster> distinct = new ArrayList<>();
    for (Cluster cluster : named) {
      if (!joinSole(cluster, distinct, other -> hasMakersOf(other, cluster), Reason.SAME_MAKERS)) {
        distinct.add(cluster);
      }
    }
    Map<Cluster, Set<String>> titles = new HashMap<>();
    distinct.forEach(translation -> titles.put(translation, titlesOf(translation)));
    for (Cluster cluster : clusters) {
      Mention mention = cluster.mention();
      if (makers(cluster).isEmpty() && Observation.TRANSLATION.isIn(mention)) {
        String title = Observation.TITLE.in(mention);
        joinSole(
            cluster,
            distinct,
            other -> titles.getOrDefault(other, Set.of()).contains(title),
            Reason.ONLY_TRANSLATION);
      }
    }
  }

  private boolean joinSole(
      Cluster cluster, List<Cluster> candidates, Predicate<Cluster> fits, Reason reason) {
    List<Cluster> fitting =
        candidates.stream()
            .filter(other -> other.traits().agreeWith(cluster.traits()) && fits.test(other))
            .toList();
    if (fitting.size() != 1) {
      return false;
    }
    weighed.add(WeighedPair.of(cluster, fitting.getFirst(), Assessment.of(reason)));
    fitting.getFirst().absorb(cluster);
    return true;
  }

  private static Set<String> titlesOf(Cluster translation) {
    return translation.members().stream()
        .map(member -> Observation.TITLE.in(member.mention()))
        .filter(title -> !title.isEmpty())
        .collect(Collectors.toSet());
  }

  /**
   * A heading gives a surname. A statement of responsibility gives whole names, perhaps several in
   * one, so the surnames on either side are looked for among the other side's words.
   */
  private static boolean hasMakersOf(Cluster fuller, Cluster other) {
    return areAmong(makers(other), makers(fuller)) || areAmong(makers(fuller), makers(other));
  }

  private static boolean areAmong(List<String> names, List<String> others) {
    List<String> words = List.of(StringUtils.split(String.join(" ", others), ' '));
    return names.stream()
        .map(name -> name.substring(name.lastIndexOf(' ') + 1))
        .allMatch(
            surname ->
                !StringUtils.containsAny(surname, "0123456789")
                    && words.stream().anyMatch(word -> isFormOf(word, surname)));
  }

  /** "Nováková" and "Novákové", or "Lisowski" and "Lisowskiego". */
  private static boolean isFormOf(String word, String surname) {
    int common = StringUtils.indexOfDifference(word, surname);
    int shorter = Math.min(word.length(), surname.length());
    int longer = Math.max(word.length(), surname.length());
    return common < 0
        || Slips.between(word, surname) == 1
        || (common >= Math.max(SHORTEST_STEM, shorter - 1) && longer - common <= LONGEST_ENDING);
  }

  private static List<String> makers(Cluster cluster) {
    return Observation.MAKERS.allIn(cluster.mention());
  }
}
