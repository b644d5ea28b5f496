package colophon.store;

import colophon.infer.Derivation;
import colophon.infer.DerivationFinder;
import colophon.model.Finding;
import colophon.model.Iris;
import colophon.model.Ontology;
import colophon.store.file.Generation;
import colophon.store.group.GroupingEvidence;
import colophon.store.group.MembershipReader;
import colophon.store.history.ChangeLog;
import colophon.store.ledger.FindingTable;
import colophon.store.ledger.LedgerHash;
import colophon.store.ledger.QuadSupport;
import colophon.store.ledger.RecordTable;
import colophon.store.ledger.ReplicaOrigin;
import colophon.store.ledger.StoredStatements;
import colophon.store.tdb.Database;
import colophon.store.tdb.Ledger;
import colophon.store.tdb.LedgerTable;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.Quad;

/** A read transaction on one generation, which it keeps open. */
final class StoreSnapshot implements Snapshot {

  private final Generation generation;
  private final Database database;
  private final Ledger ledger;
  private final Iris iris;
  private final Runnable whenClosed;
  private final boolean insideWrite;
  private int openings = 1;

  /** The generation must be held already. */
  StoreSnapshot(Generation generation, Iris iris, Runnable whenClosed) {
    this.generation = generation;
    this.database = generation.database();
    this.ledger = database.ledger();
    this.iris = generation.iris(iris);
    this.whenClosed = whenClosed;
    insideWrite = database.dataset().isInTransaction();
    if (!insideWrite) {
      database.beginRead();
    }
  }

  StoreSnapshot reopen() {
    openings++;
    return this;
  }

  Generation generation() {
    return generation;
  }

  @Override
  public Iris iris() {
    return iris;
  }

  @Override
  public Ontology ontology() {
    return generation.schema().ontology();
  }

  @Override
  public Optional<Primary> primary() {
    return generation.origin().map(ReplicaOrigin::primary);
  }

  @Override
  public DatasetGraph dataset() {
    return database.readOnly();
  }

  @Override
  public Graph graph() {
    return database.union();
  }

  @Override
  public Statistics statistics() {
    return generation.statistics();
  }

  @Override
  public boolean isDerived(Triple triple) {
    return database.graphsOf(triple).contains(iris.inferredGraph());
  }

  @Override
  public long support(Triple triple) {
    return database.graphsOf(triple).stream()
        .filter(graph -> !iris.derivedGraphs().contains(graph))
        .mapToLong(
            graph -> QuadSupport.read(ledger, LedgerHash.of(Quad.create(graph, triple))).records())
        .sum();
  }

  @Override
  public Optional<Derivation> explain(Triple triple) {
    return new DerivationFinder(generation.schema().rules(), new StoredStatements(database, iris))
        .find(triple);
  }

  @Override
  public Optional<Retirement> retirement(Node iri) {
    return ChangeLog.retirement(ledger, graph(), iris, iri);
  }

  @Override
  public long position() {
    return generation.counters().position;
  }

  @Override
  public Instant modified() {
    return Instant.ofEpochMilli(generation.counters().modified);
  }

  @Override
  public Stream<Change> changes(long after) {
    return ChangeLog.after(ledger, after);
  }

  @Override
  public Optional<StoredRecord> record(String id) {
    return new RecordTable(ledger).stored(LedgerHash.of(id));
  }

  @Override
  public Stream<StoredRecord> records(long after, Instant from, Predicate<String> sources) {
    return new RecordTable(ledger)
        .changed(after, from, sources, generation.counters().recordPosition);
  }

  @Override
  public List<Evidence> evidence(Node entity) {
    return new GroupingEvidence(ledger, iris).headings(entity);
  }

  @Override
  public List<Comparison> comparisons(Node entity) {
    return new GroupingEvidence(ledger, iris).comparisons(entity);
  }

  @Override
  public Stream<Comparison> doubts() {
    return new GroupingEvidence(ledger, iris).doubts();
  }

  @Override
  public List<Membership> memberships(Node entity) {
    return new MembershipReader(ledger, iris).of(entity);
  }

  @Override
  public Stream<Node> recordsOf(Membership membership) {
    return new MembershipReader(ledger, iris).records(membership);
  }

  @Override
  public boolean isRecordOf(Node record, Membership membership) {
    return new MembershipReader(ledger, iris).has(membership, record);
  }

  @Override
  public List<Quad> overrules() {
    return ledger.all(LedgerTable.OVERRULE).map(row -> ledger.read(row).quad()).toList();
  }

  @Override
  public Stream<Finding> findings() {
    return FindingTable.all(ledger);
  }

  @Override
  public List<Finding> findings(Node focus) {
    return FindingTable.at(ledger, focus);
  }

  @Override
  public void close() {
    if (--openings == 0) {
      whenClosed.run();
      if (!insideWrite) {
        database.endRead();
      }
      generation.release();
    }
  }
}
