package colophon.review;

import colophon.model.Isbdm;
import colophon.model.Kind;
import colophon.model.Lrm;
import colophon.store.Membership;
import colophon.store.Snapshot;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.vocabulary.FOAF;
import org.apache.jena.vocabulary.RDF;

/**
 * The doubtful cases of a store, kept in memory. Nothing is done when the store is written: each
 * request first looks at the entities that the change log names, for a limited time.
 */
final class CaseIndex {
  /** After more changes than this, looking at everything again is as quick. */
  private static final int MOST_CHANGES = 200_000;

  private static final int MOST_CASES = 20_000;
  private static final int MOST_LINKS = 50;

  /** The cases, by the entity at which each was found. */
  private final Map<Node, List<ReviewCase>> found = new HashMap<>();

  private final Set<Node> waiting = new LinkedHashSet<>();
  private DuplicateAgentFinder agents = new DuplicateAgentFinder();
  private Set<Quad> overrules = Set.of();
  private String epoch = "";
  private long position;
  private List<ReviewCase> ordered = List.of();

  /** How many entities have yet to be looked at. */
  int waiting() {
    return waiting.size();
  }

  /** The cases in order, as far as they are known after this much more work. */
  List<ReviewCase> cases(Snapshot snapshot, String storesEpoch, Duration allowed) {
    long deadline = System.nanoTime() + allowed.toNanos();
    GroupReader reader = new GroupReader(snapshot);
    Set<Quad> present = new HashSet<>(snapshot.overrules());
    boolean changed = snapshot.position() != position || !storesEpoch.equals(epoch);
    if (!storesEpoch.equals(epoch) || snapshot.position() - position > MOST_CHANGES) {
      startAgain(reader);
    } else if (changed) {
      follow(reader, present);
    }
    epoch = storesEpoch;
    position = snapshot.position();
    overrules = present;
    for (Iterator<Node> next = waiting.iterator(); next.hasNext(); ) {
      changed = true;
      Node entity = next.next();
      List<ReviewCase> cases = examine(reader, entity);
      if (!cases.isEmpty()) {
        found.put(entity, cases);
      }
      next.remove();
      if (System.nanoTime() - deadline >= 0) {
        break;
      }
    }
    if (changed) {
      ordered = order();
    }
    return ordered;
  }

  private void startAgain(GroupReader reader) {
    found.clear();
    waiting.clear();
    agents = new DuplicateAgentFinder();
    reader.snapshot().doubts().forEach(doubt -> waiting.add(doubt.entity()));
    for (Node type : List.of(Lrm.Agent, Lrm.Work)) {
      waiting.addAll(reader.subjects(RDF.Nodes.type, type, Integer.MAX_VALUE));
    }
    // An edition of one record has no join to doubt.
    Set<Node> described = new HashSet<>();
    reader.snapshot().graph().stream(Node.ANY, FOAF.primaryTopic.asNode(), Node.ANY)
        .map(Triple::getObject)
        .filter(topic -> !described.add(topic))
        .forEach(waiting::add);
  }

  private void follow(GroupReader reader, Set<Quad> present) {
    Set<Node> changed = new HashSet<>();
    reader.snapshot().changes(position).forEach(change -> changed.add(change.entity()));
    Stream.concat(present.stream(), overrules.stream())
        .filter(quad -> present.contains(quad) != overrules.contains(quad))
        .flatMap(quad -> Stream.of(quad.getSubject(), quad.getObject()))
        .forEach(end -> changed.add(reader.current(end).orElse(end)));
    for (Node link :
        List.of(
            FOAF.primaryTopic.asNode(), Isbdm.workEmbodied, Lrm.realizes, Lrm.wasCreatedByWork)) {
      List.copyOf(changed).forEach(it -> changed.addAll(reader.objects(it, link, MOST_LINKS)));
    }
    changed.forEach(agents::forget);
    waiting.addAll(changed);
    found.forEach(
        (origin, cases) -> {
          if (cases.stream().anyMatch(it -> it.entities().stream().anyMatch(changed::contains))) {
            waiting.add(origin);
          }
        });
    found.keySet().removeIf(waiting::contains);
  }

  private List<ReviewCase> examine(GroupReader reader, Node entity) {
    Kind kind = reader.kind(entity).orElse(Kind.FAMILY);
    if (kind != Kind.AGENT && kind != Kind.WORK && kind != Kind.MANIFESTATION) {
      return List.of();
    }
    Snapshot snapshot = reader.snapshot();
    List<Membership> members = snapshot.memberships(entity);
    if (members.isEmpty()) {
      return List.of();
    }
    List<ReviewCase> cases = new ArrayList<>(SuspectJoinFinder.in(reader, entity, members));
    if (kind == Kind.AGENT) {
      cases.addAll(agents.add(reader, entity));
      if (snapshot.graph().contains(entity, RDF.Nodes.type, Lrm.Person)) {
        cases.addAll(DuplicateWorkFinder.among(reader, entity));
      }
    } else {
      snapshot.comparisons(entity).stream()
          .filter(doubt -> !doubt.isJoined())
          .forEach(doubt -> cases.add(reader.pair(entity, doubt.other(), doubt.reasons())));
      cases.addAll(DuplicateAgentFinder.rivals(reader, members));
    }
    return cases;
  }

  /** A pair that was found in two ways is listed once, with the reasons that say most for it. */
  private List<ReviewCase> order() {
    Comparator<ReviewCase> strongest =
        Comparator.comparingInt(ReviewCase::score).thenComparing(it -> it.reasons().toString());
    return found.values().stream()
        .flatMap(List::stream)
        .collect(Collectors.toMap(ReviewCase::key, it -> it, BinaryOperator.maxBy(strongest)))
        .values()
        .stream()
        .sorted(ReviewCase.order())
        .limit(MOST_CASES)
        .toList();
  }
}
