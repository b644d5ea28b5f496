package colophon.store.bulk;

import colophon.model.Iris;
import colophon.store.group.Forwarding;
import colophon.store.group.GroupMember;
import colophon.store.ledger.LedgerHash;
import colophon.store.pack.ScratchBlobs;
import colophon.store.pack.ScratchMap;
import colophon.store.pack.ScratchSpace;
import colophon.store.tdb.BlobDecoder;
import colophon.store.tdb.BlobEncoder;
import colophon.store.tdb.LedgerWriter;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Quad;

/** Makes the copies of {@link Forwarding} in a rebuild. */
final class BulkForwarding {
  private static final long NO_GROUP = -2;
  private static final long SEVERAL_GROUPS = -3;

  private final Iris iris;
  private final ScratchBlobs statements;
  private final ScratchMap seen;

  /**
   * By the hash of each path that users have spoken of: the one group that has it or its key, as an
   * address among {@link #paths}.
   */
  private final ScratchMap groups;

  private final ScratchBlobs paths;

  BulkForwarding(Iris iris, ScratchSpace scratch) {
    this.iris = iris;
    statements = new ScratchBlobs(scratch);
    seen = new ScratchMap(scratch);
    groups = new ScratchMap(scratch);
    paths = new ScratchBlobs(scratch);
  }

  /** Called before any member is noted. */
  void noteWritten(Quad quad) {
    List<String> about = Forwarding.pathsIn(iris, quad);
    if (!about.isEmpty() && seen.add(LedgerHash.of(quad).first())) {
      statements.add(new BlobEncoder().quad(quad));
      about.forEach(path -> groups.put(LedgerHash.of(path), NO_GROUP));
    }
  }

  void noteGrouped(GroupMember member) {
    if (!groups.isEmpty()) {
      Forwarding.pathsOf(member).forEach(path -> note(LedgerHash.of(path), member.path()));
    }
  }

  /** Called once all is grouped. */
  void addCopies(AssertedQuads asserted, LedgerWriter rows) {
    statements.stream()
        .map(BlobDecoder::quad)
        .forEach(
            statement -> {
              Optional<Quad> copy = Forwarding.copy(iris, statement, this::successor);
              Forwarding.save(rows, iris, statement, copy);
              copy.ifPresent(quad -> asserted.add(quad, false));
            });
  }

  /** Whether the node is only an old name, of which users' statements remain. */
  boolean isMerged(Node node) {
    return !groups.isEmpty() && iris.pathOf(node).flatMap(this::successor).isPresent();
  }

  private Optional<String> successor(String path) {
    long group = groups.get(LedgerHash.of(path));
    return group < 0 ? Optional.empty() : Forwarding.successor(path, Set.of(paths.text(group)));
  }

  private void note(long path, String group) {
    long known = groups.get(path);
    if (known == NO_GROUP) {
      groups.put(path, paths.addText(group));
    } else if (known >= 0 && !paths.text(known).equals(group)) {
      groups.put(path, SEVERAL_GROUPS);
    }
  }
}
