package colophon.store.tdb;

import org.apache.jena.dboe.transaction.txn.Transaction;
import org.apache.jena.dboe.transaction.txn.TransactionCoordinator;
import org.apache.jena.dboe.transaction.txn.TransactionCoordinatorState;
import org.apache.jena.dboe.transaction.txn.TransactionInfo;
import org.apache.jena.dboe.transaction.txn.TransactionalSystem;
import org.apache.jena.query.ReadWrite;
import org.apache.jena.query.TxnType;

/** The store's transactions, as programs see them: they can neither start a write nor end one. */
final class ReadOnlyTransactions implements TransactionalSystem {
  private final TransactionalSystem shared;

  ReadOnlyTransactions(TransactionalSystem shared) {
    this.shared = shared;
  }

  /** A transaction that might be promoted starts as a reader, and stays one. */
  @Override
  public void begin(TxnType type) {
    if (type == TxnType.WRITE) {
      throw ReadOnlyIndex.refusal();
    }
    shared.begin(TxnType.READ);
  }

  @Override
  public boolean promote(Promote mode) {
    return false;
  }

  @Override
  public void commit() {
    ofReader().commit();
  }

  @Override
  public void commitPrepare() {
    ofReader().commitPrepare();
  }

  @Override
  public void commitExec() {
    ofReader().commitExec();
  }

  @Override
  public void abort() {
    ofReader().abort();
  }

  @Override
  public void end() {
    ofReader().end();
  }

  @Override
  public TransactionCoordinatorState detach() {
    return ofReader().detach();
  }

  @Override
  public void attach(TransactionCoordinatorState state) {
    ofReader().attach(state);
  }

  @Override
  public ReadWrite transactionMode() {
    return shared.transactionMode();
  }

  @Override
  public TxnType transactionType() {
    return shared.transactionType();
  }

  @Override
  public boolean isInTransaction() {
    return shared.isInTransaction();
  }

  @Override
  public TransactionCoordinator getTxnMgr() {
    return shared.getTxnMgr();
  }

  @Override
  public TransactionInfo getTransactionInfo() {
    return shared.getTransactionInfo();
  }

  @Override
  public Transaction getThreadTransaction() {
    return shared.getThreadTransaction();
  }

  private TransactionalSystem ofReader() {
    if (shared.transactionMode() == ReadWrite.WRITE) {
      throw ReadOnlyIndex.refusal();
    }
    return shared;
  }
}
