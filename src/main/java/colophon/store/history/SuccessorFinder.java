package colophon.store.history;

import colophon.model.Iris;
import colophon.model.Key;
import colophon.model.Kind;
import colophon.store.group.GroupMember;
import colophon.store.group.MentionClaim;
import colophon.store.tdb.Ledger;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;

/** Works out what a minted IRI has become, when grouping no longer gives it to anything. */
final class SuccessorFinder {
  private final Ledger ledger;
  private final Iris iris;
  private final Function<String, List<GroupMember>> formerMembers;

  SuccessorFinder(Ledger ledger, Iris iris, Function<String, List<GroupMember>> formerMembers) {
    this.ledger = ledger;
    this.iris = iris;
    this.formerMembers = formerMembers;
  }

  /** A nomen follows its owner, if the new owner has it too; the caller checks that. */
  Optional<Node> of(Node retired) {
    Node owner = iris.ownerOf(retired);
    return iris.pathOf(owner)
        .flatMap(this::ofPath)
        .map(path -> iris.resolve(path + retired.getURI().substring(owner.getURI().length())));
  }

  private Optional<String> ofPath(String path) {
    List<GroupMember> former = formerMembers.apply(path);
    if (former.isEmpty()) {
      return Optional.empty();
    }
    return whereTheyWent(former)
        .or(() -> soleGroupWithKey(path))
        .or(
            () ->
                former.stream()
                    .flatMap(member -> withMovedScope(member).stream())
                    .sorted()
                    .findFirst());
  }

  /** The same claims, now in another group. */
  private Optional<String> whereTheyWent(List<GroupMember> former) {
    return former.stream()
        .flatMap(member -> GroupMember.find(ledger, member.claim().id()).stream())
        .map(GroupMember::path)
        .sorted()
        .findFirst();
  }

  /** A corrected heading that keeps the old one among its keys, as when dates are added. */
  private Optional<String> soleGroupWithKey(String path) {
    List<String> groups =
        GroupMember.withKey(ledger, path).stream().map(GroupMember::path).distinct().toList();
    return groups.size() == 1 ? Optional.of(groups.getFirst()) : Optional.empty();
  }

  /** Something named within a thing that moved, such as an expression whose work was merged. */
  private Optional<String> withMovedScope(GroupMember member) {
    Kind kind = member.claim().mention().kind();
    Key key = member.claim().mention().keys().getFirst();
    String[] parts = key.text().split(" ", 2);
    boolean scoped =
        parts.length == 2
            && Stream.of(Kind.values())
                .anyMatch(
                    scope -> scope.tier() < kind.tier() && parts[0].startsWith(scope.path() + "/"));
    return (scoped ? ofPath(parts[0]) : Optional.<String>empty())
        .map(scope -> Key.of(key.role(), parts[1]).within(scope))
        .flatMap(moved -> soleGroupWithKey(MentionClaim.pathOf(kind, moved.id())));
  }
}
