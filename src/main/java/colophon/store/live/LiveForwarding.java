package colophon.store.live;

import colophon.model.Iris;
import colophon.store.group.Forwarding;
import colophon.store.group.GroupMember;
import colophon.store.group.Overrules;
import colophon.store.history.ChangeLog;
import colophon.store.ledger.LedgerHash;
import colophon.store.ledger.QuadSupport;
import colophon.store.tdb.Ledger;
import colophon.store.tdb.LedgerTable;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Quad;

/** Keeps the copies that {@link Forwarding} makes true during one write. */
final class LiveForwarding {
  private final Ledger ledger;
  private final Iris iris;
  private final Map<String, Optional<String>> successors = new HashMap<>();
  private final Set<Node> concerned = new LinkedHashSet<>();

  LiveForwarding(Ledger ledger, Iris iris) {
    this.ledger = ledger;
    this.iris = iris;
  }

  /** Called once the groups are settled. */
  void apply(LiveGroups groups, LiveQuads quads) {
    Set<Quad> statements = new LinkedHashSet<>(quads.writtenAboutMinted());
    if (ledger.all(LedgerTable.FORWARD).findAny().isPresent()) {
      Set<String> paths = new LinkedHashSet<>();
      groups.forEachChange(
          (was, is) ->
              Stream.concat(was.stream(), is.stream())
                  .flatMap(Forwarding::pathsOf)
                  .forEach(paths::add));
      paths.forEach(path -> statements.addAll(Forwarding.statementsAbout(ledger, path)));
    }
    for (Quad statement : statements) {
      Optional<Quad> old = Forwarding.remove(ledger, iris, statement);
      Optional<Quad> copy = Optional.empty();
      if (QuadSupport.isWritten(ledger, statement)) {
        copy = Forwarding.copy(iris, statement, this::successor);
        Forwarding.save(ledger, iris, statement, copy);
      }
      if (!copy.equals(old)) {
        old.ifPresent(quad -> quads.state(quad, -1));
        copy.ifPresent(quad -> quads.state(quad, 1));
      }
      Forwarding.pathsIn(iris, statement).forEach(path -> concerned.add(iris.resolve(path)));
    }
  }

  /** The nodes that may have become merged, or have ceased to be. */
  Set<Node> concerned() {
    return concerned;
  }

  /** Whether the node is only an old name, of which users' statements remain. */
  boolean isMerged(Node node) {
    return Overrules.isMinted(iris, node)
        && iris.pathOf(node)
            .filter(
                path -> ledger.rows(LedgerTable.FORWARD, LedgerHash.of(path)).findAny().isPresent())
            .flatMap(this::successor)
            .isPresent();
  }

  private Optional<String> successor(String path) {
    return successors.computeIfAbsent(
        path,
        unused ->
            ChangeLog.hasGroup(ledger, path)
                ? Optional.empty()
                : Forwarding.successor(
                    path,
                    GroupMember.withKey(ledger, path).stream()
                        .filter(member -> Forwarding.pathsOf(member).anyMatch(path::equals))
                        .map(GroupMember::path)
                        .collect(Collectors.toSet())));
  }
}
