package colophon.cluster.group;

import colophon.cluster.evidence.Assessment;
import colophon.cluster.evidence.Reason;
import colophon.cluster.evidence.Slips;
import colophon.cluster.evidence.TitleWords;
import colophon.cluster.key.Observation;
import colophon.model.Mention;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;

/** Joins the records that describe one edition. They must share a number, and agree otherwise. */
final class EditionJoiner {
  /** A number that more records than this have is a set's, a series' or a placeholder. */
  private static final int MOST_HOLDERS = 100;

  private static final int PAGES_APART = 10;
  private static final int SHORTEST_SHORTENED_TITLE = 4;

  private EditionJoiner() {}

  static List<WeighedPair> join(List<Cluster> clusters) {
    List<WeighedPair> weighed = new ArrayList<>();
    for (WeighedPair pair : candidates(clusters)) {
      if (pair.isJoined() || !pair.one().canAbsorb(pair.other())) {
        continue;
      }
      WeighedPair whole = withObjectionsOfGroups(pair);
      if (whole.assessment().joins()) {
        pair.one().absorb(pair.other());
      }
      weighed.add(whole);
    }
    return weighed;
  }

  private static List<WeighedPair> candidates(List<Cluster> clusters) {
    Map<String, List<Cluster>> holders = new HashMap<>();
    for (Cluster cluster : clusters) {
      if (!Observation.KEPT_APART.isIn(cluster.mention())) {
        Stream.of(Observation.ISBNS, Observation.RECORD_NUMBERS)
            .flatMap(numbers -> numbers.allIn(cluster.mention()).stream())
            .forEach(
                number ->
                    holders.computeIfAbsent(number, unused -> new ArrayList<>()).add(cluster));
      }
    }
    Set<List<Cluster>> pairs = new HashSet<>();
    for (List<Cluster> sharing : holders.values()) {
      for (int i = 1; i < sharing.size() && sharing.size() <= MOST_HOLDERS; i++) {
        for (int j = 0; j < i; j++) {
          pairs.add(List.of(sharing.get(j), sharing.get(i)));
        }
      }
    }
    return pairs.stream()
        .map(pair -> weigh(pair.getFirst(), pair.getLast()))
        .filter(pair -> pair.assessment().isDoubtful())
        .sorted(WeighedPair.STRONGEST_FIRST)
        .toList();
  }

  private static WeighedPair weigh(Cluster one, Cluster other) {
    List<Reason> reasons = objections(one.mention(), other.mention());
    if (share(Observation.RECORD_NUMBERS, one.mention(), other.mention())) {
      reasons.add(Reason.SAME_RECORD_NUMBER);
    }
    if (share(Observation.ISBNS, one.mention(), other.mention())) {
      reasons.add(Reason.SAME_ISBN);
    }
    return WeighedPair.of(one, other, new Assessment(reasons));
  }

  /** What speaks against any two records of the groups speaks against joining the groups. */
  private static WeighedPair withObjectionsOfGroups(WeighedPair pair) {
    WeighedPair whole = pair;
    for (Cluster one : pair.one().root().members()) {
      for (Cluster other : pair.other().root().members()) {
        for (Reason objection : objections(one.mention(), other.mention())) {
          whole = whole.plus(objection);
        }
      }
    }
    return whole;
  }

  private static List<Reason> objections(Mention one, Mention other) {
    List<Reason> reasons = new ArrayList<>();
    BiConsumer<Reason, Boolean> note =
        (reason, holds) -> {
          if (holds) {
            reasons.add(reason);
          }
        };
    note.accept(Reason.OTHER_TITLE, !haveOneTitle(one, other));
    note.accept(Reason.OTHER_DATE, differ(Observation.YEAR, one, other));
    note.accept(Reason.UNDATED, !Observation.YEAR.isIn(one) || !Observation.YEAR.isIn(other));
    note.accept(
        Reason.OTHER_CARRIER,
        differ(Observation.CARRIER, one, other) || differ(Observation.LANGUAGE, one, other));
    note.accept(Reason.SAME_LIBRARY, share(Observation.LIBRARY, one, other));
    note.accept(Reason.OTHER_PUBLISHER, differ(Observation.PUBLISHER, one, other));
    note.accept(Reason.OTHER_EDITION_NUMBER, differ(Observation.EDITION_NUMBER, one, other));
    note.accept(Reason.OTHER_EXTENT, haveOtherExtents(one, other));
    List<String> isbns = Observation.ISBNS.allIn(one);
    List<String> others = Observation.ISBNS.allIn(other);
    note.accept(Reason.OTHER_ISBNS, !isbns.containsAll(others) && !others.containsAll(isbns));
    return reasons;
  }

  /** One library may run the subtitle into the title, or make a slip. */
  private static boolean haveOneTitle(Mention one, Mention other) {
    String title = Observation.TITLE.in(one);
    String theirs = Observation.TITLE.in(other);
    String letters = StringUtils.remove(title, ' ');
    String theirLetters = StringUtils.remove(theirs, ' ');
    boolean alike =
        Math.min(title.length(), theirs.length()) >= SHORTEST_SHORTENED_TITLE
            && (title.startsWith(theirs + " ")
                || theirs.startsWith(title + " ")
                || Slips.areOneKeyApart(letters, theirLetters));
    return Observation.PART.in(one).equals(Observation.PART.in(other))
        && (letters.equals(theirLetters)
            || (alike && TitleWords.numbers(title).equals(TitleWords.numbers(theirs))));
  }

  private static boolean haveOtherExtents(Mention one, Mention other) {
    int pages = NumberUtils.toInt(Observation.PAGES.in(one));
    int others = NumberUtils.toInt(Observation.PAGES.in(other));
    return pages > 0 && others > 0 && Math.abs(pages - others) > PAGES_APART;
  }

  private static boolean share(Observation observation, Mention one, Mention other) {
    return !Collections.disjoint(observation.allIn(one), observation.allIn(other));
  }

  private static boolean differ(Observation observation, Mention one, Mention other) {
    return observation.isIn(one) && observation.isIn(other) && !share(observation, one, other);
  }
}
