package colophon.store.pack;

import it.unimi.dsi.fastutil.Arrays;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.stream.IntStream;

/**
 * An external merge sort of rows of a few longs, compared cell by cell and unsigned. It sorts runs
 * on the heap, and merges them if there are several. One thread uses it.
 */
final class RowSorter {
  private static final int SHORTEST_RUN = 1 << 12;
  private static final int LONGEST_RUN = 1 << 22;

  /** A run takes this part of the scratch space's heap, on top of it. */
  private static final int HEAP_PART = 16;

  private final ScratchSpace scratch;
  private final LongArray cells;
  private final int width;
  private final int runLength;

  /** The rows at hand, with their sign bits flipped so that they compare as signed. */
  private final long[][] columns;

  RowSorter(ScratchSpace scratch, LongArray cells, int width) {
    this.scratch = scratch;
    this.cells = cells;
    this.width = width;
    this.runLength =
        Math.clamp(scratch.heapBytes() / HEAP_PART / Long.BYTES / width, SHORTEST_RUN, LONGEST_RUN);
    this.columns = new long[width][0];
  }

  void sort(long from, long to) {
    for (long start = from; start < to - 1; start += runLength) {
      sortRun(start, (int) Math.min(runLength, to - start));
    }
    if (to - from > runLength) {
      merge(from, to);
    }
  }

  private void sortRun(long start, int length) {
    reserve(length);
    for (int i = 0; i < length; i++) {
      read(start + i, i);
    }
    if (width == 2) {
      LongArrays.quickSort(columns[0], columns[1], 0, length);
    } else {
      Arrays.quickSort(0, length, this::compare, this::swap);
    }
    long cell = start * width;
    for (int i = 0; i < length; i++) {
      for (long[] column : columns) {
        cells.set(cell++, column[i] ^ Long.MIN_VALUE);
      }
    }
  }

  private void merge(long from, long to) {
    int runs = Math.toIntExact(Math.ceilDiv(to - from, runLength));
    reserve(runs);
    long[] rows = new long[runs];
    for (int run = 0; run < runs; run++) {
      rows[run] = from + (long) run * runLength;
      read(rows[run], run);
    }
    IntHeapPriorityQueue queue =
        new IntHeapPriorityQueue(IntStream.range(0, runs).toArray(), this::compare);
    LongArray merged = new LongArray(scratch);
    while (!queue.isEmpty()) {
      int run = queue.firstInt();
      for (long[] column : columns) {
        merged.add(column[run] ^ Long.MIN_VALUE);
      }
      if (++rows[run] < Math.min(to, from + (run + 1L) * runLength)) {
        read(rows[run], run);
        queue.changed();
      } else {
        queue.dequeueInt();
      }
    }
    for (long cell = 0; cell < merged.size(); cell++) {
      cells.set(from * width + cell, merged.get(cell));
    }
    merged.clear();
  }

  private void reserve(int length) {
    if (length > columns[0].length) {
      int room = Math.max(length, Math.min(2 * length, runLength));
      for (int column = 0; column < width; column++) {
        columns[column] = new long[room];
      }
    }
  }

  private void read(long row, int place) {
    for (int column = 0; column < width; column++) {
      columns[column][place] = cells.get(row * width + column) ^ Long.MIN_VALUE;
    }
  }

  private int compare(int one, int other) {
    for (long[] column : columns) {
      if (column[one] != column[other]) {
        return Long.compare(column[one], column[other]);
      }
    }
    return 0;
  }

  private void swap(int one, int other) {
    for (long[] column : columns) {
      LongArrays.swap(column, one, other);
    }
  }
}
