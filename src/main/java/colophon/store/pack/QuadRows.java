package colophon.store.pack;

import colophon.store.tdb.BTreeFile;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.function.IntUnaryOperator;
import org.apache.jena.dboe.base.record.Record;

/** Quads as four term numbers each. */
public final class QuadRows {
  private final ScratchSpace scratch;
  private final LongArray cells;

  /** Once sorted by a column: the first row of each term, and then the number of rows. */
  private int[] starts = {};

  public QuadRows(ScratchSpace scratch) {
    this.scratch = scratch;
    this.cells = new LongArray(scratch);
  }

  public int size() {
    return Math.toIntExact(cells.size() / 2);
  }

  public void add(int subject, int property, int object, int graph) {
    cells.add(pair(subject, property));
    cells.add(pair(object, graph));
  }

  public void set(int row, int subject, int property, int object, int graph) {
    cells.set(2L * row, pair(subject, property));
    cells.set(2L * row + 1, pair(object, graph));
  }

  public int subject(int row) {
    return (int) (cells.get(2L * row) >> 32);
  }

  public int property(int row) {
    return (int) cells.get(2L * row);
  }

  public int object(int row) {
    return (int) (cells.get(2L * row + 1) >> 32);
  }

  public int graph(int row) {
    return (int) cells.get(2L * row + 1);
  }

  public boolean sameTriple(int row, int other) {
    return cells.get(2L * row) == cells.get(2L * other) && object(row) == object(other);
  }

  /** Keeps the first rows, and gives back the space of the rest. */
  public void truncate(int rows) {
    cells.resize(2L * rows);
  }

  /** The first row that has the term in the sorted column. Its last is before the next term's. */
  public int start(int term) {
    return starts[term];
  }

  /** Works out {@link #start} for rows that are in subject order. */
  public void indexSubjects(int terms) {
    starts = startsOf(this::subject, terms);
  }

  /** A copy sorted by subject, property, object and graph. */
  public QuadRows sorted(int terms) {
    QuadRows sorted = sortedBy(this::subject, terms);
    long[] high = new long[64];
    long[] low = new long[64];
    for (int term = 0; term < terms; term++) {
      long from = sorted.starts[term];
      int length = sorted.starts[term + 1] - sorted.starts[term];
      high = LongArrays.grow(high, length, 0);
      low = LongArrays.grow(low, length, 0);
      for (int i = 0; i < length; i++) {
        high[i] = sorted.cells.get(2 * (from + i));
        low[i] = sorted.cells.get(2 * (from + i) + 1);
      }
      LongArrays.quickSort(high, low, 0, length);
      for (int i = 0; i < length; i++) {
        sorted.cells.set(2 * (from + i), high[i]);
        sorted.cells.set(2 * (from + i) + 1, low[i]);
      }
    }
    return sorted;
  }

  /**
   * A copy sorted by one column, with ties in their present order. So SPOG order becomes OSPG by
   * the object, and that becomes POSG by the property, each in one pass.
   */
  public QuadRows sortedBy(IntUnaryOperator column, int terms) {
    QuadRows sorted = new QuadRows(scratch);
    sorted.cells.resize(cells.size());
    int[] next = startsOf(column, terms);
    for (int row = 0, size = size(); row < size; row++) {
      long to = 2L * next[column.applyAsInt(row)]++;
      sorted.cells.set(to, cells.get(2L * row));
      sorted.cells.set(to + 1, cells.get(2L * row + 1));
    }
    System.arraycopy(next, 0, next, 1, terms);
    next[0] = 0;
    sorted.starts = next;
    return sorted;
  }

  /** Writes rows that are in the tree's order. */
  void pack(BTreeFile tree, Path folder, TermNumbering terms) {
    int subjectAt = tree.name().indexOf('S') * Long.BYTES;
    int propertyAt = tree.name().indexOf('P') * Long.BYTES;
    int objectAt = tree.name().indexOf('O') * Long.BYTES;
    int graphAt = tree.name().indexOf('G') * Long.BYTES;
    int size = size();
    tree.pack(
        folder,
        size,
        new Iterator<Record>() {
          private int row;

          @Override
          public boolean hasNext() {
            return row < size;
          }

          @Override
          public Record next() {
            ByteBuffer key =
                ByteBuffer.allocate(4 * Long.BYTES)
                    .putLong(subjectAt, terms.nodeId(subject(row)))
                    .putLong(propertyAt, terms.nodeId(property(row)))
                    .putLong(objectAt, terms.nodeId(object(row)))
                    .putLong(graphAt, terms.nodeId(graph(row)));
            row++;
            return new Record(key.array(), null);
          }
        });
  }

  private int[] startsOf(IntUnaryOperator column, int terms) {
    int[] first = new int[terms + 1];
    for (int row = 0, size = size(); row < size; row++) {
      first[column.applyAsInt(row) + 1]++;
    }
    for (int term = 0; term < terms; term++) {
      first[term + 1] += first[term];
    }
    return first;
  }

  private static long pair(int high, int low) {
    return (long) high << 32 | (low & 0xffffffffL);
  }
}
