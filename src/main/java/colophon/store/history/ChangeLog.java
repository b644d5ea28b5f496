package colophon.store.history;

import colophon.model.Iris;
import colophon.model.Ontology;
import colophon.store.Change;
import colophon.store.Retirement;
import colophon.store.group.Overrules;
import colophon.store.ledger.LedgerHash;
import colophon.store.ledger.StoreCounters;
import colophon.store.pack.ScratchMap;
import colophon.store.pack.ScratchSpace;
import colophon.store.tdb.BlobDecoder;
import colophon.store.tdb.BlobEncoder;
import colophon.store.tdb.Ledger;
import colophon.store.tdb.LedgerTable;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongPredicate;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Quad;

/** Logs what a commit did to each entity, and what became of the IRIs that it retired. */
public final class ChangeLog {
  private final Ledger ledger;
  private final Iris iris;
  private final StoreCounters counters;
  private final Graph now;
  private final Predicate<Node> wasLiving;
  private final RecordMoves moves;
  private final SuccessorFinder successors;
  private final Visits logged;
  private final Visits seenBlanks;

  /** A set of nodes, by their hashes. */
  private record Visits(LongPredicate has, LongPredicate put) {
    static Visits in(Optional<ScratchSpace> scratch) {
      if (scratch.isPresent()) {
        ScratchMap onDisk = new ScratchMap(scratch.get());
        return new Visits(onDisk::containsKey, onDisk::add);
      }
      LongSet onHeap = new LongOpenHashSet();
      return new Visits(onHeap::contains, onHeap::add);
    }

    boolean contains(Node node) {
      return has.test(LedgerHash.of(node).first());
    }

    boolean add(Node node) {
      return put.test(LedgerHash.of(node).first());
    }
  }

  /**
   * Starts the entries of one commit.
   *
   * @param now the union of the graphs after it
   * @param scratch where a rebuild keeps track of the nodes that it has logged
   */
  public ChangeLog(
      Ledger ledger,
      Iris iris,
      StoreCounters counters,
      Graph now,
      Predicate<Node> wasLiving,
      RecordMoves moves,
      Optional<ScratchSpace> scratch) {
    this.ledger = ledger;
    this.iris = iris;
    this.counters = counters;
    this.now = now;
    this.wasLiving = wasLiving;
    this.moves = moves;
    this.logged = Visits.in(scratch);
    this.seenBlanks = Visits.in(scratch);
    this.successors = new SuccessorFinder(ledger, iris, moves);
  }

  /** Whether something is said of the node, other than which group it belongs in. */
  public static boolean isLiving(Graph graph, Iris iris, Node node) {
    return Iter.anyMatch(
        graph.find(node, Node.ANY, Node.ANY), triple -> !Overrules.isOverrule(iris, triple));
  }

  public static Stream<Change> after(Ledger ledger, long position) {
    return ledger
        .from(LedgerTable.LOG, Math.max(position, 0) + 1)
        .map(
            row -> {
              BlobDecoder in = ledger.read(row);
              return new Change(
                  row.first(),
                  Instant.ofEpochMilli(in.number()),
                  Change.Type.valueOf(in.text()),
                  in.node(),
                  in.flag() ? in.node() : null);
            });
  }

  /** Follows merges to their end. */
  public static Optional<Retirement> retirement(Ledger ledger, Graph graph, Iris iris, Node iri) {
    Set<Node> seen = new HashSet<>();
    Node at = iri;
    while (true) {
      Optional<BlobDecoder> fate = fateOf(ledger, at);
      Optional<Node> successor = fate.filter(BlobDecoder::flag).map(BlobDecoder::node);
      // Users' own statements about a merged entity do not bring its IRI back. Only a group does.
      boolean merged = successor.isPresent() && !hasGroup(ledger, iris, iris.ownerOf(at));
      if (!merged && (isLiving(graph, iris, at) || (fate.isEmpty() && seen.isEmpty()))) {
        return seen.isEmpty() ? Optional.empty() : Optional.of(new Retirement(at));
      }
      if (successor.isEmpty() || !seen.add(at)) {
        return Optional.of(new Retirement(null));
      }
      at = successor.get();
    }
  }

  /** Gives a successor to an IRI that was retired without one. */
  public static void redirect(Ledger ledger, Node retired, Node successor) {
    if (fateOf(ledger, retired).filter(fate -> !fate.flag()).isPresent()) {
      LedgerHash hash = LedgerHash.of(retired);
      ledger.put(
          LedgerTable.RETIRED,
          hash.first(),
          hash.second(),
          withOptional(new BlobEncoder(), Optional.of(successor)));
    }
  }

  private static Optional<BlobDecoder> fateOf(Ledger ledger, Node iri) {
    LedgerHash hash = LedgerHash.of(iri);
    return ledger.read(LedgerTable.RETIRED, hash.first(), hash.second());
  }

  public static boolean hasGroup(Ledger ledger, String path) {
    return ledger.rows(LedgerTable.GROUP, LedgerHash.of(path)).findAny().isPresent();
  }

  private static boolean hasGroup(Ledger ledger, Iris iris, Node entity) {
    return iris.pathOf(entity).filter(path -> hasGroup(ledger, path)).isPresent();
  }

  /** The subject, and a blank object too, since what it belongs to has changed. */
  public static Stream<Node> nodesChangedBy(Quad quad) {
    return quad.getObject().isBlank()
        ? Stream.of(quad.getSubject(), quad.getObject())
        : Stream.of(quad.getSubject());
  }

  /** Notes that statements about the node came or went. */
  public void changed(Node subject) {
    if (subject.isBlank()) {
      changedBlank(subject);
      return;
    }
    Node owner = iris.ownerOf(subject);
    if (!owner.equals(subject)
        && !isLiving(now, iris, subject)
        && (hadGroup(owner)
            || fateOf(ledger, subject).isEmpty()
            || hasGroup(ledger, iris, owner))) {
      retire(subject);
    }
    log(owner);
  }

  /** A blank node belongs to whatever leads to it, and stands for itself if nothing does. */
  private void changedBlank(Node start) {
    if (seenBlanks.contains(start)) {
      return;
    }
    Function<Node, List<Node>> parents =
        node ->
            node.isBlank() && !seenBlanks.contains(node)
                ? now.find(Node.ANY, Node.ANY, node).mapWith(Triple::getSubject).toList()
                : List.of();
    Set<Node> above = Ontology.reach(start, parents);
    List<Node> tops = above.stream().filter(node -> parents.apply(node).isEmpty()).toList();
    // A ring of blank nodes has no top.
    (tops.isEmpty() ? above : tops)
        .stream().filter(node -> !seenBlanks.contains(node)).map(iris::ownerOf).forEach(this::log);
    above.stream().filter(Node::isBlank).forEach(seenBlanks::add);
  }

  private void log(Node entity) {
    if (!logged.add(entity)) {
      return;
    }
    boolean living = isLiving(now, iris, entity);
    boolean lived = wasLiving.test(entity);
    if (lived
        && ((hadGroup(entity) && !hasGroup(ledger, iris, entity))
            || (!living && fateOf(ledger, entity).isEmpty()))) {
      retire(entity);
    }
    // A retired IRI is logged again whenever users' statements about it change.
    Optional<Node> successor = retirement(ledger, now, iris, entity).map(Retirement::successor);
    if (successor.isPresent()) {
      append(Change.Type.MERGED, entity, successor);
    } else if (living) {
      append(lived ? Change.Type.UPDATED : Change.Type.CREATED, entity, successor);
    } else {
      append(Change.Type.DELETED, entity, successor);
    }
  }

  private boolean hadGroup(Node entity) {
    return iris.pathOf(entity).filter(moves::hadGroup).isPresent();
  }

  private void retire(Node iri) {
    Optional<Node> successor = successors.of(iri).filter(next -> isLiving(now, iris, next));
    LedgerHash hash = LedgerHash.of(iri);
    ledger.put(
        LedgerTable.RETIRED,
        hash.first(),
        hash.second(),
        withOptional(new BlobEncoder(), successor));
  }

  private void append(Change.Type type, Node entity, Optional<Node> target) {
    BlobEncoder out = new BlobEncoder().number(counters.modified).text(type.name()).node(entity);
    ledger.put(LedgerTable.LOG, ++counters.position, 0, withOptional(out, target));
  }

  private static byte[] withOptional(BlobEncoder out, Optional<Node> node) {
    out.flag(node.isPresent());
    node.ifPresent(out::node);
    return out.toBytes();
  }
}
