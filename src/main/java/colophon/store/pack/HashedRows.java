package colophon.store.pack;

import it.unimi.dsi.fastutil.Arrays;

/** Rows of a 128-bit key and a value, gathered in any order and then sorted by key, unsigned. */
final class HashedRows {
  private static final int WIDTH = 3;

  private final LongArray cells;

  HashedRows(ScratchSpace scratch) {
    cells = new LongArray(scratch);
  }

  void add(long first, long second, long value) {
    cells.add(first);
    cells.add(second);
    cells.add(value);
  }

  int size() {
    return Math.toIntExact(cells.size() / WIDTH);
  }

  long first(int row) {
    return cells.get((long) WIDTH * row);
  }

  long second(int row) {
    return cells.get((long) WIDTH * row + 1);
  }

  long value(int row) {
    return cells.get((long) WIDTH * row + 2);
  }

  void sort() {
    Arrays.quickSort(0, size(), this::compare, this::swap);
  }

  private int compare(int one, int other) {
    int order = Long.compareUnsigned(first(one), first(other));
    return order != 0 ? order : Long.compareUnsigned(second(one), second(other));
  }

  private void swap(int one, int other) {
    for (int i = 0; i < WIDTH; i++) {
      long kept = cells.get((long) WIDTH * one + i);
      cells.set((long) WIDTH * one + i, cells.get((long) WIDTH * other + i));
      cells.set((long) WIDTH * other + i, kept);
    }
  }
}
