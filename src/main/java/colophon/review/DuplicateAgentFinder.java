package colophon.review;

import colophon.cluster.key.LifeDateConflicts;
import colophon.cluster.key.NameMentions;
import colophon.cluster.key.PersonalName;
import colophon.cluster.key.Traits;
import colophon.model.Isbdm;
import colophon.model.Lrm;
import colophon.model.Mention;
import colophon.store.Comparison.Ground;
import colophon.store.Membership;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.math.NumberUtils;
import org.apache.jena.graph.Node;
import org.apache.jena.vocabulary.RDF;

/** Finds people and bodies that may be one. It remembers the names of those that it has seen. */
final class DuplicateAgentFinder {
  /** A block takes no more names than this, so that a common name costs no more than a rare one. */
  private static final int LARGEST_BLOCK = 200;

  /** Past this many names, an agent is still compared with those before it, and then forgotten. */
  private static final int MOST_NAMES = 300_000;

  private static final int MOST_CANDIDATES = 20;
  private static final int EDITIONS_READ = 200;
  private static final int FEW = 2;
  private static final int WELL_ATTESTED = 5;
  private static final int SLIP_IN_YEARS = 2;

  private final Map<Node, AgentName> names = new HashMap<>();
  private final Map<String, List<Node>> blocks = new HashMap<>();

  void forget(Node agent) {
    AgentName name = names.remove(agent);
    for (String block : name == null ? Set.<String>of() : name.blocks()) {
      blocks.computeIfPresent(
          block,
          (unused, agents) -> {
            agents.remove(agent);
            return agents.isEmpty() ? null : agents;
          });
    }
  }

  /** The pairs of this agent and those seen before. */
  List<ReviewCase.Pair> add(GroupReader reader, Node agent) {
    forget(agent);
    AgentName name = nameOf(reader, agent);
    Map<Node, ReviewReason> alike = new TreeMap<>(Comparator.comparing(Node::getURI));
    boolean kept = names.size() < MOST_NAMES;
    for (String key : name.blocks()) {
      List<Node> block = blocks.getOrDefault(key, List.of());
      for (Node other : block) {
        name.likeness(Objects.requireNonNull(names.get(other)))
            .ifPresent(it -> alike.put(other, it));
      }
      if (kept && block.size() < LARGEST_BLOCK) {
        blocks.computeIfAbsent(key, unused -> new ArrayList<>(1)).add(agent);
      }
    }
    if (kept) {
      names.put(agent, name);
    }
    return alike.entrySet().stream()
        .sorted(Comparator.comparingInt(it -> -it.getValue().ground().weight()))
        .limit(MOST_CANDIDATES)
        .filter(it -> !isOnlyInImprints(reader, agent) || !isOnlyInImprints(reader, it.getKey()))
        .flatMap(it -> weigh(reader, agent, it.getKey(), List.of(it.getValue())).stream())
        .toList();
  }

  /** The creators of one work whom no record names together, if their names allow it. */
  static List<ReviewCase.Pair> rivals(GroupReader reader, List<Membership> membersOfWork) {
    Set<Set<Node>> ballots =
        membersOfWork.stream()
            .map(member -> reader.creators(member.mention().traits().keySet()))
            .collect(Collectors.toSet());
    List<Node> creators =
        ballots.stream()
            .flatMap(Set::stream)
            .distinct()
            .sorted(Comparator.comparing(Node::getURI))
            .limit(MOST_CANDIDATES)
            .toList();
    List<ReviewCase.Pair> pairs = new ArrayList<>();
    for (int i = 1; i < creators.size(); i++) {
      Node one = creators.get(i);
      for (Node other : creators.subList(0, i)) {
        AgentName name = nameOf(reader, one);
        AgentName theirs = nameOf(reader, other);
        // The units of one government have many words in common.
        boolean overlap =
            name instanceof PersonForm
                && theirs instanceof PersonForm
                && AgentName.overlap(reader.label(one), reader.label(other));
        name.likeness(theirs)
            .or(() -> Optional.of(ReviewReason.NAME_IN_COMMON).filter(unused -> overlap))
            .filter(unused -> ballots.stream().noneMatch(it -> it.containsAll(List.of(one, other))))
            .flatMap(it -> weigh(reader, one, other, List.of(it, ReviewReason.RIVAL_CREATORS)))
            .ifPresent(pairs::add);
      }
    }
    return pairs;
  }

  private static AgentName nameOf(GroupReader reader, Node agent) {
    String label = reader.label(agent);
    return reader.snapshot().graph().contains(agent, RDF.Nodes.type, Lrm.Person)
        ? PersonForm.of(label)
        : BodyForm.of(label);
  }

  /** A publisher's name is transcribed as it is printed, and is no heading to be controlled. */
  private static boolean isOnlyInImprints(GroupReader reader, Node agent) {
    Predicate<Node> has = link -> reader.snapshot().graph().contains(agent, link, Node.ANY);
    return Stream.of(Lrm.createdManifestation, Lrm.manufactured, Lrm.distributes).anyMatch(has)
        && Stream.of(Lrm.createdWork, Lrm.createdExpression, Lrm.isSubjectOf).noneMatch(has);
  }

  private static Optional<ReviewCase.Pair> weigh(
      GroupReader reader, Node one, Node other, List<ReviewReason> found) {
    List<Membership> members = reader.snapshot().memberships(one);
    List<Membership> theirs = reader.snapshot().memberships(other);
    List<Ground> reasons = new ArrayList<>(found.stream().map(ReviewReason::ground).toList());
    if (members.isEmpty()
        || theirs.isEmpty()
        || GroupReader.wasTakenOutOf(members, theirs)
        || GroupReader.wasTakenOutOf(theirs, members)
        || !weighTraits(traitsOf(members), traitsOf(theirs), reasons)) {
      return Optional.empty();
    }
    ReviewReason.FITS_SEVERAL.addIf(
        found.contains(ReviewReason.EQUAL_NAMES)
            && isDated(traitsOf(members)) != isDated(traitsOf(theirs)),
        reasons);
    int fewer = Math.min(GroupReader.records(members), GroupReader.records(theirs));
    int more = Math.max(GroupReader.records(members), GroupReader.records(theirs));
    ReviewReason.RARE_NAME.addIf(fewer <= FEW && more >= WELL_ATTESTED * fewer, reasons);
    List<Node> editions = reader.subjects(Isbdm.agentAssociated, one, EDITIONS_READ);
    List<Node> others = reader.subjects(Isbdm.agentAssociated, other, EDITIONS_READ);
    if (!found.contains(ReviewReason.RIVAL_CREATORS)) {
      // A body is often named twice in one record: in a heading, and as the publisher.
      boolean together = !Collections.disjoint(new HashSet<>(editions), others);
      boolean persons = NameMentions.isPerson(members.getFirst().mention());
      ReviewReason.NAMED_TOGETHER.addIf(together && persons, reasons);
      ReviewReason.SHARED_WORK.addIf(
          !(together && persons)
              && !Collections.disjoint(worksOf(reader, editions), worksOf(reader, others)),
          reasons);
    }
    return ReviewCase.sum(reasons) >= ReviewReason.ENOUGH
        ? Optional.of(reader.pair(one, other, reasons))
        : Optional.empty();
  }

  /** Returns false if the two cannot be one. */
  private static boolean weighTraits(Traits one, Traits other, List<Ground> reasons) {
    List<String> differences = one.differences(other);
    List<String> dates = List.of(PersonalName.BORN, PersonalName.DIED);
    boolean sameDate = dates.stream().anyMatch(date -> one.share(date, other));
    for (String date : dates) {
      if (differences.contains(date)) {
        int apart = NumberUtils.toInt(one.first(date)) - NumberUtils.toInt(other.first(date));
        if (!sameDate && Math.abs(apart) > SLIP_IN_YEARS) {
          return false;
        }
      }
    }
    ReviewReason.EQUAL_DATES.addIf(sameDate, reasons);
    ReviewReason.UNEQUAL_DATES.addIf(!Collections.disjoint(dates, differences), reasons);
    ReviewReason.UNEQUAL_QUALIFIERS.addIf(differences.contains(PersonalName.QUALIFIER), reasons);
    ReviewReason.UNEQUAL_NUMBERS.addIf(
        differences.stream()
            .anyMatch(it -> it.startsWith(Traits.NUMBER) || it.equals(Traits.RECORD)),
        reasons);
    return !LifeDateConflicts.contradict(one.values(), other.values());
  }

  private static boolean isDated(Traits traits) {
    return !(traits.first(PersonalName.BORN) + traits.first(PersonalName.DIED)).isEmpty();
  }

  private static Traits traitsOf(List<Membership> members) {
    Traits all = Traits.of(Map.of());
    for (Membership member : members) {
      Mention mention = member.mention();
      all = all.plus(Traits.of(mention.traits()));
      if (mention.established()) {
        all = all.plus(Traits.of(Map.of(Traits.RECORD, mention.keys().getFirst().id())));
      }
    }
    return all;
  }

  private static Set<Node> worksOf(GroupReader reader, List<Node> editions) {
    return editions.stream()
        .flatMap(edition -> reader.objects(edition, Isbdm.workEmbodied, FEW).stream())
        .collect(Collectors.toSet());
  }
}
