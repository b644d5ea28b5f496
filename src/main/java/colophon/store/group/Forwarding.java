package colophon.store.group;

import colophon.model.Iris;
import colophon.model.Isbdm;
import colophon.model.Lrm;
import colophon.model.Mention;
import colophon.model.Ontology;
import colophon.store.ledger.LedgerHash;
import colophon.store.tdb.BlobDecoder;
import colophon.store.tdb.BlobEncoder;
import colophon.store.tdb.Ledger;
import colophon.store.tdb.LedgerTable;
import colophon.store.tdb.LedgerWriter;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.vocabulary.RDFS;

/**
 * Carries what users have said of a thing over to the thing that it was merged into. Their own
 * statement stays as they wrote it. A copy stands in {@link Iris#mergedGraph()} for as long as the
 * merge does.
 *
 * <p>An IRI counts as merged while no group has it and exactly one group has the key that it was
 * made from. That depends on the records alone, and not on the order in which they came.
 */
public final class Forwarding {
  /**
   * A thing has one of each of these, or is the only one to have it, so a copy would be a fault.
   */
  private static final Set<Node> NOT_COPIED =
      Stream.of(
              RDFS.Nodes.label,
              Isbdm.unitaryStructure,
              Lrm.isRealizedThrough,
              Lrm.realizes,
              Lrm.isExemplifiedBy,
              Lrm.exemplifies,
              Lrm.hasAppellation,
              Lrm.isAppellationOf,
              Lrm.assigned,
              Lrm.wasAssignedBy,
              Lrm.isDerivationExpressionOf,
              Lrm.hasDerivationExpression,
              Lrm.hasReproductionManifestation,
              Lrm.isReproductionManifestationOf,
              Lrm.hasReproductionItem,
              Lrm.isReproductionItemOf)
          .flatMap(property -> Ontology.standard().subProperties(property).stream())
          .collect(Collectors.toUnmodifiableSet());

  private Forwarding() {}

  /** The minted paths that a user's statement is about. An overrule has none. */
  public static List<String> pathsIn(Iris iris, Quad quad) {
    if (Overrules.isOverrule(iris, quad.asTriple())) {
      return List.of();
    }
    return Stream.of(quad.getSubject(), quad.getObject())
        .filter(node -> Overrules.isMinted(iris, node))
        .flatMap(node -> iris.pathOf(node).stream())
        .distinct()
        .toList();
  }

  /** The paths that a member's group has, or that its keys would give. */
  public static Stream<String> pathsOf(GroupMember member) {
    Mention mention = member.claim().mention();
    return Stream.concat(
        Stream.of(member.path()),
        mention.keys().stream()
            .filter(key -> key.role().names())
            .map(key -> MentionClaim.pathOf(mention.kind(), key.id())));
  }

  /**
   * What the path has been merged into, if anything.
   *
   * @param groups the paths of the members that have it among their {@link #pathsOf}
   */
  public static Optional<String> successor(String path, Set<String> groups) {
    return groups.size() == 1 && !groups.contains(path)
        ? groups.stream().findFirst()
        : Optional.empty();
  }

  /** The statement with each merged IRI replaced; empty if there is nothing to copy. */
  public static Optional<Quad> copy(
      Iris iris, Quad quad, Function<String, Optional<String>> successor) {
    UnaryOperator<Node> now =
        node ->
            Overrules.isMinted(iris, node)
                ? iris.pathOf(node).flatMap(successor).map(iris::resolve).orElse(node)
                : node;
    Node subject = now.apply(quad.getSubject());
    Node object = now.apply(quad.getObject());
    Quad copy = Quad.create(iris.mergedGraph(), subject, quad.getPredicate(), object);
    return copy.asTriple().equals(quad.asTriple())
            || subject.equals(object)
            || NOT_COPIED.contains(quad.getPredicate())
        ? Optional.empty()
        : Optional.of(copy);
  }

  /** Keeps the statement and its copy under each of its paths. */
  public static void save(LedgerWriter rows, Iris iris, Quad quad, Optional<Quad> copy) {
    BlobEncoder out = new BlobEncoder().quad(quad).flag(copy.isPresent());
    copy.ifPresent(out::quad);
    for (String path : pathsIn(iris, quad)) {
      rows.put(
          LedgerTable.FORWARD, LedgerHash.of(path), LedgerHash.of(quad).first(), out.toBytes());
    }
  }

  /** Takes the statement out of the ledger, and returns the copy that it had. */
  public static Optional<Quad> remove(Ledger ledger, Iris iris, Quad quad) {
    Optional<Quad> copy = Optional.empty();
    long hash = LedgerHash.of(quad).first();
    for (String path : pathsIn(iris, quad)) {
      copy =
          ledger.read(LedgerTable.FORWARD, LedgerHash.of(path), hash).flatMap(Forwarding::copyIn);
      ledger.remove(LedgerTable.FORWARD, LedgerHash.of(path), hash);
    }
    return copy;
  }

  /** What users have said of the path. */
  public static List<Quad> statementsAbout(Ledger ledger, String path) {
    return ledger
        .rows(LedgerTable.FORWARD, LedgerHash.of(path))
        .map(row -> ledger.read(row).quad())
        .toList();
  }

  private static Optional<Quad> copyIn(BlobDecoder row) {
    row.quad();
    return row.flag() ? Optional.of(row.quad()) : Optional.empty();
  }
}
