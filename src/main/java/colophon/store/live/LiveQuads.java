package colophon.store.live;

import colophon.infer.StatementSource;
import colophon.model.Iris;
import colophon.store.file.Generation;
import colophon.store.group.Forwarding;
import colophon.store.group.Overrules;
import colophon.store.ledger.LedgerHash;
import colophon.store.ledger.QuadSupport;
import colophon.store.ledger.StoreCounters;
import colophon.store.ledger.StoredStatements;
import colophon.store.tdb.Disk;
import colophon.store.tdb.Ledger;
import colophon.store.tdb.LedgerTable;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.vocabulary.RDF;

/**
 * The quads during one write. It keeps their support and the counts true, and notes what changed.
 */
final class LiveQuads extends StoredStatements implements StatementSource.Editable {
  private static final int WRITES_BETWEEN_CHECKS = 256;

  /** What that many writes can copy, at a page of each index apiece and more. */
  private static final long BYTES_BETWEEN_CHECKS = WRITES_BETWEEN_CHECKS * 8 * 8192;

  private final Generation generation;
  private final Iris iris;
  private final StoreCounters counters;

  /** The net changes. True is for what came, false for what went. */
  private final Map<Quad, Boolean> quads = new LinkedHashMap<>();

  private final Map<Triple, Boolean> triples = new LinkedHashMap<>();
  private final Map<Triple, Boolean> assertions = new LinkedHashMap<>();

  /** Triples that stopped being asserted at some moment, whatever they were at the start. */
  private final Set<Triple> withdrawn = new LinkedHashSet<>();

  private long writes;
  private boolean overrulesChanged;
  private final Set<Quad> writtenAboutMinted = new LinkedHashSet<>();

  LiveQuads(Generation generation, Iris iris, StoreCounters counters) {
    super(generation.database(), iris);
    this.generation = generation;
    this.iris = iris;
    this.counters = counters;
  }

  /** Changes the number of records that state the quad. */
  void state(Quad quad, long change) {
    support(quad, old -> new QuadSupport(old.records() + change, old.written()));
  }

  /** Adds or takes away a user's word for the quad. */
  void write(Quad quad, boolean written) {
    support(quad, old -> new QuadSupport(old.records(), written));
  }

  /** The statements about minted IRIs that a user has added or deleted. */
  Set<Quad> writtenAboutMinted() {
    return writtenAboutMinted;
  }

  boolean hasChangedOverrules() {
    return overrulesChanged;
  }

  boolean hasWritten() {
    return writes > 0;
  }

  Collection<Triple> newlyAsserted() {
    return assertions.entrySet().stream()
        .filter(Map.Entry::getValue)
        .map(Map.Entry::getKey)
        .toList();
  }

  Collection<Triple> noLongerAsserted() {
    return withdrawn.stream().filter(triple -> !isAsserted(triple)).toList();
  }

  Set<Triple> changedTriples() {
    return triples.keySet();
  }

  Map<Quad, Boolean> changedQuads() {
    return quads;
  }

  @Override
  public boolean derive(Triple triple) {
    boolean absent = !database.union().contains(triple);
    if (absent) {
      store(Quad.create(inferred, triple), true);
      noteTriple(triple, true);
    }
    return absent;
  }

  @Override
  public boolean retract(Triple triple) {
    boolean derived = database.graphsOf(triple).contains(inferred);
    if (derived) {
      store(Quad.create(inferred, triple), false);
      noteTriple(triple, false);
    }
    return derived;
  }

  private void support(Quad quad, UnaryOperator<QuadSupport> change) {
    Ledger ledger = database.ledger();
    List<Node> graphs = database.graphsOf(quad.asTriple());
    QuadSupport old =
        graphs.contains(quad.getGraph())
            ? QuadSupport.read(ledger, LedgerHash.of(quad))
            : QuadSupport.NONE;
    QuadSupport now = change.apply(old);
    if (now.records() < 0) {
      throw new StaleMappingException();
    }
    if (now.equals(old)) {
      return;
    }
    beforeWriting();
    if (now.needsRow()) {
      now.save(ledger, LedgerHash.of(quad));
    } else if (old.needsRow()) {
      LedgerHash hash = LedgerHash.of(quad);
      ledger.remove(LedgerTable.SUPPORT, hash.first(), hash.second());
    }
    if (now.written() != old.written()) {
      noteWritten(quad, now.written());
    }
    if (old.equals(QuadSupport.NONE)) {
      add(quad, graphs);
    } else if (now.equals(QuadSupport.NONE)) {
      remove(quad, graphs);
    }
  }

  private void noteWritten(Quad quad, boolean written) {
    StoreCounters.count(counters.written, quad.getGraph(), written ? 1 : -1);
    if (!Forwarding.pathsIn(iris, quad).isEmpty()) {
      writtenAboutMinted.add(quad);
    }
    if (Overrules.isOverrule(iris, quad.asTriple())) {
      overrulesChanged = true;
      if (written) {
        Overrules.save(database.ledger(), quad);
      } else {
        LedgerHash hash = LedgerHash.of(quad);
        database.ledger().remove(LedgerTable.OVERRULE, hash.first(), hash.second());
      }
    }
  }

  private void add(Quad quad, List<Node> graphs) {
    Triple triple = quad.asTriple();
    store(quad, true);
    if (graphs.isEmpty()) {
      noteTriple(triple, true);
      note(assertions, triple, true);
    } else if (graphs.contains(inferred)) {
      store(Quad.create(inferred, triple), false);
      note(assertions, triple, true);
    }
  }

  private void remove(Quad quad, List<Node> graphs) {
    store(quad, false);
    if (graphs.size() == 1) {
      noteTriple(quad.asTriple(), false);
      note(assertions, quad.asTriple(), false);
      withdrawn.add(quad.asTriple());
    }
  }

  private void store(Quad quad, boolean present) {
    beforeWriting();
    database.change(quad, present);
    StoreCounters.count(counters.graphs, quad.getGraph(), present ? 1 : -1);
    note(quads, quad, present);
  }

  private void noteTriple(Triple triple, boolean present) {
    StoreCounters.count(counters.properties, triple.getPredicate(), present ? 1 : -1);
    if (triple.getPredicate().equals(RDF.Nodes.type)) {
      StoreCounters.count(counters.classes, triple.getObject(), present ? 1 : -1);
    }
    note(triples, triple, present);
  }

  private void beforeWriting() {
    if (writes++ % WRITES_BETWEEN_CHECKS == 0) {
      Disk.requireSpace(generation.folder(), BYTES_BETWEEN_CHECKS);
    }
  }

  /** Changes alternate, so a second one undoes the first. */
  private static <T> void note(Map<T, Boolean> changes, T key, boolean present) {
    if (changes.remove(key) == null) {
      changes.put(key, present);
    }
  }
}
