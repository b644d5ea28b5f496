package colophon.store.group;

import colophon.cluster.key.Traits;
import colophon.model.Iris;
import colophon.model.Key;
import colophon.model.Kind;
import colophon.model.Mention;
import colophon.store.Comparison;
import colophon.store.Snapshot;
import colophon.store.ledger.RecordTable;
import colophon.store.tdb.Ledger;
import colophon.store.tdb.LedgerTable;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;

/** Reads from the ledger why things were grouped as they were. */
public record GroupingEvidence(Ledger ledger, Iris iris) {
  private static final int MOST_RECORDS = 20;

  /** The group's headings. Records that give the same heading are listed under one. */
  public List<Snapshot.Evidence> headings(Node entity) {
    Map<Mention, Set<Node>> headings = new LinkedHashMap<>();
    RecordTable records = new RecordTable(ledger);
    for (GroupMember member : members(entity)) {
      if (member.claim().mention().seeks()) {
        continue;
      }
      Set<Node> making =
          headings.computeIfAbsent(heading(member.claim().mention()), key -> new LinkedHashSet<>());
      ledger
          .rows(LedgerTable.USE, member.claim().id())
          .limit(MOST_RECORDS - making.size())
          .flatMap(row -> records.any(row.second()).stream())
          .forEach(record -> making.add(iris.record(record.id())));
    }
    return headings.entrySet().stream()
        .map(each -> new Snapshot.Evidence(each.getKey(), List.copyOf(each.getValue())))
        .toList();
  }

  public List<Comparison> comparisons(Node entity) {
    return members(entity).stream().flatMap(this::comparisons).toList();
  }

  /** Both groups keep a doubtful pair, and the one with the lesser IRI gives it here. */
  public Stream<Comparison> doubts() {
    return ledger
        .all(LedgerTable.DOUBT)
        .flatMap(row -> GroupMember.find(ledger, row.first()).stream())
        .flatMap(this::comparisons)
        .filter(pair -> pair.entity().getURI().compareTo(pair.other().getURI()) < 0);
  }

  private List<GroupMember> members(Node entity) {
    return iris.pathOf(entity).map(path -> GroupMember.inGroup(ledger, path)).orElse(List.of());
  }

  private Stream<Comparison> comparisons(GroupMember member) {
    Kind kind = member.claim().mention().kind();
    return member.verdicts().stream()
        .map(
            verdict ->
                new Comparison(
                    iris.resolve(member.path()),
                    iris.resolve(MentionClaim.pathOf(kind, verdict.otherId())),
                    verdict.heading(),
                    verdict.otherHeading(),
                    verdict.assessment().reasons().stream()
                        .map(it -> new Comparison.Ground(it.name(), it.weight(), it.words()))
                        .toList()));
  }

  /** The mention without what is its record's alone, and without the keys that only propose. */
  private static Mention heading(Mention mention) {
    Map<String, String> traits = new HashMap<>(mention.traits());
    traits.keySet().removeIf(trait -> !Traits.isFact(trait));
    return new Mention(
        mention.kind(),
        mention.keys().stream()
            .filter(key -> key.role().names() || key.role() == Key.Role.ALIAS)
            .toList(),
        traits,
        mention.established(),
        mention.rank(),
        mention.label(),
        mention.accessPoint());
  }
}
