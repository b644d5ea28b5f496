package colophon.cluster.group;

import colophon.cluster.evidence.Slips;
import colophon.cluster.evidence.TitleWords;
import colophon.cluster.key.Observation;
import colophon.model.Key;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * Decides which subtitles under one title belong to different works, and gives those a trait that
 * keeps them apart. The other subtitles differ only as editions do.
 */
final class SubtitleSorter {
  private static final String TRAIT = "subtitle";

  /** Past this many wordings under one title, only equal subtitles count as the same. */
  private static final int MOST_COMPARED = 100;

  private SubtitleSorter() {}

  static boolean isTrait(String name) {
    return name.startsWith(TRAIT);
  }

  /**
   * Sorts the mentions of one creator and title.
   *
   * @param severalBooks whether the title is already known to name more than one
   * @param namedBySubtitle the editions of the work that a mention's subtitle is the title of
   */
  static void sort(
      List<Cluster> namesakes,
      boolean severalBooks,
      Function<Cluster, List<Cluster>> namedBySubtitle) {
    Map<String, List<Cluster>> wordings = new TreeMap<>();
    for (Cluster cluster : namesakes) {
      wordings
          .computeIfAbsent(Observation.SUBTITLE.in(cluster.mention()), unused -> new ArrayList<>())
          .add(cluster);
    }
    List<Cluster> bare =
        wordings.getOrDefault("", List.of()).stream().filter(Cluster::isEdition).toList();
    wordings.remove("");
    boolean personal = namesakes.getFirst().has(Key.Role.SPELLING);
    int subtitled = wordings.values().stream().mapToInt(List::size).sum();
    // A title that most editions print alone needs no subtitle to tell it from another book.
    boolean titleSuffices = personal && !severalBooks && bare.size() >= Math.max(2, subtitled);
    Map<String, List<Cluster>> classes = classes(wordings, personal);
    boolean revised = personal && areRevisions(classes.values());
    classes.forEach(
        (subtitle, clusters) -> {
          boolean volume = isVolume(clusters, bare, namedBySubtitle.apply(clusters.getFirst()));
          if (volume) {
            namesakes.forEach(
                other -> other.addTrait(TRAIT + " " + subtitle, "" + clusters.contains(other)));
          }
          if (volume || !(titleSuffices || revised)) {
            clusters.forEach(cluster -> cluster.addTrait(TRAIT, subtitle));
          }
        });
    if (classes.size() > 1 && !titleSuffices && !revised) {
      int longest = classes.values().stream().mapToInt(WorkProfile::pages).max().orElse(0);
      bare.stream()
          .filter(edition -> longest > 0 && WorkProfile.pages(List.of(edition)) > 2 * longest)
          .forEach(omnibus -> omnibus.addTrait(TRAIT, "of all the volumes"));
    }
  }

  /**
   * "The Forsyte saga: The man of property" is the novel, and so is "The man of property: The
   * Forsyte saga". The number of pages shows whether the title or the subtitle names the book.
   */
  private static boolean isVolume(
      List<Cluster> subtitled, List<Cluster> bare, List<Cluster> named) {
    if (named.isEmpty() || bare.isEmpty()) {
      return !named.isEmpty();
    }
    int pages = WorkProfile.pages(subtitled);
    int ofTitle = WorkProfile.pages(bare);
    int ofSubtitle = WorkProfile.pages(named);
    return (pages == 0 || ofTitle == 0 || ofSubtitle == 0)
        ? named.size() >= bare.size()
        : WorkProfile.isAsLong(pages, ofSubtitle) && !WorkProfile.isAsLong(pages, ofTitle);
  }

  private static Map<String, List<Cluster>> classes(
      Map<String, List<Cluster>> wordings, boolean personal) {
    if (wordings.size() > MOST_COMPARED) {
      return wordings;
    }
    Map<String, List<Cluster>> classes = new LinkedHashMap<>();
    List<String> longestFirst = new ArrayList<>(wordings.keySet());
    longestFirst.sort(Comparator.comparingInt(String::length).reversed());
    for (String wording : longestFirst) {
      List<String> alike =
          classes.keySet().stream().filter(other -> areAlike(wording, other, personal)).toList();
      classes
          .computeIfAbsent(alike.size() == 1 ? alike.getFirst() : wording, key -> new ArrayList<>())
          .addAll(wordings.get(wording));
    }
    return classes;
  }

  /** A person rarely gives two books one title. A body or a publisher often does. */
  private static boolean areAlike(String one, String other, boolean personal) {
    List<String> words = TitleWords.mainWords(one);
    List<String> others = TitleWords.mainWords(other);
    if (!personal) {
      return words.equals(others);
    }
    long shared =
        words.stream()
            .filter(word -> others.stream().anyMatch(theirs -> Slips.between(word, theirs) <= 1))
            .count();
    boolean shortened = other.startsWith(one + " ") && words.size() > 1;
    return (shortened || TitleWords.numbers(one).equals(TitleWords.numbers(other)))
        && shared >= Math.min(words.size(), others.size());
  }

  /**
   * Whether each subtitle belongs to other numbered editions, as when a revision gets a new one.
   */
  private static boolean areRevisions(Collection<List<Cluster>> classes) {
    List<String> numbers =
        classes.stream()
            .flatMap(
                clusters ->
                    clusters.stream()
                        .map(it -> Observation.EDITION_NUMBER.in(it.mention()))
                        .distinct())
            .toList();
    return classes.size() > 1 && Set.copyOf(numbers).size() == numbers.size();
  }
}
