package colophon.store.history;

import colophon.cluster.key.Observation;
import colophon.cluster.key.TextFolding;
import colophon.model.Iris;
import colophon.model.Key;
import colophon.model.Kind;
import colophon.model.Mention;
import colophon.store.group.GroupMember;
import colophon.store.tdb.Ledger;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.apache.jena.graph.Node;

/**
 * Works out what a minted IRI has become, when grouping no longer gives it to anything. An IRI
 * follows its records: it leads to the group that has the most of them now.
 */
final class SuccessorFinder {
  /** For a hub such as London, this many records of each heading decide. */
  private static final int MOST_RECORDS = 200;

  /** A record that drops one subject or place for another has not renamed the first. */
  private static final Set<Kind> RENAMED_BY_CORRECTION =
      EnumSet.of(Kind.WORK, Kind.EXPRESSION, Kind.AGENT, Kind.FAMILY);

  private static final double ALIKE = 0.6;
  private static final int MOST_REMEMBERED = 10_000;

  private final Ledger ledger;
  private final Iris iris;
  private final RecordMoves moves;
  private final Map<String, Optional<String>> known = new HashMap<>();

  SuccessorFinder(Ledger ledger, Iris iris, RecordMoves moves) {
    this.ledger = ledger;
    this.iris = iris;
    this.moves = moves;
  }

  /** A nomen follows its owner, if the new owner has it too; the caller checks that. */
  Optional<Node> of(Node retired) {
    if (known.size() >= MOST_REMEMBERED) {
      known.clear();
    }
    Node owner = iris.ownerOf(retired);
    return iris.pathOf(owner)
        .flatMap(path -> known.computeIfAbsent(path, this::ofPath))
        .map(path -> iris.resolve(path + retired.getURI().substring(owner.getURI().length())));
  }

  private Optional<String> ofPath(String path) {
    List<GroupMember> former = moves.formerMembers(path);
    if (former.isEmpty() || ChangeLog.hasGroup(ledger, path)) {
      return Optional.empty();
    }
    Map<String, Long> records = new TreeMap<>();
    for (GroupMember member : former) {
      Optional<GroupMember> same = GroupMember.find(ledger, member.claim().id());
      moves
          .formerRecordsOf(member.claim().id())
          .limit(MOST_RECORDS)
          .forEach(
              record ->
                  same.or(() -> counterpart(member, record))
                      .ifPresent(now -> records.merge(now.path(), 1L, Long::sum)));
    }
    return records.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .or(() -> soleGroupWithKey(path));
  }

  /** What the record now has in the place of a mention that it no longer makes. */
  private Optional<GroupMember> counterpart(GroupMember gone, long record) {
    Kind kind = gone.claim().mention().kind();
    List<GroupMember> after = ofKind(moves.after(record), kind);
    List<GroupMember> before = ofKind(moves.before(record), kind);
    List<GroupMember> came = notIn(after, before);
    Comparator<GroupMember> byLikeness =
        Comparator.comparingDouble((GroupMember now) -> likeness(gone, now))
            .thenComparing(GroupMember::path);
    Optional<GroupMember> alike =
        came.stream().max(byLikeness).filter(now -> likeness(gone, now) >= ALIKE);
    if (alike.isEmpty() && isMain(gone)) {
      return after.stream().filter(SuccessorFinder::isMain).findFirst();
    }
    boolean replaced =
        RENAMED_BY_CORRECTION.contains(kind)
            && paths(came).size() == 1
            && paths(notIn(before, after)).size() == 1;
    return alike
        .or(() -> replaced ? Optional.of(came.getFirst()) : Optional.empty())
        .or(() -> after.stream().max(byLikeness).filter(now -> likeness(gone, now) >= 1));
  }

  /** One for equal labels or a shared key, and two for both. Else by the letters in common. */
  private static double likeness(GroupMember one, GroupMember other) {
    Mention was = one.claim().mention();
    Mention is = other.claim().mention();
    Set<String> keys = namingKeys(was).collect(Collectors.toSet());
    String label = TextFolding.name(was.label());
    String theirs = TextFolding.name(is.label());
    double longer = Math.max(1, Math.max(label.length(), theirs.length()));
    double letters =
        label.equals(theirs)
            ? 1
            : 1 - LevenshteinDistance.getDefaultInstance().apply(label, theirs) / longer;
    boolean shortened = label.startsWith(theirs + " ") || theirs.startsWith(label + " ");
    return (namingKeys(is).anyMatch(keys::contains) ? 1 : 0)
        + (shortened ? Math.max(ALIKE, letters) : letters);
  }

  /** A heading that keeps the old one among its keys, as when dates are added. */
  private Optional<String> soleGroupWithKey(String path) {
    Set<String> groups = paths(GroupMember.withKey(ledger, path));
    return groups.size() == 1 ? groups.stream().findFirst() : Optional.empty();
  }

  private static boolean isMain(GroupMember member) {
    return Observation.EMBODIED.isIn(member.claim().mention());
  }

  private static Stream<String> namingKeys(Mention mention) {
    return mention.keys().stream().filter(key -> key.role().names()).map(Key::id);
  }

  private static List<GroupMember> ofKind(List<GroupMember> members, Kind kind) {
    return members.stream().filter(member -> member.claim().mention().kind() == kind).toList();
  }

  private static List<GroupMember> notIn(List<GroupMember> members, List<GroupMember> others) {
    Set<String> paths = paths(others);
    return members.stream().filter(member -> !paths.contains(member.path())).toList();
  }

  private static Set<String> paths(List<GroupMember> members) {
    return members.stream().map(GroupMember::path).collect(Collectors.toSet());
  }
}
