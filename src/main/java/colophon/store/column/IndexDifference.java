package colophon.store.column;

import colophon.store.tdb.BTreePage;
import colophon.store.tdb.QuadIndexes;
import colophon.store.tdb.QuadScan;
import colophon.store.tdb.QuadTree;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The triples of one property that only one of two states of the POSG index has. TDB2 copies a page
 * to change it and keeps the old one, so both states can be read, and a page that they share need
 * not be. The cost follows the change, and no write has to keep a log for it.
 */
final class IndexDifference {
  final LongList subjects = new LongArrayList();
  final LongList objects = new LongArrayList();

  private final QuadTree tree;
  private final long[] property;

  private IndexDifference(QuadTree tree, long property) {
    this.tree = tree;
    this.property = new long[] {property};
  }

  /** Empty if more triples than the limit differ. */
  static Optional<IndexDifference> between(
      QuadTree tree, BTreePage one, BTreePage other, long property, long limit) {
    IndexDifference difference = new IndexDifference(tree, property);
    return difference.find(one, other, limit) ? Optional.of(difference) : Optional.empty();
  }

  private boolean find(BTreePage one, BTreePage other, long limit) {
    List<BTreePage> left = List.of(one);
    List<BTreePage> right = List.of(other);
    int leftHeight = height(one);
    int rightHeight = height(other);
    for (int level = Math.max(leftHeight, rightHeight); level > 0; level--) {
      IntList leftIds = level <= leftHeight ? childIds(left) : IntList.of();
      IntList rightIds = level <= rightHeight ? childIds(right) : IntList.of();
      if (leftIds.size() + rightIds.size() > limit + 1024) {
        return false;
      }
      left = level <= leftHeight ? unshared(leftIds, rightIds, level == 1) : left;
      right = level <= rightHeight ? unshared(rightIds, leftIds, level == 1) : right;
    }
    return compare(new LeafReader(left), one, new LeafReader(right), other, limit);
  }

  private boolean compare(
      LeafReader left, BTreePage leftRoot, LeafReader right, BTreePage rightRoot, long limit) {
    left.next();
    right.next();
    while ((left.found || right.found) && subjects.size() <= limit) {
      int order = left.compareTo(right);
      // In another graph, the triple may be on a page that the states share.
      if (order != 0) {
        addIfMissing(order < 0 ? left : right, order < 0 ? rightRoot : leftRoot);
      }
      if (order <= 0) {
        left.next();
      }
      if (order >= 0) {
        right.next();
      }
    }
    return subjects.size() <= limit;
  }

  private void addIfMissing(LeafReader triple, BTreePage root) {
    long[] prefix = {property[0], triple.object, triple.subject};
    if (!new QuadScan(tree, root, prefix, prefix.length).next()) {
      subjects.add(triple.subject);
      objects.add(triple.object);
    }
  }

  private int height(BTreePage page) {
    return page.isLeaf() ? 0 : 1 + height(tree.child(page, 0));
  }

  private IntList childIds(List<BTreePage> pages) {
    IntList ids = new IntArrayList();
    for (BTreePage page : pages) {
      int last = page.search(property, 1, true);
      for (int slot = page.search(property, 1, false); slot <= last; slot++) {
        ids.add(page.childId(slot));
      }
    }
    return ids;
  }

  private List<BTreePage> unshared(IntList ids, IntList others, boolean areLeaves) {
    IntSet shared = new IntOpenHashSet(others);
    return ids.intStream()
        .filter(id -> !shared.contains(id))
        .mapToObj(id -> areLeaves ? tree.leaf(id) : tree.branch(id))
        .toList();
  }

  /** Steps through the property's distinct triples on some leaves. */
  private final class LeafReader {
    private final Iterator<BTreePage> leaves;
    private @Nullable BTreePage leaf;
    private int slot;
    private int end;
    boolean found;
    long object = QuadIndexes.ABSENT;
    long subject;

    LeafReader(List<BTreePage> leaves) {
      this.leaves = leaves.iterator();
    }

    void next() {
      found = false;
      while (!found && (slot < end || leaves.hasNext())) {
        if (leaf == null || slot == end) {
          leaf = leaves.next();
          slot = leaf.search(property, 1, false);
          end = leaf.search(property, 1, true);
        } else {
          found = object != leaf.column(slot, 1) || subject != leaf.column(slot, 2);
          object = leaf.column(slot, 1);
          subject = leaf.column(slot++, 2);
        }
      }
    }

    /** One that has ended comes last. */
    int compareTo(LeafReader other) {
      if (!found || !other.found) {
        return found ? -1 : 1;
      }
      return object == other.object
          ? Long.compareUnsigned(subject, other.subject)
          : Long.compareUnsigned(object, other.object);
    }
  }
}
