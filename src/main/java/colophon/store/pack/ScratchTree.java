package colophon.store.pack;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A sorted map from strings to longs in the scratch space. It is a treap. */
public final class ScratchTree {
  private static final int KEY = 0;
  private static final int VALUE = 1;
  private static final int LEFT = 2;
  private static final int RIGHT = 3;
  private static final int WIDTH = 4;

  /** A link is the cell that holds a node's address. This one holds the root's. */
  private static final long ROOT = 0;

  private static final long NONE = 0;

  private final LongArray cells;
  private final ScratchBlobs keys;

  public ScratchTree(ScratchSpace scratch) {
    cells = new LongArray(scratch);
    keys = new ScratchBlobs(scratch);
    cells.resize(1);
  }

  /** The key's value, or {@link ScratchMap#ABSENT}. */
  public long get(String key) {
    long node = cells.get(linkTo(key));
    return node == NONE ? ScratchMap.ABSENT : cells.get(node + VALUE);
  }

  public void put(String key, long value) {
    insert(ROOT, key, value);
  }

  /** Returns the value that the key had, or {@link ScratchMap#ABSENT}. */
  public long remove(String key) {
    long link = linkTo(key);
    long node = cells.get(link);
    if (node == NONE) {
      return ScratchMap.ABSENT;
    }
    cells.set(link, join(cells.get(node + LEFT), cells.get(node + RIGHT)));
    return cells.get(node + VALUE);
  }

  /** The entries whose keys start so, in order. The map may change while they are read. */
  public Stream<Map.Entry<String, Long>> startingWith(String prefix) {
    return Stream.iterate(ceiling(prefix), Objects::nonNull, last -> ceiling(last.getKey() + '\0'))
        .takeWhile(entry -> entry.getKey().startsWith(prefix));
  }

  private Map.@Nullable Entry<String, Long> ceiling(String key) {
    Map.Entry<String, Long> found = null;
    for (long node = cells.get(ROOT); node != NONE; ) {
      String own = keyOf(node);
      if (own.compareTo(key) >= 0) {
        found = Map.entry(own, cells.get(node + VALUE));
        node = cells.get(node + LEFT);
      } else {
        node = cells.get(node + RIGHT);
      }
    }
    return found;
  }

  private long linkTo(String key) {
    long link = ROOT;
    for (long node = cells.get(link); node != NONE; node = cells.get(link)) {
      int order = key.compareTo(keyOf(node));
      if (order == 0) {
        break;
      }
      link = node + (order < 0 ? LEFT : RIGHT);
    }
    return link;
  }

  private void insert(long link, String key, long value) {
    long node = cells.get(link);
    if (node == NONE) {
      long added = cells.size();
      cells.resize(added + WIDTH);
      cells.set(added + KEY, keys.addText(key));
      cells.set(added + VALUE, value);
      cells.set(link, added);
      return;
    }
    int order = key.compareTo(keyOf(node));
    if (order == 0) {
      cells.set(node + VALUE, value);
      return;
    }
    int side = order < 0 ? LEFT : RIGHT;
    insert(node + side, key, value);
    long child = cells.get(node + side);
    if (isAbove(child, node)) {
      int otherSide = LEFT + RIGHT - side;
      cells.set(node + side, cells.get(child + otherSide));
      cells.set(child + otherSide, node);
      cells.set(link, child);
    }
  }

  private long join(long left, long right) {
    if (left == NONE || right == NONE) {
      return left == NONE ? right : left;
    }
    if (isAbove(left, right)) {
      cells.set(left + RIGHT, join(cells.get(left + RIGHT), right));
      return left;
    }
    cells.set(right + LEFT, join(left, cells.get(right + LEFT)));
    return right;
  }

  private String keyOf(long node) {
    return keys.text(cells.get(node + KEY));
  }

  private static boolean isAbove(long node, long other) {
    return HashCommon.murmurHash3(node) > HashCommon.murmurHash3(other);
  }
}
