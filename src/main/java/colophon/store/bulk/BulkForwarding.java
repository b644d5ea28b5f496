package colophon.store.bulk;

import colophon.model.Iris;
import colophon.store.group.Forwarding;
import colophon.store.group.GroupMember;
import colophon.store.tdb.LedgerWriter;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Quad;

/** Makes the copies of {@link Forwarding} in a rebuild. */
final class BulkForwarding {
  private final Iris iris;
  private final Set<Quad> statements = new HashSet<>();

  /** For each path that users have spoken of, the groups that have it or its key. */
  private final Map<String, Set<String>> groups = new HashMap<>();

  BulkForwarding(Iris iris) {
    this.iris = iris;
  }

  void noteWritten(Quad quad) {
    for (String path : Forwarding.pathsIn(iris, quad)) {
      statements.add(quad);
      groups.computeIfAbsent(path, unused -> new HashSet<>());
    }
  }

  void noteGrouped(GroupMember member) {
    if (!groups.isEmpty()) {
      Forwarding.pathsOf(member)
          .map(groups::get)
          .filter(Objects::nonNull)
          .forEach(paths -> paths.add(member.path()));
    }
  }

  /** Called once all is grouped. */
  void addCopies(AssertedQuads asserted, LedgerWriter rows) {
    for (Quad statement : statements) {
      Optional<Quad> copy = Forwarding.copy(iris, statement, this::successor);
      Forwarding.save(rows, iris, statement, copy);
      copy.ifPresent(quad -> asserted.add(quad, false));
    }
  }

  /** Whether the node is only an old name, of which users' statements remain. */
  boolean isMerged(Node node) {
    return !groups.isEmpty() && iris.pathOf(node).flatMap(this::successor).isPresent();
  }

  private Optional<String> successor(String path) {
    return Forwarding.successor(path, groups.getOrDefault(path, Set.of()));
  }
}
