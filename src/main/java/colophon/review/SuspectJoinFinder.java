package colophon.review;

import colophon.cluster.key.NameMentions;
import colophon.cluster.key.PersonalName;
import colophon.cluster.key.Traits;
import colophon.cluster.vote.Ballot;
import colophon.cluster.vote.Question;
import colophon.model.Ids;
import colophon.model.Key;
import colophon.model.Kind;
import colophon.model.Lrm;
import colophon.model.Mention;
import colophon.store.Comparison;
import colophon.store.Comparison.Ground;
import colophon.store.Membership;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.math.NumberUtils;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.vocabulary.FOAF;
import org.apache.jena.vocabulary.OWL;

/** Finds the parts of one entity that may not belong to it. */
final class SuspectJoinFinder {
  /** What grouping needs for a join. */
  private static final int BARELY = 100;

  private static final int SURE = 150;

  /** Libraries often differ in one small point of an edition's description. */
  private static final int NOTABLE_OBJECTION = -30;

  private final GroupReader reader;
  private final Node entity;
  private final Kind kind;
  private final List<Membership> members;
  private final Map<Set<Long>, ReviewCase.Join> found = new LinkedHashMap<>();

  private SuspectJoinFinder(GroupReader reader, Node entity, List<Membership> members) {
    this.reader = reader;
    this.entity = entity;
    this.kind = members.getFirst().mention().kind();
    this.members = members;
  }

  static List<ReviewCase.Join> in(GroupReader reader, Node entity, List<Membership> members) {
    if (members.size() < 2) {
      return List.of();
    }
    SuspectJoinFinder finder = new SuspectJoinFinder(reader, entity, members);
    if (finder.kind == Kind.AGENT) {
      finder.findConflicts();
    } else {
      reader.snapshot().comparisons(entity).stream()
          .filter(Comparison::isJoined)
          .forEach(finder::weigh);
      finder.findOutvoted();
    }
    return List.copyOf(finder.found.values());
  }

  private void weigh(Comparison join) {
    int against = join.reasons().stream().mapToInt(it -> Math.min(0, it.weight())).sum();
    if (join.score() >= SURE || (join.score() > BARELY && against > NOTABLE_OBJECTION)) {
      return;
    }
    List<Ground> reasons = new ArrayList<>(join.reasons());
    ReviewReason.BARELY_JOINED.addIf(against == 0, reasons);
    Stream.of(join.heading(), join.otherHeading())
        .map(this::withHeading)
        .filter(part -> !part.isEmpty())
        .min(Comparator.comparingInt(GroupReader::records))
        .ifPresent(part -> add(firstKey(part.getFirst()), part, reasons));
  }

  /** The mentions that have the same first key as one with this heading. */
  private List<Membership> withHeading(String heading) {
    Set<String> keys =
        members.stream()
            .filter(
                member ->
                    member.mention().accessPoint().equals(heading)
                        || heading.endsWith("(" + member.mention().keys().getFirst().text() + ")"))
            .map(SuspectJoinFinder::firstKey)
            .collect(Collectors.toSet());
    return members.stream()
        .filter(member -> keys.contains(firstKey(member)))
        .sorted(Comparator.comparing(SuspectJoinFinder::firstKey))
        .toList();
  }

  private void findOutvoted() {
    Set<Node> carried = new HashSet<>(reader.objects(entity, Lrm.wasCreatedByWork, members.size()));
    Map<String, List<Membership>> otherCreators = new TreeMap<>();
    Map<String, List<Membership>> otherLanguages = new TreeMap<>();
    String language = Question.ORIGINAL_LANGUAGE.voteFor("");
    // After a tie every vote is lost, and no side is the odd one.
    boolean hasLanguage =
        members.stream()
            .anyMatch(
                member ->
                    member.mention().traits().keySet().stream()
                        .anyMatch(
                            it -> it.startsWith(language) && !member.lostVotes().contains(it)));
    for (Membership member : members) {
      Map<String, String> votes = member.mention().traits();
      Set<Node> lost = reader.creators(member.lostVotes());
      if (!lost.isEmpty()
          && lost.equals(reader.creators(votes.keySet()))
          && !haveNameInCommon(lost, carried)) {
        otherCreators.computeIfAbsent(firstKey(member), unused -> new ArrayList<>()).add(member);
      }
      for (String vote : member.lostVotes()) {
        if (hasLanguage
            && vote.startsWith(language)
            && NumberUtils.toInt(votes.get(vote)) == Ballot.STATED) {
          otherLanguages.computeIfAbsent(vote, unused -> new ArrayList<>()).add(member);
        }
      }
    }
    otherCreators.forEach((key, part) -> add(key, part, despite(ReviewReason.OUTVOTED_CREATOR)));
    otherLanguages.forEach(
        (vote, part) -> add(vote, part, despite(ReviewReason.OUTVOTED_LANGUAGE)));
  }

  /** Then it is the two names that may be one, and the work is not in doubt. */
  private boolean haveNameInCommon(Set<Node> agents, Set<Node> others) {
    return agents.stream()
        .map(reader::label)
        .anyMatch(
            name -> others.stream().anyMatch(it -> AgentName.overlap(name, reader.label(it))));
  }

  /** Only an identifier, or a cataloguer, joins headings that contradict each other. */
  private void findConflicts() {
    Map<String, List<Membership>> forms =
        members.stream()
            .collect(
                Collectors.groupingBy(
                    it -> it.mention().label(), TreeMap::new, Collectors.toList()));
    String label = reader.label(entity);
    List<Membership> main = forms.getOrDefault(label, List.of());
    if (main.isEmpty() || !NameMentions.isPerson(main.getFirst().mention())) {
      return;
    }
    Traits life = lifeOf(main.getFirst());
    forms.forEach(
        (form, part) -> {
          if (!life.agreeWith(lifeOf(part.getFirst()))) {
            add(form, part, despite(ReviewReason.CONFLICTING_DATES));
          } else if (!AgentName.overlap(label, form) && !isRecordedVariant(part.getFirst())) {
            add(form, part, despite(ReviewReason.CONFLICTING_NAMES));
          }
        });
  }

  private boolean isRecordedVariant(Membership variant) {
    Set<String> names =
        variant.mention().keys().stream()
            .filter(key -> key.role() == Key.Role.NAME)
            .map(Key::id)
            .collect(Collectors.toSet());
    return members.stream()
        .flatMap(member -> member.mention().keys().stream())
        .anyMatch(key -> key.role() == Key.Role.ALIAS && names.contains(key.id()));
  }

  private static Traits lifeOf(Membership member) {
    Map<String, String> dates = new HashMap<>(member.mention().traits());
    dates.keySet().retainAll(Set.of(PersonalName.BORN, PersonalName.DIED));
    return Traits.of(dates);
  }

  private static List<Ground> despite(ReviewReason objection) {
    return List.of(ReviewReason.SHARED_KEY.ground(), objection.ground());
  }

  private void add(String name, List<Membership> part, List<Ground> reasons) {
    if (part.size() == members.size() || wasMergedByCataloguer(part)) {
      return;
    }
    Set<Long> ids = part.stream().map(Membership::id).collect(Collectors.toUnmodifiableSet());
    Mention first = part.getFirst().mention();
    String heading = first.accessPoint().isEmpty() ? first.label() : first.accessPoint();
    ReviewCase.Join earlier = found.get(ids);
    List<Ground> all =
        earlier == null
            ? reasons
            : Stream.concat(
                    earlier.reasons().stream(), reasons.stream().filter(it -> it.weight() < 0))
                .distinct()
                .toList();
    String id = earlier == null ? Ids.of(name) : earlier.part();
    found.put(ids, new ReviewCase.Join(kind, entity, id, heading, ids, all, editionsOf(part)));
  }

  private boolean wasMergedByCataloguer(List<Membership> part) {
    Set<Node> own = new HashSet<>();
    Set<Node> foreign = new HashSet<>();
    Set<Long> ids = part.stream().map(Membership::id).collect(Collectors.toSet());
    for (Membership member : members) {
      member.mention().keys().stream()
          .filter(key -> key.role().names())
          .map(key -> reader.iriOf(kind, key))
          .forEach((ids.contains(member.id()) ? own : foreign)::add);
    }
    own.removeAll(foreign);
    return reader.snapshot().overrules().stream()
        .filter(overrule -> overrule.getPredicate().equals(OWL.sameAs.asNode()))
        .anyMatch(
            overrule -> own.contains(overrule.getSubject()) || own.contains(overrule.getObject()));
  }

  private int editionsOf(List<Membership> part) {
    return (int)
        part.stream()
            .flatMap(reader.snapshot()::recordsOf)
            .limit(Membership.MOST_COUNTED)
            .flatMap(record -> reader.objects(record, FOAF.primaryTopic.asNode(), 1).stream())
            .distinct()
            .count();
  }

  private static String firstKey(Membership member) {
    return member.mention().keys().getFirst().id();
  }
}
