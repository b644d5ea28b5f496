package colophon.store.pack;

import it.unimi.dsi.fastutil.HashCommon;

/** A hash map from longs to longs in the scratch space. Threads may share it while none writes. */
public final class ScratchMap {
  /** What a key that is not there gives. It cannot be a value. */
  public static final long ABSENT = -1;

  private static final int FIRST_BITS = 10;

  private final ScratchSpace scratch;

  /** Open addressing. A slot is a key and its value plus one, so that an empty one is zeros. */
  private LongArray slots;

  private int bits = FIRST_BITS;
  private long size;

  public ScratchMap(ScratchSpace scratch) {
    this.scratch = scratch;
    this.slots = new LongArray(scratch);
  }

  public long size() {
    return size;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public long get(long key) {
    return slots.get(cellOf(key) + 1) - 1;
  }

  public boolean containsKey(long key) {
    return get(key) != ABSENT;
  }

  /** Returns the value that the key had. */
  public long put(long key, long value) {
    if (value == ABSENT) {
      throw new IllegalArgumentException("the value stands for no value");
    }
    long cell = cellOf(key);
    long former = slots.get(cell + 1) - 1;
    slots.set(cell, key);
    slots.set(cell + 1, value + 1);
    if (former == ABSENT && 3 * ++size > 2L << bits) {
      grow();
    }
    return former;
  }

  /** For use as a set: whether the key is new. */
  public boolean add(long key) {
    return !containsKey(key) && put(key, 0) == ABSENT;
  }

  /** Gives back all its space. */
  public void clear() {
    slots.clear();
    bits = FIRST_BITS;
    size = 0;
  }

  /** The slot comes from the hash's top bits, so growing reads and writes both tables in order. */
  private long cellOf(long key) {
    long mask = (2L << bits) - 1;
    long cell = HashCommon.murmurHash3(key) >>> -bits << 1;
    while (slots.get(cell + 1) != 0 && slots.get(cell) != key) {
      cell = (cell + 2) & mask;
    }
    return cell;
  }

  private void grow() {
    LongArray former = slots;
    long cells = 2L << bits++;
    slots = new LongArray(scratch);
    for (long from = 0; from < cells; from += 2) {
      if (former.get(from + 1) != 0) {
        long to = cellOf(former.get(from));
        slots.set(to, former.get(from));
        slots.set(to + 1, former.get(from + 1));
      }
    }
    former.clear();
  }
}
