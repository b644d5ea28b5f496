package colophon.cluster.group;

import colophon.cluster.evidence.Assessment;
import colophon.cluster.evidence.Reason;
import colophon.cluster.key.Observation;
import colophon.model.Key;
import colophon.model.Mention;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Joins the mentions of works. Those with one creator and title go together, unless their traits
 * conflict. Every other key only proposes a pair. Pairs are weighed and joined strongest first,
 * each time against all that the two works have gathered, so that no record chains two of them.
 */
final class WorkJoiner {
  /** A claim on a work beats a rival one with this many times its witnesses or editions. */
  private static final int DOMINANCE = 3;

  private static final int CLEAR_LEAD = 50;

  private record Candidate(WeighedPair pair, List<WorkLinks.Link> links) {}

  private final WorkScorer scorer;
  private final List<WeighedPair> joined = new ArrayList<>();

  private WorkJoiner(List<WorkLinks.Link> links) {
    scorer = new WorkScorer(links);
  }

  /** Returns the pairs that it joined, and then those that it weighed and left. */
  static List<WeighedPair> join(List<Cluster> clusters, Collection<Grouper.Pair> alikeSpellings) {
    Map<String, Long> uses =
        clusters.stream().collect(Collectors.groupingBy(Cluster::title, Collectors.counting()));
    List<Cluster> editions =
        SharedEditions.leaders(
            clusters,
            Comparator.comparing((Cluster it) -> !WorkProfile.isRetitled(it.mention()))
                .thenComparingLong(it -> -uses.getOrDefault(it.title(), 0L)));
    List<Cluster> leaders = MisfiledEditions.correct(editions);
    WorkLinks links = new WorkLinks(clusters);
    for (List<Cluster> namesakes :
        leaders.stream().collect(Collectors.groupingBy(Cluster::title)).values()) {
      SubtitleSorter.sort(namesakes, ContentsSorter.sort(namesakes), links::namedBySubtitle);
      PlaySorter.sort(namesakes);
    }
    KeyJoiner keys = new KeyJoiner(leaders);
    keys.joinNames();
    List<WorkLinks.Link> found = links.find(alikeSpellings);
    WorkJoiner joiner = new WorkJoiner(found);
    List<Candidate> left = joiner.candidates(found);
    while (joiner.joinStrongest(left)) {
      // A heading that fitted two works may have only one to go to now.
      keys.joinNames();
      leaders.forEach(joiner.scorer::forget);
      left = joiner.candidates(found);
    }
    left.stream()
        .map(Candidate::pair)
        .filter(WorkJoiner::isAmbiguousHeading)
        .forEach(pair -> pair.one().markAmbiguous());
    return Stream.concat(joiner.joined.stream(), left.stream().map(Candidate::pair)).toList();
  }

  /** The mentions with the title that the work is best known by in its own language come first. */
  static List<Mention> namingOrder(List<Mention> mentions) {
    Map<String, Boolean> titlePages = new HashMap<>();
    for (Mention mention : mentions) {
      mention.keys().stream()
          .filter(key -> key.role() == Key.Role.ALIAS)
          .forEach(
              key ->
                  titlePages.merge(
                      key.id(), Observation.TRANSLATION.isIn(mention), Boolean::logicalOr));
    }
    return GroupNamer.byWeightOfFirstKey(
        mentions, mention -> weight(mention, titlePages.get(mention.keys().getFirst().id())));
  }

  /**
   * How much one mention speaks for its title as the work's.
   *
   * @param ofTranslation whether another record gives the title as a translation's; null if no
   *     record enters it under another title
   */
  private static int weight(Mention mention, @Nullable Boolean ofTranslation) {
    if (!Observation.EMBODIED.isIn(mention)) {
      return 1;
    }
    if (WorkProfile.isRetitled(mention)) {
      return 200;
    }
    if (Observation.TRANSLATION.isIn(mention) || Boolean.TRUE.equals(ofTranslation)) {
      return 0;
    }
    return ofTranslation == null ? 300 : 100;
  }

  private List<Candidate> candidates(List<WorkLinks.Link> links) {
    Map<Set<Cluster>, List<WorkLinks.Link>> byPair = new LinkedHashMap<>();
    for (WorkLinks.Link link : links) {
      if (link.from().canAbsorb(link.to())) {
        byPair
            .computeIfAbsent(Set.of(link.from().root(), link.to().root()), key -> new ArrayList<>())
            .add(link);
      }
    }
    List<Candidate> all = byPair.values().stream().map(this::weigh).toList();
    Map<Cluster, List<Candidate>> claims =
        all.stream()
            .filter(candidate -> candidate.pair().assessment().joins())
            .collect(Collectors.groupingBy(candidate -> candidate.pair().one()));
    return all.stream()
        .map(it -> withRival(it, claims.getOrDefault(it.pair().one(), List.of())))
        .sorted(Comparator.comparing(Candidate::pair, WeighedPair.STRONGEST_FIRST))
        .toList();
  }

  private Candidate weigh(List<WorkLinks.Link> links) {
    WorkLinks.Link any = links.getFirst();
    return new Candidate(scorer.weigh(any.from().root(), any.to().root(), links), links);
  }

  private Candidate withRival(Candidate candidate, List<Candidate> claims) {
    Assessment assessment = candidate.pair().assessment();
    boolean rivalled =
        assessment.joins()
            && !assessment.reasons().contains(Reason.IDENTIFIER)
            && claims.stream()
                .anyMatch(
                    rival -> !rival.pair().equals(candidate.pair()) && !beats(candidate, rival));
    return rivalled
        ? new Candidate(candidate.pair().plus(Reason.RIVAL), candidate.links())
        : candidate;
  }

  private boolean beats(Candidate one, Candidate rival) {
    Cluster work = one.pair().other();
    Cluster other = rival.pair().other();
    long witnesses = WorkScorer.witnesses(one.links());
    long theirs = WorkScorer.witnesses(rival.links());
    int lead = one.pair().assessment().score() - rival.pair().assessment().score();
    if (witnesses != theirs) {
      return witnesses >= DOMINANCE * theirs;
    }
    return lead >= CLEAR_LEAD
        || (lead >= 0
            && (witnesses == 0 || work.title().equals(other.title()))
            && scorer.profile(work).editions()
                >= DOMINANCE * Math.max(1, scorer.profile(other).editions()));
  }

  /** A work that has just been joined to a stronger one is weighed anew in the next round. */
  private boolean joinStrongest(List<Candidate> candidates) {
    int before = joined.size();
    Set<Cluster> grown = new HashSet<>();
    for (Candidate candidate : candidates) {
      WeighedPair pair = candidate.pair();
      boolean current = pair.one().isRoot() && pair.other().isRoot() && !grown.contains(pair.one());
      if (current && pair.assessment().joins() && pair.other().canAbsorb(pair.one())) {
        boolean stillJoins =
            !grown.contains(pair.other()) || weigh(candidate.links()).pair().assessment().joins();
        if (stillJoins) {
          pair.other().absorb(pair.one());
          scorer.forget(pair.other());
          grown.add(pair.other());
          joined.add(pair);
        }
      }
    }
    return joined.size() > before;
  }

  private static boolean isAmbiguousHeading(WeighedPair pair) {
    List<Reason> reasons = pair.assessment().reasons();
    return reasons.contains(Reason.RIVAL)
        && (reasons.contains(Reason.TITLE_PAGE) || reasons.contains(Reason.AUTHORITY_VARIANT));
  }
}
