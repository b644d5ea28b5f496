package colophon.store.pack;

/** Rows of a 128-bit key and a value, gathered in any order and then sorted by key, unsigned. */
final class HashedRows {
  private static final int WIDTH = 3;

  private final ScratchSpace scratch;
  private final LongArray cells;

  HashedRows(ScratchSpace scratch) {
    this.scratch = scratch;
    this.cells = new LongArray(scratch);
  }

  void add(long first, long second, long value) {
    cells.add(first);
    cells.add(second);
    cells.add(value);
  }

  long size() {
    return cells.size() / WIDTH;
  }

  long first(long row) {
    return cells.get(WIDTH * row);
  }

  long second(long row) {
    return cells.get(WIDTH * row + 1);
  }

  long value(long row) {
    return cells.get(WIDTH * row + 2);
  }

  void sort() {
    new RowSorter(scratch, cells, WIDTH).sort(0, size());
  }

  void clear() {
    cells.clear();
  }
}
