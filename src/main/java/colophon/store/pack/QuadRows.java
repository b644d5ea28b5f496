package colophon.store.pack;

import colophon.store.tdb.BTreeFile;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.apache.jena.dboe.base.record.Record;
import org.apache.jena.sparql.core.Quad;

/**
 * Quads as four 64-bit term numbers each. A row takes 16 bytes while every number fits 32 bits, and
 * 32 bytes from the first that does not. The rows are numbered from {@link #first} up to {@link
 * #end}.
 */
public final class QuadRows {
  private static final int SUBJECT = 0;
  private static final int PROPERTY = 1;
  private static final int OBJECT = 2;
  private static final int GRAPH = 3;
  private static final int NARROW = 2;
  private static final int WIDE = 4;

  /** How many places a large sort writes to at once. */
  private static final int BUCKET_BITS = 10;

  private static final int ROWS_IN_TASK = 1 << 20;

  private final ScratchSpace scratch;
  private final long first;
  private LongArray cells;
  private int width = NARROW;
  private long end;

  /** Once sorted by a column: the first row of each term after the lowest, up to the highest. */
  private final LongArray starts;

  private long lowest = Long.MAX_VALUE;
  private long highest = -1;

  QuadRows(ScratchSpace scratch, long first) {
    this.scratch = scratch;
    this.first = first;
    this.end = first;
    this.cells = new LongArray(scratch);
    this.starts = new LongArray(scratch);
  }

  public long first() {
    return first;
  }

  /** The number that the next row gets. */
  public long end() {
    return end;
  }

  public long size() {
    return end - first;
  }

  public void add(long subject, long property, long object, long graph) {
    set(end, subject, property, object, graph);
    end++;
  }

  /** Adds a quad, and numbers those of its terms that are new. */
  public void add(Quad quad, TermNumbering terms) {
    add(
        terms.add(quad.getSubject()),
        terms.add(quad.getPredicate()),
        terms.add(quad.getObject()),
        terms.add(quad.getGraph()));
  }

  public void set(long row, long subject, long property, long object, long graph) {
    if (width == NARROW) {
      if (subject == (int) subject
          && property == (int) property
          && object == (int) object
          && graph == (int) graph) {
        cells.set(NARROW * row, subject << 32 | (property & 0xffffffffL));
        cells.set(NARROW * row + 1, object << 32 | (graph & 0xffffffffL));
        return;
      }
      widen();
    }
    cells.set(WIDE * row + SUBJECT, subject);
    cells.set(WIDE * row + PROPERTY, property);
    cells.set(WIDE * row + OBJECT, object);
    cells.set(WIDE * row + GRAPH, graph);
  }

  public long subject(long row) {
    return term(row, SUBJECT);
  }

  public long property(long row) {
    return term(row, PROPERTY);
  }

  public long object(long row) {
    return term(row, OBJECT);
  }

  public long graph(long row) {
    return term(row, GRAPH);
  }

  public boolean sameTriple(long row, long other) {
    return compareTriple(row, this, other) == 0;
  }

  /** Compares by subject, property and object. */
  public int compareTriple(long row, QuadRows others, long other) {
    int order = Long.compare(subject(row), others.subject(other));
    order = order != 0 ? order : Long.compare(property(row), others.property(other));
    return order != 0 ? order : Long.compare(object(row), others.object(other));
  }

  /** Keeps the rows before this one, and gives back the space of the rest. */
  public void truncate(long newEnd) {
    end = newEnd;
    cells.resize(width * newEnd);
  }

  /** Gives back all its space. */
  public void clear() {
    end = first;
    cells.clear();
    clearStarts();
  }

  /** The first row that has the term in the sorted column. Its last is before the next term's. */
  public long start(long term) {
    if (term > highest) {
      return end;
    }
    return term <= lowest ? first : starts.get(term);
  }

  /** The terms that the sorted column has, in order. */
  public LongStream keys() {
    return LongStream.rangeClosed(lowest, highest).filter(term -> start(term) < start(term + 1));
  }

  /** Works out {@link #start} for rows that are in subject order. */
  public void indexSubjects() {
    clearStarts();
    if (first < end) {
      lowest = subject(first);
      highest = lowest;
    }
    for (long row = first; row < end; row++) {
      for (long subject = subject(row); highest < subject; ) {
        starts.set(++highest, row);
      }
    }
  }

  /** A copy sorted by subject, property, object and graph. Only a graph may be negative. */
  public QuadRows sorted() {
    QuadRows sorted = sortedBy(SUBJECT);
    List<Runnable> tasks = new ArrayList<>();
    long rowsInTask = Math.max(ROWS_IN_TASK, size() >> BUCKET_BITS);
    for (long row = first; row < end; ) {
      long from = sorted.subject(row);
      long to = sorted.subject(Math.min(row + rowsInTask, end) - 1);
      tasks.add(() -> sorted.sortEachSubject(from, to));
      row = sorted.start(to + 1);
    }
    Parallel.run(tasks, ended -> {});
    return sorted;
  }

  /** A copy sorted by object, with ties in their present order. So SPOG order becomes OSPG. */
  QuadRows byObject() {
    return sortedBy(OBJECT);
  }

  /** Likewise, OSPG order becomes POSG. */
  QuadRows byProperty() {
    return sortedBy(PROPERTY);
  }

  /** Likewise, SPOG order becomes GSPO. */
  QuadRows byGraph() {
    return sortedBy(GRAPH);
  }

  /** Writes rows that are in the tree's order. */
  void pack(BTreeFile tree, Path folder, TermNumbering terms) {
    int[] columns = tree.name().chars().map("SPOG"::indexOf).toArray();
    tree.pack(
        folder,
        size(),
        LongStream.range(first, end)
            .mapToObj(
                row -> {
                  ByteBuffer key = ByteBuffer.allocate(WIDE * Long.BYTES);
                  for (int column : columns) {
                    key.putLong(terms.nodeId(term(row, column)));
                  }
                  return new Record(key.array(), null);
                })
            .iterator());
  }

  private long term(long row, int column) {
    if (width == WIDE) {
      return cells.get(WIDE * row + column);
    }
    long pair = cells.get(NARROW * row + (column >> 1));
    return (column & 1) == 0 ? pair >> 32 : (int) pair;
  }

  private void widen() {
    LongArray wide = new LongArray(scratch);
    for (long row = first; row < end; row++) {
      for (int column = 0; column < WIDE; column++) {
        wide.set(WIDE * row + column, term(row, column));
      }
    }
    cells.clear();
    cells = wide;
    width = WIDE;
  }

  private void clearStarts() {
    starts.clear();
    lowest = Long.MAX_VALUE;
    highest = -1;
  }

  private void sortEachSubject(long from, long to) {
    RowSorter sorter = new RowSorter(scratch, cells, width);
    for (long subject = from; subject <= to; subject++) {
      sorter.sort(start(subject), start(subject + 1));
    }
  }

  /**
   * A counting sort. Rows that do not fit the heap are first dealt into buckets of neighbouring
   * terms, so that they are written in a few streams and not all over a file. Properties and graphs
   * are few enough as they are.
   */
  private QuadRows sortedBy(int column) {
    QuadRows sorted = emptyLike(first);
    sorted.end = end;
    sorted.count(this, column);
    if (size() * width * Long.BYTES <= scratch.heapBytes()
        || column == PROPERTY
        || column == GRAPH) {
      sorted.place(this, column);
      return sorted;
    }
    long span = sorted.highest - sorted.lowest;
    int shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(span) - BUCKET_BITS);
    long[] next = new long[(int) (span >>> shift) + 1];
    for (int bucket = 0; bucket < next.length; bucket++) {
      next[bucket] = sorted.starts.get(sorted.lowest + ((long) bucket << shift) + 1);
    }
    for (long row = first; row < end; row++) {
      sorted.copy(this, row, next[(int) ((term(row, column) - sorted.lowest) >>> shift)]++);
    }
    QuadRows bucket = emptyLike(0);
    long row = first;
    for (long bucketEnd : next) {
      for (bucket.end = 0; row < bucketEnd; row++) {
        bucket.copy(sorted, row, bucket.end++);
      }
      sorted.place(bucket, column);
    }
    bucket.clear();
    return sorted;
  }

  private QuadRows emptyLike(long firstRow) {
    QuadRows rows = new QuadRows(scratch, firstRow);
    rows.width = width;
    return rows;
  }

  /** Leaves each term's start in the next term's cell, where {@link #place} makes it the end. */
  private void count(QuadRows source, int column) {
    for (long row = source.first; row < source.end; row++) {
      long term = source.term(row, column);
      lowest = Math.min(lowest, term);
      highest = Math.max(highest, term);
      starts.set(term + 1, starts.get(term + 1) + 1);
    }
    long row = first;
    for (long term = lowest; term <= highest; term++) {
      long count = starts.get(term + 1);
      starts.set(term + 1, row);
      row += count;
    }
  }

  private void place(QuadRows source, int column) {
    for (long row = source.first; row < source.end; row++) {
      long cell = source.term(row, column) + 1;
      long to = starts.get(cell);
      starts.set(cell, to + 1);
      copy(source, row, to);
    }
  }

  private void copy(QuadRows source, long from, long to) {
    for (int i = 0; i < width; i++) {
      cells.set(width * to + i, source.cells.get(width * from + i));
    }
  }
}
