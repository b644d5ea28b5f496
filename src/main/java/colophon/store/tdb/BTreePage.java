package colophon.store.tdb;

import it.unimi.dsi.fastutil.HashCommon;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.apache.jena.dboe.base.block.BlockType;

/**
 * A page of a TDB2 quad index, read in place in the mapped file. A leaf's keys are quads. A branch
 * has one child more than keys, and no quad under a child is greater than the key of that number.
 */
public final class BTreePage {
  public static final int COLUMNS = 4;

  private static final int COUNT_BITS = 24;
  private static final int LEAF = -1;

  private final int id;
  private final ByteBuffer bytes;
  private final int keysAt;
  private final int childrenAt;

  private BTreePage(int id, ByteBuffer bytes, int keysAt, int childrenAt) {
    this.id = id;
    this.bytes = bytes;
    this.keysAt = keysAt;
    this.childrenAt = childrenAt;
  }

  /** It starts with its type and count, then has room for its keys, and then its children. */
  static BTreePage branch(int id, ByteBuffer bytes, int mostKeys) {
    return new BTreePage(id, bytes, Integer.BYTES, Integer.BYTES + mostKeys * COLUMNS * Long.BYTES);
  }

  /** It starts with its count, and a link that TDB2 no longer keeps true. */
  static BTreePage leaf(int id, ByteBuffer bytes) {
    return new BTreePage(id, bytes, 2 * Integer.BYTES, LEAF);
  }

  /** The page's number among the branches, or among the leaves. Later pages have greater ones. */
  public int id() {
    return id;
  }

  /** A hash of a branch's keys and children. */
  public long checksum() {
    long sum = childId(count());
    for (int slot = 0; slot < count(); slot++) {
      sum = HashCommon.murmurHash3(sum + childId(slot)) + Arrays.hashCode(key(slot));
    }
    return sum;
  }

  public boolean isLeaf() {
    return childrenAt == LEAF;
  }

  public int count() {
    return bytes.getInt(0) & ((1 << COUNT_BITS) - 1);
  }

  public long column(int slot, int column) {
    return bytes.getLong(keysAt + (slot * COLUMNS + column) * Long.BYTES);
  }

  /** The first slot that is not before the prefix, or the first that is past it. */
  public int search(long[] prefix, int length, boolean past) {
    int low = 0;
    int high = count();
    while (low < high) {
      int middle = (low + high) >>> 1;
      int order = compare(middle, prefix, length);
      if (order < 0 || (past && order == 0)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  boolean isAboveLeaves() {
    return bytes.getInt(0) >>> COUNT_BITS == BlockType.BPTREE_LEAF.id();
  }

  public int childId(int slot) {
    return bytes.getInt(childrenAt + slot * Integer.BYTES);
  }

  /** Compares the first columns of a key with the given ones. */
  int compare(int slot, long[] prefix, int length) {
    for (int column = 0; column < length; column++) {
      long value = column(slot, column);
      if (value != prefix[column]) {
        return Long.compareUnsigned(value, prefix[column]);
      }
    }
    return 0;
  }

  long[] key(int slot) {
    long[] key = new long[COLUMNS];
    Arrays.setAll(key, column -> column(slot, column));
    return key;
  }
}
