package colophon.cluster.group;

import colophon.cluster.key.LiteraryForm;
import colophon.cluster.key.Observation;
import colophon.model.Key;
import colophon.model.Mention;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.apache.commons.lang3.math.NumberUtils;

/** What the records of one work show together, at one moment of the grouping. */
final class WorkProfile {
  /** Picture books all have about the same length. */
  private static final int FEWEST_TELLING_PAGES = 80;

  private final List<Mention> editions = new ArrayList<>();
  private final Set<String> translators = new HashSet<>();
  private final Set<List<String>> contents = new HashSet<>();
  private final Map<String, Integer> untranslated = new TreeMap<>();

  private final String title;
  private final int pages;

  WorkProfile(Cluster root) {
    title =
        WorkJoiner.namingOrder(
                root.members().stream()
                    .filter(it -> !it.isFollower())
                    .sorted(Comparator.comparingInt(Cluster::position))
                    .map(Cluster::mention)
                    .toList())
            .getFirst()
            .keys()
            .getFirst()
            .id();
    pages = pages(root.members());
    for (Cluster member : root.members()) {
      Mention mention = member.mention();
      if (member.isEdition()) {
        editions.add(mention);
        if (!Observation.TRANSLATION.isIn(mention)) {
          untranslated.merge(Observation.LANGUAGE.in(mention), 1, Integer::sum);
        }
      }
      translators.addAll(Observation.MAKERS.allIn(mention));
      if (Observation.CONTENTS.isIn(mention)) {
        contents.add(Observation.CONTENTS.allIn(mention));
      }
    }
  }

  int editions() {
    return editions.size();
  }

  /**
   * The editions that vouch for its title as that of a work: those in the original, and those that
   * name it as their original. A translation under its own title does not.
   *
   * @param translatedInto languages in which the title is known to be a translation's
   */
  long attestations(Set<String> translatedInto) {
    return editions.stream()
        .filter(
            edition ->
                isRetitled(edition)
                    || !(Observation.TRANSLATION.isIn(edition)
                        || translatedInto.contains(Observation.LANGUAGE.in(edition))))
        .count();
  }

  /** Whether no title page has its title, which is then only a cataloguer's spelling. */
  boolean isOnNoTitlePage() {
    return editions.stream()
        .noneMatch(it -> !isRetitled(it) && it.keys().getFirst().id().equals(title));
  }

  /** Whether one of its records is in another language than the work, whether it says so or not. */
  boolean isForeign(Mention edition) {
    return Observation.TRANSLATION.isIn(edition)
        || untranslated.entrySet().stream()
            .max(Map.Entry.comparingByValue())
            .filter(usual -> !usual.getKey().equals(Observation.LANGUAGE.in(edition)))
            .isPresent();
  }

  boolean sharesTranslatorWith(WorkProfile other) {
    return !Collections.disjoint(translators, other.translators);
  }

  /** Whether the contents notes agree; empty unless both have one. */
  Optional<Boolean> hasContentsOf(WorkProfile other) {
    if (contents.isEmpty() || other.contents.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        contents.stream()
            .anyMatch(one -> other.contents.stream().anyMatch(theirs -> agree(one, theirs))));
  }

  /** Whether it may be this collection, and is not just the story or novel that gave its title. */
  boolean mayBe(WorkProfile collection) {
    boolean stories =
        editions.stream().noneMatch(LiteraryForm.NOVEL::isOf)
            && editions.stream().anyMatch(LiteraryForm.STORIES::isOf);
    return hasContentsOf(collection).orElseGet(() -> stories || isAsLongAs(collection));
  }

  /** Whether the mention has the title that the work goes by. */
  boolean isNamedBy(Cluster member) {
    return member.leader().title().equals(title);
  }

  boolean isAsLongAs(WorkProfile other) {
    return Math.min(pages, other.pages) >= FEWEST_TELLING_PAGES && isAsLong(pages, other.pages);
  }

  boolean hasOtherLengthThan(WorkProfile other) {
    int fewer = Math.min(pages, other.pages);
    return fewer > 0 && 2 * Math.max(pages, other.pages) > 5 * fewer;
  }

  /** The median number of pages of the editions, or 0. */
  static int pages(List<Cluster> editions) {
    int[] pages =
        editions.stream()
            .mapToInt(edition -> NumberUtils.toInt(Observation.PAGES.in(edition.mention())))
            .filter(count -> count > 0)
            .sorted()
            .toArray();
    return pages.length == 0 ? 0 : pages[pages.length / 2];
  }

  static boolean isAsLong(int pages, int other) {
    return pages > 0 && 4 * Math.abs(pages - other) <= Math.max(pages, other);
  }

  /** Whether the record enters its edition under another title than that of its title page. */
  static boolean isRetitled(Mention edition) {
    return edition.keys().stream().anyMatch(key -> key.role() == Key.Role.ALIAS);
  }

  private static boolean agree(List<String> one, List<String> other) {
    return 3 * one.stream().filter(other::contains).count()
        >= 2L * Math.max(one.size(), other.size());
  }
}
