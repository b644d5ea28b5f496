package colophon.store.tdb;

import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.Objects;
import java.util.zip.CRC32;
import org.apache.jena.dboe.base.file.Location;
import org.apache.jena.dboe.sys.Names;
import org.apache.jena.dboe.trans.bplustree.BPTStateMgr;
import org.apache.jena.dboe.trans.bplustree.BPlusTree;
import org.apache.jena.dboe.transaction.txn.Transaction;
import org.apache.jena.dboe.transaction.txn.TransactionException;
import org.apache.jena.dboe.transaction.txn.TransactionListener;
import org.apache.jena.dboe.transaction.txn.journal.Journal;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The roots of every B+tree after the newest commit, in a file that TDB2's tools know nothing of.
 *
 * <p>TDB2's journal is not enough. A stock tool that opens the folder after a crash finishes the
 * commit in the trees that it knows, which leaves out the ledger, and then empties the journal.
 * This record is written when a commit's pages are on disk and before any root moves, and it stays.
 * So a tree that is behind it can always be brought forward.
 */
final class CommitRecord implements TransactionListener, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(CommitRecord.class);
  private static final String FILE = "last-commit";

  /** A tree's state is its root, and then how many branches and leaves it has ever had. */
  private static final int STATE_BYTES = 3 * Long.BYTES;

  private static final int BYTES = BTreeFile.values().length * STATE_BYTES + Long.BYTES;

  private final Map<BTreeFile, BPlusTree> trees;
  private final RandomAccessFile file;
  private boolean inDoubt;

  /** Follows the commits of these trees, which must be all of them. */
  CommitRecord(Path folder, Map<BTreeFile, BPlusTree> trees) {
    this.trees = trees;
    this.file = Disk.get(() -> new RandomAccessFile(folder.resolve(FILE).toFile(), "rw"));
  }

  /** Puts right what a crash left in the folder, before its trees are opened. */
  static void recover(Path folder) {
    dropTornJournal(folder);
    Path path = folder.resolve(FILE);
    byte[] saved = Files.exists(path) ? Disk.get(() -> Files.readAllBytes(path)) : new byte[0];
    ByteBuffer states = ByteBuffer.wrap(saved);
    // If the record itself was cut short, no root has moved since the commit before it.
    if (saved.length != BYTES || states.getLong(BYTES - Long.BYTES) != checksum(saved)) {
      return;
    }
    for (BTreeFile tree : BTreeFile.values()) {
      byte[] committed = new byte[STATE_BYTES];
      states.get(committed);
      Path stateFile = tree.stateFile(folder);
      // Every change copies the root, so the count of branches tells which state is the newer.
      if (branches(Disk.get(() -> Files.readAllBytes(stateFile))) < branches(committed)) {
        LOG.debug("Finishing the last commit in {}", stateFile);
        Disk.run(
            () ->
                Files.write(
                    stateFile, committed, StandardOpenOption.WRITE, StandardOpenOption.SYNC));
      }
    }
  }

  @Override
  public void notifyPrepareFinish(Transaction transaction) {
    inDoubt = true;
    save();
  }

  @Override
  public void notifyCommitFinish(Transaction transaction) {
    if (transaction.isWriteTxn()) {
      inDoubt = false;
    }
  }

  /** Takes back a commit that TDB2 rolled back, before the next write uses its pages again. */
  void endWrite() {
    if (inDoubt) {
      save();
      inDoubt = false;
    }
  }

  @Override
  public void close() {
    Disk.run(file::close);
  }

  private void save() {
    ByteBuffer states = ByteBuffer.allocate(BYTES);
    for (BTreeFile tree : BTreeFile.values()) {
      BPTStateMgr state = Objects.requireNonNull(trees.get(tree)).getStateManager();
      states
          .putLong(state.getRoot())
          .putLong(state.getNodeBlocksLimit())
          .putLong(state.getRecordsBlocksLimit());
    }
    states.putLong(checksum(states.array()));
    Disk.run(
        () -> {
          file.seek(0);
          file.write(states.array());
          file.getFD().sync();
        });
  }

  /**
   * TDB2 writes a journal entry in two parts, and will not open a folder where a kill came between
   * them. The journal holds one commit and its mark comes last, so a torn one has committed
   * nothing.
   */
  private static void dropTornJournal(Path folder) {
    if (folder.resolve(Names.journalFile).toFile().length() == 0) {
      return;
    }
    Journal journal = Journal.create(Location.create(folder));
    try {
      journal.entries().forEachRemaining(entry -> {});
    } catch (TransactionException torn) {
      LOG.debug("Discarding a commit that never reached the journal", torn);
      journal.reset();
    } finally {
      journal.close();
    }
  }

  private static long branches(byte[] state) {
    return state.length < STATE_BYTES ? 0 : ByteBuffer.wrap(state).getLong(Long.BYTES);
  }

  private static long checksum(byte[] saved) {
    CRC32 sum = new CRC32();
    sum.update(saved, 0, BYTES - Long.BYTES);
    return sum.getValue();
  }
}
