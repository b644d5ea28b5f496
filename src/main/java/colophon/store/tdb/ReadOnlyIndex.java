package colophon.store.tdb;

import java.util.Collection;
import java.util.Iterator;
import java.util.function.UnaryOperator;
import org.apache.jena.atlas.lib.tuple.Tuple;
import org.apache.jena.atlas.lib.tuple.TupleMap;
import org.apache.jena.dboe.trans.bplustree.BPlusTree;
import org.apache.jena.shared.UpdateDeniedException;
import org.apache.jena.tdb2.store.NodeId;
import org.apache.jena.tdb2.store.tupletable.TupleIndexRecord;

/** One of TDB2's indexes, as programs see it through a snapshot. */
final class ReadOnlyIndex extends TupleIndexRecord {
  private final UnaryOperator<Iterator<Tuple<NodeId>>> steadied;

  /** Each iterator is passed through {@code steadied}. */
  ReadOnlyIndex(
      String columns,
      String order,
      BPlusTree tree,
      UnaryOperator<Iterator<Tuple<NodeId>>> steadied) {
    super(columns.length(), TupleMap.create(columns, order), order, tree.getRecordFactory(), tree);
    this.steadied = steadied;
  }

  static UpdateDeniedException refusal() {
    return new UpdateDeniedException("a snapshot is read-only: use Store.write");
  }

  @Override
  protected Iterator<Tuple<NodeId>> performFind(Tuple<NodeId> pattern) {
    return steadied.apply(super.performFind(pattern));
  }

  @Override
  public Iterator<Tuple<NodeId>> all() {
    return steadied.apply(super.all());
  }

  @Override
  protected void performAdd(Tuple<NodeId> tuple) {
    throw refusal();
  }

  @Override
  protected void performDelete(Tuple<NodeId> tuple) {
    throw refusal();
  }

  @Override
  public void addAll(Collection<Tuple<NodeId>> tuples) {
    throw refusal();
  }

  @Override
  public void deleteAll(Collection<Tuple<NodeId>> tuples) {
    throw refusal();
  }

  @Override
  public void clear() {
    throw refusal();
  }

  /** The tree is the store's, and outlives any snapshot. */
  @Override
  public void close() {}
}
