package colophon.store.tdb;

import org.jspecify.annotations.Nullable;

/** A cursor over the quads that start with a prefix. It must be finished before the next write. */
public final class QuadScan {
  private final QuadTree tree;
  private final BTreePage root;
  private final long[] prefix;
  private final int length;

  /** A leaf, once the scan has started. */
  private BTreePage page;

  private int slot;

  /** The nearest key above the leaf, after which the next leaf starts. */
  private @Nullable BTreePage bound;

  private int boundSlot;

  /** Only the first {@code length} columns of the prefix count. */
  public QuadScan(QuadTree tree, BTreePage root, long[] prefix, int length) {
    this.tree = tree;
    this.root = root;
    this.prefix = prefix;
    this.length = length;
    this.page = root;
  }

  /** Moves to the next quad, and says whether there is one. */
  public boolean next() {
    if (!page.isLeaf()) {
      descend(prefix, length, false);
    }
    while (slot >= page.count()) {
      if (bound == null || bound.compare(boundSlot, prefix, length) > 0) {
        return false;
      }
      descend(bound.key(boundSlot), BTreePage.COLUMNS, true);
    }
    return page.compare(slot, prefix, length) == 0 && ++slot > 0;
  }

  /** A column of the quad that {@link #next} moved to. */
  public long column(int column) {
    return page.column(slot - 1, column);
  }

  /** Goes on from the first quad that starts with this key, or else with a greater one. */
  public QuadScan from(long... key) {
    descend(key, key.length, false);
    return this;
  }

  /** Goes on after every quad that starts with this key. */
  public QuadScan after(long... key) {
    descend(key, key.length, true);
    return this;
  }

  private void descend(long[] key, int columns, boolean past) {
    bound = null;
    page = root;
    slot = page.search(key, columns, past);
    while (!page.isLeaf()) {
      if (slot < page.count()) {
        bound = page;
        boundSlot = slot;
      }
      page = tree.child(page, slot);
      slot = page.search(key, columns, past);
    }
  }
}
