package colophon.store.tdb;

import it.unimi.dsi.fastutil.HashCommon;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.atlas.lib.tuple.TupleMap;
import org.apache.jena.dboe.base.file.Location;
import org.apache.jena.dboe.trans.bplustree.BPlusTree;
import org.apache.jena.dboe.trans.bplustree.BPlusTreeFactory;
import org.apache.jena.dboe.transaction.txn.TransactionCoordinator;
import org.apache.jena.dboe.transaction.txn.TransactionalBase;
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

  private final List<BPlusTree> quadTrees = new ArrayList<>();
  private final TransactionCoordinator coordinator;
  private final TermTable terms;
  private final Ledger ledger;
  private final DatasetGraphTDB dataset;
  private final QuadIndexes quads;
  private final UnionGraph union;

  /** Opens the folder, and finishes a commit that a crash cut short. */
  public Database(Path folder) {
    Location location = Location.create(folder);
    coordinator = new TransactionCoordinator(Journal.create(location));
    TupleIndex[] indexes = new TupleIndex[BTreeFile.QUADS.size()];
    Map<BTreeFile, QuadTree> trees = new EnumMap<>(BTreeFile.class);
    for (int i = 0; i < indexes.length; i++) {
      quadTrees.add(join(BTreeFile.QUADS.get(i), folder));
      indexes[i] = index("GSPO", BTreeFile.QUADS.get(i).name(), quadTrees.get(i));
      trees.put(BTreeFile.QUADS.get(i), new QuadTree(quadTrees.get(i), BTreeFile.QUADS.get(i)));
    }
    terms = new TermTable(join(BTreeFile.TERMS, folder), new AppendFile(folder.resolve(TERM_FILE)));
    ledger = new Ledger(join(BTreeFile.LEDGER, folder), new AppendFile(folder.resolve(BLOB_FILE)));
    coordinator.start();

    TransactionalBase transactions = new TransactionalBase(coordinator);
    TupleIndex[] triples = {unused("SPO", "SPO"), unused("SPO", "POS"), unused("SPO", "OSP")};
    TupleIndex[] prefixes = {unused("GPU", "GPU")};
    dataset =
        new DatasetGraphTDB(
            location,
            parameters(),
            SystemTDB.getDefaultReorderTransform(),
            new StorageTDB(
                transactions, new TripleTable(triples, terms), new QuadTable(indexes, terms)),
            new StoragePrefixesTDB(transactions, new NodeTupleTableConcrete(3, prefixes, terms)),
            transactions);
    QC.setFactory(dataset.getContext(), OpExecutorTDB2.OpExecFactoryTDB);
    dataset.getContext().set(TDB2.symUnionDefaultGraph, true);
    quads = new QuadIndexes(terms, trees);
    dataset.getContext().set(QuadIndexes.IN_CONTEXT, quads);
    union = new UnionGraph(quads);
  }

  /** Writes the file that tells stock TDB2 tools which indexes the folder has. */
  public static void describe(Path folder) {
    StoreParamsCodec.write(Location.create(folder), parameters());
  }

  public DatasetGraph dataset() {
    return dataset;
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
    }
  }

  @Override
  public void close() {
    coordinator.shutdown();
    quadTrees.forEach(BPlusTree::close);
    terms.close();
    ledger.close();
  }

  private BPlusTree join(BTreeFile tree, Path folder) {
    BPlusTree opened = tree.open(folder);
    coordinator.add(opened);
    return opened;
  }

  private static TupleIndex index(String columns, String order, BPlusTree tree) {
    return new TupleIndexRecord(
        columns.length(), TupleMap.create(columns, order), order, tree.getRecordFactory(), tree);
  }

  /**
   * TDB2 needs tables for its default graph and prefixes. Ours stay empty, so they get no files.
   */
  private static TupleIndex unused(String columns, String order) {
    BPlusTree tree = BPlusTreeFactory.makeMem(2, columns.length() * NodeId.SIZE, 0);
    tree.nonTransactional();
    return index(columns, order, tree);
  }

  private static StoreParams parameters() {
    return StoreParams.builder("colophon")
        .quadIndexes(BTreeFile.QUADS.stream().map(BTreeFile::name).toArray(String[]::new))
        .build();
  }
}
