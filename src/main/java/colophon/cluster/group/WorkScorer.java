package colophon.cluster.group;

import colophon.cluster.evidence.Assessment;
import colophon.cluster.evidence.OtherTitles;
import colophon.cluster.evidence.Reason;
import colophon.cluster.evidence.Slips;
import colophon.cluster.key.LifeDateConflicts;
import colophon.cluster.key.Observation;
import colophon.cluster.key.PersonalName;
import colophon.cluster.key.Traits;
import colophon.model.Mention;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.math.NumberUtils;

/** Weighs two works against each other, from the links between them and all that each shows. */
final class WorkScorer {
  /** With this many editions of its own, a work is not joined to another on one record's word. */
  private static final int WELL_ATTESTED = 3;

  /** Of the editions of the smaller of two such works, one in this many must link them. */
  private static final int SHARE_OF_WITNESSES = 4;

  private static final int RARE = 2;
  private static final int VERY_RARE = 5;

  /** What a record says outright. Only the strongest counts, since they are one fact. */
  private static final Set<Reason> STATED = EnumSet.range(Reason.IDENTIFIER, Reason.RELATED_ENTRY);

  private static final Set<Reason> LIKENESS =
      EnumSet.range(Reason.LEADING_WORD, Reason.PART_OF_TITLE);

  /** Those that no length and no other title casts doubt on. */
  private static final Set<Reason> OUTRIGHT = EnumSet.range(Reason.IDENTIFIER, Reason.NAMED_VOLUME);

  private static final Set<Reason> POINTING =
      EnumSet.of(
          Reason.NAMED_VOLUME,
          Reason.SUBTITLE_IS_TITLE,
          Reason.QUOTED,
          Reason.LAST_SENTENCE,
          Reason.ADDED_NAME,
          Reason.SAME_STORIES);
  private static final Set<Reason> SLIPS =
      EnumSet.of(
          Reason.LEADING_WORD,
          Reason.LONG_SLIP,
          Reason.SLIP,
          Reason.NAME_VARIANT,
          Reason.SAME_TITLE);
  private static final Set<Reason> CONTAINED =
      EnumSet.of(Reason.FRAMED, Reason.LONG_PART_OF_TITLE, Reason.PART_OF_TITLE);
  private static final Set<Reason> SHORTENED =
      EnumSet.of(
          Reason.LAST_SENTENCE,
          Reason.PIECE_OF_TITLE,
          Reason.SUBTITLE_IS_TITLE,
          Reason.FRAMED,
          Reason.LONG_PART_OF_TITLE,
          Reason.PART_OF_TITLE);
  private static final int TITLES_OF_A_SERIES = 3;

  private final Map<Cluster, WorkProfile> profiles = new HashMap<>();

  /** For each title, those that have it in them and may be other books. */
  private final Map<String, Set<String>> longerTitles = new HashMap<>();

  WorkScorer(List<WorkLinks.Link> links) {
    for (WorkLinks.Link link : links) {
      if (SHORTENED.contains(link.reason()) && link.reason() != Reason.FRAMED) {
        longerTitles
            .computeIfAbsent(link.to().title(), unused -> new HashSet<>())
            .add(link.from().title());
      }
    }
  }

  /** Call it when the cluster has grown. */
  void forget(Cluster root) {
    profiles.remove(root);
  }

  /** The pair has the weaker work first. */
  WeighedPair weigh(Cluster one, Cluster other, List<WorkLinks.Link> all) {
    Map<Cluster, Long> attested =
        Map.of(one, attestations(one, all), other, attestations(other, all));
    boolean spelled = all.stream().anyMatch(link -> LIKENESS.contains(link.reason()));
    Comparator<Cluster> strength =
        Comparator.comparing((Cluster it) -> attested.getOrDefault(it, 0L) >= WELL_ATTESTED)
            .thenComparingInt(it -> spelled && !it.isEstablished() ? 0 : it.rank())
            .thenComparingInt(it -> profile(it).editions())
            .thenComparingInt(it -> -it.position());
    // A title that points to two works has rivals. Two that point to one work have none.
    Cluster weaker =
        all.stream()
            .filter(link -> POINTING.contains(link.reason()))
            .map(link -> link.from().root())
            .min(strength)
            .orElse(strength.compare(one, other) < 0 ? one : other);
    Cluster stronger = weaker.equals(one) ? other : one;
    List<WorkLinks.Link> links = all.stream().filter(link -> holds(link, weaker, all)).toList();
    Set<Reason> found = EnumSet.noneOf(Reason.class);
    links.forEach(link -> found.add(link.reason()));

    Optional<Reason> stated = strongest(found, STATED);
    List<Reason> reasons = new ArrayList<>(stated.stream().toList());
    // That a record points to a piece of its title, and that the title has that piece, is one fact.
    strongest(found, LIKENESS)
        .filter(it -> !CONTAINED.contains(it) || stated.filter(OtherTitles::isOfTitle).isEmpty())
        .ifPresent(reasons::add);
    Stream.of(Reason.SAME_TITLE_PAGE, Reason.OMNIBUS).filter(found::contains).forEach(reasons::add);
    if (reasons.isEmpty()) {
      return WeighedPair.of(weaker, stronger, Assessment.of());
    }
    long fewest = Collections.min(attested.values());
    if (fewest >= WELL_ATTESTED && hasTooFewWitnesses(stated, links, fewest)) {
      reasons.add(Reason.BOTH_ATTESTED);
    }
    if (stated.filter(OUTRIGHT::contains).isEmpty()) {
      addDoubtsAboutTitles(links, reasons);
    }
    addCircumstances(weaker, stronger, reasons);
    if (!found.contains(Reason.IDENTIFIER)) {
      conflict(one.traits(), other.traits(), found.contains(Reason.SAME_TITLE))
          .ifPresent(reasons::add);
    }
    return WeighedPair.of(weaker, stronger, new Assessment(reasons));
  }

  /** The editions whose records say that the two are one. */
  static long witnesses(List<WorkLinks.Link> links) {
    return links.stream()
        .filter(link -> STATED.contains(link.reason()))
        .map(link -> link.from().leader())
        .distinct()
        .count();
  }

  WorkProfile profile(Cluster root) {
    return profiles.computeIfAbsent(root, WorkProfile::new);
  }

  /**
   * A work answers for the title that it goes by, and not for every title that it has drawn in.
   * Otherwise one odd edition would lead it on to further works.
   */
  private boolean holds(WorkLinks.Link link, Cluster weaker, List<WorkLinks.Link> all) {
    Reason reason = link.reason();
    WorkProfile from = profile(link.from().root());
    WorkProfile to = profile(link.to().root());
    boolean anyTitle =
        OUTRIGHT.contains(reason)
            || SLIPS.contains(reason)
            || reason == Reason.SAME_TITLE_PAGE
            || reason == Reason.SAME_STORIES;
    boolean representative =
        Stream.of(link.from(), link.to())
            .allMatch(
                end ->
                    profile(end.root()).isNamedBy(end) || (anyTitle && !end.root().equals(weaker)));
    return switch (reason) {
      case IDENTIFIER, CITED_NUMBER, AUTHORITY_VARIANT, OMNIBUS -> true;
      case SAME_STORIES -> representative && to.mayBe(from);
      case OTHER_MAIN_ENTRY ->
          representative
              && all.stream()
                  .anyMatch(
                      back ->
                          back.reason() == reason && back.from().root().equals(link.to().root()));
      default -> representative;
    };
  }

  private void addDoubtsAboutTitles(List<WorkLinks.Link> links, List<Reason> reasons) {
    WorkLinks.Link any = links.getFirst();
    boolean slip = reasons.stream().anyMatch(SLIPS::contains);
    if (!slip && profile(any.from().root()).hasOtherLengthThan(profile(any.to().root()))) {
      reasons.add(Reason.OTHER_LENGTH);
    }
    boolean series =
        links.stream()
            .filter(link -> SHORTENED.contains(link.reason()) && reasons.contains(link.reason()))
            .anyMatch(link -> isNameOfSeries(link.to()));
    if (series) {
      reasons.add(Reason.SERIES_NAME);
    }
  }

  /**
   * However many records repeat an identifier, it is one key, which a system may have misplaced.
   */
  private static boolean hasTooFewWitnesses(
      Optional<Reason> stated, List<WorkLinks.Link> links, long editions) {
    if (stated.isEmpty() || stated.get() == Reason.AUTHORITY_VARIANT) {
      return false;
    }
    long witnesses = witnesses(links);
    return stated.get() == Reason.IDENTIFIER
        || witnesses < 2
        || (witnesses * SHARE_OF_WITNESSES < editions && !OtherTitles.isOfTitle(stated.get()));
  }

  private long attestations(Cluster work, List<WorkLinks.Link> links) {
    Set<String> translatedInto = new HashSet<>();
    for (WorkLinks.Link link : links) {
      Mention witness = link.from().mention();
      if (link.reason() == Reason.TITLE_PAGE
          && link.to().root().equals(work)
          && profile(link.from().root()).isForeign(witness)) {
        translatedInto.add(Observation.LANGUAGE.in(witness));
      }
    }
    return profile(work).attestations(translatedInto);
  }

  private void addCircumstances(Cluster weaker, Cluster stronger, List<Reason> reasons) {
    WorkProfile weak = profile(weaker);
    WorkProfile strong = profile(stronger);
    int fewer = Math.min(weak.editions(), strong.editions());
    int more = Math.max(weak.editions(), strong.editions());
    boolean slip = reasons.contains(Reason.SLIP) || reasons.contains(Reason.TWO_SLIPS);
    boolean rare = more >= RARE && more >= fewer * (fewer > 1 ? RARE + 1 : RARE);
    if (rare || (slip && weak.isOnNoTitlePage() != strong.isOnNoTitlePage())) {
      reasons.add(Reason.RARE);
    }
    if (more >= VERY_RARE * Math.max(1, fewer)) {
      reasons.add(Reason.VERY_RARE);
    }
    if (weak.isAsLongAs(strong) && !reasons.contains(Reason.TWO_SLIPS)) {
      reasons.add(Reason.SAME_LENGTH);
    }
    // One translator often does all of an author's books, so this only backs an equal title page.
    if (reasons.contains(Reason.SAME_TITLE_PAGE) && weak.sharesTranslatorWith(strong)) {
      reasons.add(Reason.SAME_TRANSLATOR);
    }
    weak.hasContentsOf(strong)
        .ifPresent(same -> reasons.add(same ? Reason.SAME_CONTENTS : Reason.OTHER_CONTENTS));
    if (reasons.contains(Reason.NAME_VARIANT)
        && weaker.traits().share(PersonalName.BORN, stronger.traits())) {
      reasons.add(Reason.SAME_LIFE);
    }
  }

  private static Optional<Reason> conflict(Traits one, Traits other, boolean sameTitle) {
    List<String> differing = new ArrayList<>(one.differences(other));
    if (!sameTitle) {
      differing.removeIf(SubtitleSorter::isTrait);
    }
    if (LifeDateConflicts.contradict(one.values(), other.values()) || differing.size() > 1) {
      return Optional.of(Reason.CONFLICT);
    }
    if (differing.isEmpty()) {
      // Namesakes that nothing parts were left apart because one of them fits a third as well.
      return sameTitle ? Optional.of(Reason.RIVAL) : Optional.empty();
    }
    return Optional.of(
        isSlight(differing.getFirst(), one, other) ? Reason.SLIGHT_CONFLICT : Reason.CONFLICT);
  }

  private static boolean isSlight(String trait, Traits one, Traits other) {
    boolean slip = Slips.areOneKeyApart(one.first(trait), other.first(trait));
    return switch (trait) {
      case PersonalName.BORN ->
          one.share(PersonalName.DIED, other) || (slip && areClose(one, other));
      case PersonalName.DIED -> one.share(PersonalName.BORN, other);
      case PersonalName.QUALIFIER -> slip || one.share(PersonalName.BORN, other);
      default -> trait.startsWith(Traits.NUMBER) && one.share(PersonalName.BORN, other);
    };
  }

  /** A father and a son may differ in one digit of their years too, but not by so little. */
  private static boolean areClose(Traits one, Traits other) {
    int born = NumberUtils.toInt(one.first(PersonalName.BORN));
    return Math.abs(born - NumberUtils.toInt(other.first(PersonalName.BORN))) <= 10;
  }

  private static Optional<Reason> strongest(Set<Reason> found, Set<Reason> among) {
    return found.stream().filter(among::contains).max(Comparator.comparingInt(Reason::weight));
  }

  /** A famous book's title is in a few others too, but in far fewer than it has editions. */
  private boolean isNameOfSeries(Cluster shorter) {
    int titles = longerTitles.getOrDefault(shorter.title(), Set.of()).size();
    return titles >= TITLES_OF_A_SERIES && titles * VERY_RARE >= profile(shorter.root()).editions();
  }
}
