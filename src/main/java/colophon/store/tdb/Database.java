package colophon.store.tdb;

import it.unimi.dsi.fastutil.HashCommon;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.atlas.lib.tuple.TupleMap;
import org.apache.jena.dboe.base.file.Location;
import org.apache.jena.dboe.trans.bplustree.BPlusTree;
import org.apache.jena.dboe.trans.bplustree.BPlusTreeFactory;
import org.apache.jena.dboe.transaction.txn.TransactionCoordinator;
import org.apache.jena.dboe.transaction.txn.TransactionalBase;
import org.apache.jena.dboe.transaction.txn.TransactionalSystem;
import org.apache.jena.dboe.transaction.txn.journal.Journal;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.TxnType;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.engine.main.QC;
import org.apache.jena.sys.JenaSystem;
import org.apache.jena.tdb2.TDB2;
import org.apache.jena.tdb2.params.StoreParams;
import org.apache.jena.tdb2.params.StoreParamsCodec;
import org.apache.jena.tdb2.solver.OpExecutorTDB2;
import org.apache.jena.tdb2.store.DatasetGraphTDB;
import org.apache.jena.tdb2.store.NodeId;
import org.apache.jena.tdb2.store.QuadTable;
import org.apache.jena.tdb2.store.StoragePrefixesTDB;
import org.apache.jena.tdb2.store.StorageTDB;
import org.apache.jena.tdb2.store.TripleTable;
import org.apache.jena.tdb2.store.nodetupletable.NodeTupleTableConcrete;
import org.apache.jena.tdb2.store.tupletable.TupleIndex;
import org.apache.jena.tdb2.store.tupletable.TupleIndexRecord;
import org.apache.jena.tdb2.sys.SystemTDB;

/** An open generation: TDB2's own dataset, assembled so that the ledger shares its transactions. */
public final class Database implements AutoCloseable {
  public static final String TERM_FILE = "nodes-data.obj";
  public static final String BLOB_FILE = "ledger-data.obj";

  static {
    JenaSystem.init();
  }

  private final Map<BTreeFile, BPlusTree> trees = new EnumMap<>(BTreeFile.class);
  private final TransactionCoordinator coordinator;
  private final TermTable terms;
  private final Ledger ledger;
  private final CommitRecord lastCommit;
  private final OpenCursors cursors = new OpenCursors();
  private final DatasetGraphTDB dataset;
  private final DatasetGraphTDB readOnly;
  private final QuadIndexes quads;
  private final UnionGraph union;

  /** Opens the folder, and finishes a commit that a crash cut short. */
  public Database(Path folder) {
    CommitRecord.recover(folder);
    Location location = Location.create(folder);
    coordinator = new TransactionCoordinator(Journal.create(location));
    Map<BTreeFile, QuadTree> readers = new EnumMap<>(BTreeFile.class);
    BTreeFile.QUADS.forEach(order -> readers.put(order, new QuadTree(join(order, folder), order)));
    terms = new TermTable(join(BTreeFile.TERMS, folder), new AppendFile(folder.resolve(TERM_FILE)));
    ledger = new Ledger(join(BTreeFile.LEDGER, folder), new AppendFile(folder.resolve(BLOB_FILE)));
    lastCommit = new CommitRecord(folder, trees);
    coordinator.addListener(lastCommit);
    coordinator.start();
    quads = new QuadIndexes(terms, readers);
    union = new UnionGraph(quads);
    TransactionalBase transactions = new TransactionalBase(coordinator);
    dataset = assemble(location, transactions, Database::index);
    readOnly =
        assemble(
            location,
            new ReadOnlyTransactions(transactions),
            (order, tree) ->
                new ReadOnlyIndex(
                    "GSPO",
                    order,
                    tree,
                    found -> terms.isWriter() ? cursors.stable(found) : found));
  }

  /** Writes the file that tells stock TDB2 tools which indexes the folder has. */
  public static void describe(Path folder) {
    StoreParamsCodec.write(Location.create(folder), parameters());
  }

  /** The dataset that the store itself reads and writes. */
  public DatasetGraph dataset() {
    return dataset;
  }

  /** The same quads in the same transactions, for code that must not write. */
  public DatasetGraph readOnly() {
    return readOnly;
  }

  public OpenCursors cursors() {
    return cursors;
  }

  /** Adds or deletes a quad, without disturbing those who are reading in this write. */
  public void change(Quad quad, boolean present) {
    cursors.beforeChange();
    quads.noteChange();
    if (present) {
      dataset.add(quad);
    } else {
      dataset.delete(quad);
    }
  }

  public Graph union() {
    return union;
  }

  public Ledger ledger() {
    return ledger;
  }

  /** The graphs that hold the triple. */
  public List<Node> graphsOf(Triple triple) {
    return union.graphsOf(triple);
  }

  /** Every quad, those of one subject together. */
  public Stream<Quad> quads() {
    return Iter.asStream(dataset.getQuadTable().find(Node.ANY, Node.ANY, Node.ANY, Node.ANY));
  }

  /** Whether every quad index holds the same quads. */
  public boolean indexesAgree() {
    return BTreeFile.QUADS.stream()
            .map(quads::tree)
            .mapToLong(Database::checksum)
            .distinct()
            .count()
        == 1;
  }

  private static long checksum(QuadTree tree) {
    int[] columns = "GSPO".chars().map(role -> tree.columnOf((char) role)).toArray();
    long sum = 0;
    for (QuadScan scan = tree.scan(); scan.next(); ) {
      long hash = 0;
      for (int column : columns) {
        hash = HashCommon.murmurHash3(hash + scan.column(column) + 1);
      }
      sum += hash;
    }
    return sum;
  }

  public void beginRead() {
    dataset.begin(TxnType.READ);
  }

  public void endRead() {
    dataset.end();
  }

  public void beginWrite() {
    dataset.begin(TxnType.WRITE);
    terms.beginWrite();
  }

  public void commit() {
    terms.sync();
    ledger.sync();
    dataset.commit();
  }

  /** Rolls back unless the write was committed. */
  public void endWrite() {
    try {
      if (dataset.isInTransaction()) {
        dataset.abort();
      }
      dataset.end();
    } finally {
      terms.endWrite();
      cursors.endWrite();
      lastCommit.endWrite();
    }
  }

  @Override
  public void close() {
    coordinator.shutdown();
    BTreeFile.QUADS.stream().map(trees::get).forEach(BPlusTree::close);
    terms.close();
    ledger.close();
    lastCommit.close();
  }

  private BPlusTree join(BTreeFile tree, Path folder) {
    BPlusTree opened = tree.open(folder);
    coordinator.add(opened);
    trees.put(tree, opened);
    return opened;
  }

  private DatasetGraphTDB assemble(
      Location location,
      TransactionalSystem transactions,
      BiFunction<String, BPlusTree, TupleIndex> indexing) {
    TupleIndex[] indexes =
        BTreeFile.QUADS.stream()
            .map(order -> indexing.apply(order.name(), trees.get(order)))
            .toArray(TupleIndex[]::new);
    TupleIndex[] triples = {unused("SPO", "SPO"), unused("SPO", "POS"), unused("SPO", "OSP")};
    TupleIndex[] prefixes = {unused("GPU", "GPU")};
    DatasetGraphTDB assembled =
        new DatasetGraphTDB(
            location,
            parameters(),
            SystemTDB.getDefaultReorderTransform(),
            new StorageTDB(
                transactions, new TripleTable(triples, terms), new QuadTable(indexes, terms)),
            new StoragePrefixesTDB(transactions, new NodeTupleTableConcrete(3, prefixes, terms)),
            transactions);
    QC.setFactory(assembled.getContext(), OpExecutorTDB2.OpExecFactoryTDB);
    assembled.getContext().set(TDB2.symUnionDefaultGraph, true);
    assembled.getContext().set(QuadIndexes.IN_CONTEXT, quads);
    return assembled;
  }

  private static TupleIndex index(String order, BPlusTree tree) {
    return new TupleIndexRecord(
        order.length(), TupleMap.create("GSPO", order), order, tree.getRecordFactory(), tree);
  }

  /**
   * TDB2 needs tables for its default graph and prefixes. Ours stay empty, so they get no files.
   */
  private static TupleIndex unused(String columns, String order) {
    BPlusTree tree = BPlusTreeFactory.makeMem(2, columns.length() * NodeId.SIZE, 0);
    tree.nonTransactional();
    return new ReadOnlyIndex(columns, order, tree, found -> found);
  }

  private static StoreParams parameters() {
    return StoreParams.builder("colophon")
        .quadIndexes(BTreeFile.QUADS.stream().map(BTreeFile::name).toArray(String[]::new))
        .build();
  }
}
