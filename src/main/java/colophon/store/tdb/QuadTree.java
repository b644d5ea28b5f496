package colophon.store.tdb;

import org.apache.jena.dboe.trans.bplustree.BPlusTree;
import org.jspecify.annotations.Nullable;

/**
 * One quad index, read as term numbers. TDB2's own iterator decodes a path of pages for each
 * look-up, and makes objects for each quad. Threads share this, each in its own transaction.
 */
public final class QuadTree {
  private static final int CACHED = 1 << 13;

  private final BPlusTree tree;
  private final String order;

  /** A page is a window on the file, and is never out of date, so a race here costs only a miss. */
  private final @Nullable BTreePage[] branches = new BTreePage[CACHED];

  private final @Nullable BTreePage[] leaves = new BTreePage[CACHED];

  QuadTree(BPlusTree tree, BTreeFile order) {
    this.tree = tree;
    this.order = order.name();
  }

  /** Where S, P, O or G stands in a key. */
  public int columnOf(char role) {
    return order.indexOf(role);
  }

  /** The quads whose first columns are these. */
  public QuadScan scan(long... prefix) {
    return new QuadScan(this, root(), prefix, prefix.length);
  }

  /** The root that this thread's transaction sees. */
  public BTreePage root() {
    return branch(tree.getRootId());
  }

  public BTreePage child(BTreePage parent, int slot) {
    int id = parent.childId(slot);
    return parent.isAboveLeaves() ? leaf(id) : branch(id);
  }

  public BTreePage branch(int id) {
    BTreePage page = branches[id & (CACHED - 1)];
    if (page == null || page.id() != id) {
      page =
          BTreePage.branch(
              id,
              tree.getNodeManager().getBlockMgr().getRead(id).getByteBuffer(),
              tree.getParams().getMaxRec());
      branches[id & (CACHED - 1)] = page;
    }
    return page;
  }

  public BTreePage leaf(int id) {
    BTreePage page = leaves[id & (CACHED - 1)];
    if (page == null || page.id() != id) {
      page = BTreePage.leaf(id, tree.getRecordsMgr().getBlockMgr().getRead(id).getByteBuffer());
      leaves[id & (CACHED - 1)] = page;
    }
    return page;
  }
}
