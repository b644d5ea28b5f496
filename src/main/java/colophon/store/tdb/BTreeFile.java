package colophon.store.tdb;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.UUID;
import org.apache.jena.dboe.base.block.BlockMgr;
import org.apache.jena.dboe.base.block.BlockMgrFactory;
import org.apache.jena.dboe.base.file.BufferChannel;
import org.apache.jena.dboe.base.file.FileFactory;
import org.apache.jena.dboe.base.file.FileSet;
import org.apache.jena.dboe.base.file.Location;
import org.apache.jena.dboe.base.record.Record;
import org.apache.jena.dboe.base.record.RecordFactory;
import org.apache.jena.dboe.sys.Names;
import org.apache.jena.dboe.sys.SystemIndex;
import org.apache.jena.dboe.trans.bplustree.BPlusTree;
import org.apache.jena.dboe.trans.bplustree.BPlusTreeFactory;
import org.apache.jena.dboe.trans.bplustree.BPlusTreeParams;
import org.apache.jena.dboe.trans.bplustree.rewriter.BPlusTreeRewriter;
import org.apache.jena.dboe.transaction.txn.ComponentId;

/**
 * The B+trees of a generation. A catalogue has few graphs, so one index that starts with the graph
 * is enough, where stock TDB2 has three.
 */
public enum BTreeFile {
  SPOG("SPOG", 24, 32, 0),
  POSG("POSG", 21, 32, 0),
  OSPG("OSPG", 23, 32, 0),
  GSPO("GSPO", 11, 32, 0),
  TERMS("nodes", 50, 16, Long.BYTES),
  LEDGER("ledger", 90, Ledger.KEY_BYTES, Long.BYTES);

  /** TDB2 takes the first of two indexes that fit a pattern equally well. */
  static final List<BTreeFile> QUADS = List.of(SPOG, POSG, OSPG, GSPO);

  private final String file;
  private final int component;
  private final int keyBytes;
  private final int valueBytes;

  BTreeFile(String file, int component, int keyBytes, int valueBytes) {
    this.file = file;
    this.component = component;
    this.keyBytes = keyBytes;
    this.valueBytes = valueBytes;
  }

  /** Writes the tree with full pages, from this many records in key order. */
  public void pack(Path folder, long count, Iterator<Record> sorted) {
    if (count / (SystemIndex.BlockSize / (keyBytes + valueBytes) - 1) >= Integer.MAX_VALUE) {
      throw new Disk.StoreFileException(
          new IOException(
              "the index " + file + " would need more than the 2^31 pages that TDB2 can number"));
    }
    // Twice over, since another tree may be packed at the same time.
    Disk.requireSpace(folder, 2 * count * (keyBytes + valueBytes));
    RecordFactory records = new RecordFactory(keyBytes, valueBytes);
    FileSet files = files(folder);
    BufferChannel state = FileFactory.createBufferChannel(files, Names.extBptState);
    BlockMgr branches = blocks(files, Names.extBptTree);
    // A page fault costs more than a write, so the leaves are not mapped while they are filled.
    String leafFile = files.filename(Names.extBptRecords);
    BlockMgr leaves = BlockMgrFactory.createStdFileNoCache(leafFile, SystemIndex.BlockSize);
    try {
      int order = BPlusTreeParams.calcOrder(SystemIndex.BlockSize, records);
      BPlusTreeRewriter.packIntoBPlusTree(
          sorted, new BPlusTreeParams(order, records), records, state, branches, leaves);
    } finally {
      branches.close();
      leaves.close();
      state.close();
    }
    Disk.run(() -> padToSegment(leafFile));
  }

  /** TDB2 maps whole segments, and would otherwise lengthen the file when it is read. */
  private static void padToSegment(String name) throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(name, "rw")) {
      file.setLength(
          Math.ceilDiv(file.length(), SystemIndex.SegmentSize) * SystemIndex.SegmentSize);
    }
  }

  BPlusTree open(Path folder) {
    return BPlusTreeFactory.createBPTree(
        ComponentId.alloc(file, new UUID(0, 0), component),
        files(folder),
        new RecordFactory(keyBytes, valueBytes));
  }

  /** The small file that says where the root is. */
  Path stateFile(Path folder) {
    return folder.resolve(file + "." + Names.extBptState);
  }

  private FileSet files(Path folder) {
    return new FileSet(Location.create(folder), file);
  }

  private static BlockMgr blocks(FileSet files, String extension) {
    return BlockMgrFactory.create(
        files,
        extension,
        SystemIndex.BlockSize,
        SystemIndex.BlockReadCacheSize,
        SystemIndex.BlockWriteCacheSize);
  }
}
