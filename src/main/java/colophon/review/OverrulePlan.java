package colophon.review;

import colophon.cluster.key.Observation;
import colophon.model.Isbdm;
import colophon.model.Key;
import colophon.model.Kind;
import colophon.model.Mention;
import colophon.store.Membership;
import colophon.store.Snapshot;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.vocabulary.FOAF;
import org.apache.jena.vocabulary.OWL;

/**
 * The ways to give an answer its effect, the best first, and how to tell that it has it.
 *
 * @param attempts each a set of overrules
 */
record OverrulePlan(
    List<List<Triple>> attempts, Predicate<GroupReader> holds, DecisionRefused.Cause failure) {
  private static final int MOST_LINKS = 100;
  private static final Node SAME = OWL.sameAs.asNode();
  private static final Node DIFFERENT = OWL.differentFrom.asNode();

  /** For an answer that only needs to be remembered. */
  static OverrulePlan nothing() {
    return standing(List.of());
  }

  static OverrulePlan merge(Node one, Node other) {
    return new OverrulePlan(
        List.of(List.of(Triple.create(one, SAME, other))),
        after -> after.current(one).isPresent() && after.current(one).equals(after.current(other)),
        DecisionRefused.Cause.STILL_APART);
  }

  /**
   * Different-from parts keys, not entities. Where it would break either side up, or send it to a
   * third, the answer is only remembered. So it is with an undated name beside a dated one, which
   * has the undated key too.
   */
  static OverrulePlan keepApart(GroupReader reader, Node one, Node other) {
    Kind kind = reader.kind(one).orElseThrow();
    if (kind == Kind.MANIFESTATION) {
      return keepEditionsApart(reader, one, other);
    }
    if (kind == Kind.AGENT && (hasKeyOf(reader, one, other) || hasKeyOf(reader, other, one))) {
      return nothing();
    }
    Set<Long> members = memberIds(reader, one);
    Set<Long> others = memberIds(reader, other);
    return new OverrulePlan(
        List.of(List.of(Triple.create(one, DIFFERENT, other)), List.of()),
        after -> memberIds(after, one).equals(members) && memberIds(after, other).equals(others),
        DecisionRefused.Cause.GONE);
  }

  private static boolean hasKeyOf(GroupReader reader, Node agent, Node other) {
    return reader.snapshot().memberships(agent).stream()
        .flatMap(member -> member.mention().keys().stream())
        .anyMatch(key -> key.role().names() && reader.iriOf(Kind.AGENT, key).equals(other));
  }

  private static Set<Long> memberIds(GroupReader reader, Node entity) {
    return reader.snapshot().memberships(entity).stream()
        .map(Membership::id)
        .collect(Collectors.toSet());
  }

  /**
   * Between two manifestations, different-from would take the first out of its work. So an edition
   * is kept apart by its record, which can be done only where that does not break an edition up.
   */
  private static OverrulePlan keepEditionsApart(GroupReader reader, Node one, Node other) {
    for (List<Node> sides : List.of(List.of(one, other), List.of(other, one))) {
      List<Node> records = reader.subjects(FOAF.primaryTopic.asNode(), sides.getFirst(), 2);
      if (records.size() == 1) {
        return standing(List.of(Triple.create(records.getFirst(), DIFFERENT, sides.getLast())));
      }
    }
    return nothing();
  }

  /** Makes a join independent of the evidence for it, if its part has a key of its own. */
  static OverrulePlan confirm(GroupReader reader, ReviewCase.Join join) {
    List<Membership> members = reader.snapshot().memberships(join.entity());
    return standing(
        ownIri(reader, members, join::has)
            .filter(iri -> !iri.equals(join.entity()))
            .map(iri -> Triple.create(iri, SAME, join.entity()))
            .stream()
            .toList());
  }

  /** Parts the headings if their keys differ, which holds for later records too. */
  static OverrulePlan split(GroupReader reader, ReviewCase.Join join) {
    Snapshot snapshot = reader.snapshot();
    List<Membership> members = snapshot.memberships(join.entity());
    Predicate<Membership> stays = Predicate.not(join::has);
    List<List<Triple>> attempts = new ArrayList<>();
    if (join.kind() != Kind.MANIFESTATION) {
      ownIri(reader, members, join::has)
          .flatMap(
              part ->
                  ownIri(reader, members, stays).map(rest -> Triple.create(part, DIFFERENT, rest)))
          .ifPresent(overrule -> attempts.add(List.of(overrule)));
    }
    List<Triple> detachments = new ArrayList<>();
    for (Membership member : members.stream().filter(join::has).toList()) {
      snapshot
          .recordsOf(member)
          .limit(Membership.MOST_COUNTED)
          .forEach(record -> detachments.add(detachment(reader, record, member, join.entity())));
    }
    attempts.add(detachments);
    List<Node> leaving = detachments.stream().map(Triple::getSubject).distinct().toList();
    long main =
        members.stream()
            .filter(stays)
            .max(Comparator.comparingInt(Membership::records))
            .orElseThrow()
            .id();
    // Mentions count here and not records, since a record of the part may also cite the rest.
    Predicate<GroupReader> parted =
        after -> {
          Snapshot now = after.snapshot();
          List<Membership> left =
              after.current(join.entity()).map(now::memberships).orElse(List.of());
          Predicate<Membership> isDetached =
              member ->
                  Observation.KEPT_APART.isIn(member.mention())
                      && leaving.stream().anyMatch(record -> now.isRecordOf(record, member));
          return left.stream().noneMatch(member -> member.id() == main)
              || left.stream().noneMatch(isDetached.or(join::has));
        };
    return new OverrulePlan(attempts, parted, DecisionRefused.Cause.STILL_JOINED);
  }

  /**
   * Records that leave one by one each get an entity of their own. These overrules, which can be
   * written only once those exist, make one of them again.
   */
  static List<Triple> regather(GroupReader after, Decision split) {
    Snapshot snapshot = after.snapshot();
    Node link =
        after.kind(split.other()).equals(Optional.of(Kind.WORK))
            ? Isbdm.workEmbodied
            : Isbdm.agentAssociated;
    Set<Node> strays = new LinkedHashSet<>();
    for (Triple overrule : split.overrules()) {
      Node record = overrule.getSubject();
      Predicate<Membership> isDetached =
          member ->
              Observation.KEPT_APART.isIn(member.mention()) && snapshot.isRecordOf(record, member);
      after.objects(record, FOAF.primaryTopic.asNode(), 1).stream()
          .flatMap(edition -> after.objects(edition, link, MOST_LINKS).stream())
          .filter(entity -> snapshot.memberships(entity).stream().anyMatch(isDetached))
          .forEach(strays::add);
    }
    return strays.stream()
        .skip(1)
        .map(it -> Triple.create(it, SAME, strays.iterator().next()))
        .toList();
  }

  static OverrulePlan takeOut(GroupReader reader, Node record, Node entity) {
    Snapshot snapshot = reader.snapshot();
    List<Triple> detachments =
        snapshot.memberships(entity).stream()
            .filter(member -> snapshot.isRecordOf(record, member))
            .map(member -> detachment(reader, record, member, entity))
            .distinct()
            .toList();
    if (detachments.isEmpty()) {
      throw new DecisionRefused(DecisionRefused.Cause.GONE);
    }
    Node staying = anotherRecord(reader, record, entity);
    // The IRI may go with either side, so what counts is that it no longer has both records.
    Predicate<GroupReader> parted =
        after -> {
          Snapshot now = after.snapshot();
          List<Membership> left = after.current(entity).map(now::memberships).orElse(List.of());
          return !Stream.of(record, staying)
              .allMatch(each -> left.stream().anyMatch(member -> now.isRecordOf(each, member)));
        };
    return new OverrulePlan(List.of(detachments), parted, DecisionRefused.Cause.STILL_JOINED);
  }

  /** One that would stay. The records of one edition leave a work or an expression together. */
  private static Node anotherRecord(GroupReader reader, Node record, Node entity) {
    Set<Node> going = new HashSet<>(Set.of(record));
    if (reader.kind(entity).orElseThrow().tier() > 0) {
      for (Node edition : reader.objects(record, FOAF.primaryTopic.asNode(), 1)) {
        going.addAll(reader.subjects(FOAF.primaryTopic.asNode(), edition, Membership.MOST_COUNTED));
      }
    }
    return reader.snapshot().memberships(entity).stream()
        .sorted(Comparator.comparingInt(member -> -member.records()))
        .flatMap(member -> reader.snapshot().recordsOf(member).limit(going.size() + 1L))
        .filter(other -> !going.contains(other))
        .findFirst()
        .orElseThrow(() -> new DecisionRefused(DecisionRefused.Cause.ONLY_RECORD));
  }

  /** Names the record's own heading, which stays the same when the entity's IRI moves. */
  private static Triple detachment(
      GroupReader reader, Node record, Membership member, Node entity) {
    Mention mention = member.mention();
    return Triple.create(
        record,
        DIFFERENT,
        mention.kind() == Kind.MANIFESTATION
            ? entity
            : reader.iriOf(mention.kind(), mention.keys().getFirst()));
  }

  /** The IRI of the commonest naming key that only this side has. */
  private static Optional<Node> ownIri(
      GroupReader reader, List<Membership> members, Predicate<Membership> side) {
    Map<Node, Integer> uses = new LinkedHashMap<>();
    Set<Node> foreign = new HashSet<>();
    for (Membership member : members) {
      for (Key key : member.mention().keys()) {
        Node iri = reader.iriOf(member.mention().kind(), key);
        if (key.role().names() && side.test(member)) {
          uses.merge(iri, member.records(), Integer::sum);
        } else if (key.role().names()) {
          foreign.add(iri);
        }
      }
    }
    uses.keySet().removeAll(foreign);
    return uses.entrySet().stream().max(Map.Entry.comparingByValue()).map(Map.Entry::getKey);
  }

  private static OverrulePlan standing(List<Triple> overrules) {
    return new OverrulePlan(List.of(overrules), after -> true, DecisionRefused.Cause.GONE);
  }
}
