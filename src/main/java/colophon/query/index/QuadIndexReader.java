package colophon.query.index;

import colophon.query.limit.QueryBudget;
import colophon.store.tdb.BTreePage;
import colophon.store.tdb.QuadScan;
import colophon.store.tdb.QuadTree;
import java.util.SplittableRandom;

/** One quad index for the length of one query. It can tell a range's size from its two ends. */
final class QuadIndexReader {
  private final QuadTree tree;
  private final QueryBudget budget;
  private final BTreePage root;
  private final SplittableRandom random = new SplittableRandom(0);
  private final int subjectColumn;
  private final int propertyColumn;
  private final int objectColumn;
  private final int graphColumn;

  QuadIndexReader(QuadTree tree, QueryBudget budget) {
    this.tree = tree;
    this.budget = budget;
    this.root = tree.root();
    this.subjectColumn = tree.columnOf('S');
    this.propertyColumn = tree.columnOf('P');
    this.objectColumn = tree.columnOf('O');
    this.graphColumn = tree.columnOf('G');
  }

  /** The quads whose first columns are these. The range ends at the first {@link TermIds#ANY}. */
  Range range(long... prefix) {
    int length = 0;
    while (length < prefix.length && prefix[length] != TermIds.ANY) {
      length++;
    }
    return new Range(prefix, length);
  }

  /** Takes every subtree to be as large as the middle one. */
  private long sizeUnder(BTreePage page) {
    int count = page.count();
    return page.isLeaf() ? count : (count + 1) * sizeUnder(tree.child(page, count / 2));
  }

  /** A cursor over a range of quads. */
  final class Range extends IdCursor {
    private final long[] prefix;
    private final int length;
    private final QuadScan scan;

    private Range(long[] prefix, int length) {
      this.prefix = prefix;
      this.length = length;
      this.scan = new QuadScan(tree, root, prefix, length);
    }

    @Override
    public boolean next() {
      budget.tick();
      return scan.next()
          && set(
              scan.column(subjectColumn), scan.column(propertyColumn), scan.column(objectColumn));
    }

    /** That of the quad that {@link #next} moved to. */
    long graph() {
      return scan.column(graphColumn);
    }

    /** Moves past every quad whose first column is this. */
    void skip(long first) {
      scan.after(first);
    }

    /** Exact within three neighbouring leaves, and an estimate beyond. */
    long size() {
      budget.tick();
      return sizeIn(root);
    }

    /** Shows a quad at random. May find none although the range has some. */
    boolean pick() {
      BTreePage page = root;
      while (!page.isLeaf()) {
        page = tree.child(page, random.nextInt(first(page), last(page) + 1));
      }
      if (first(page) == last(page)) {
        return false;
      }
      int slot = random.nextInt(first(page), last(page));
      return set(
          page.column(slot, subjectColumn),
          page.column(slot, propertyColumn),
          page.column(slot, objectColumn));
    }

    private long sizeIn(BTreePage page) {
      int first = first(page);
      int last = last(page);
      if (page.isLeaf()) {
        return (long) last - first;
      }
      long size = sizeIn(tree.child(page, first));
      if (last > first) {
        size += sizeIn(tree.child(page, last));
      }
      if (last > first + 1) {
        size += (last - first - 1) * sizeUnder(tree.child(page, (first + last) / 2));
      }
      return size;
    }

    private int first(BTreePage page) {
      return page.search(prefix, length, false);
    }

    private int last(BTreePage page) {
      return page.search(prefix, length, true);
    }
  }
}
