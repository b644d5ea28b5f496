package colophon.store.pack;

import colophon.store.StoreException;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * A growing array of longs that may be larger than the heap. It is sparse: a cell that was never
 * set is 0, and a page of such cells takes no room. Threads may share it while none adds a page.
 */
public final class LongArray {
  private static final int MASK = ScratchSpace.PAGE - 1;

  private final ScratchSpace scratch;

  /** For each page, its array on the heap, or else its mapped file and its place there. */
  private long[] @Nullable [] arrays = new long[0][];

  private @Nullable LongBuffer[] files = {};
  private int[] offsets = {};
  private long size;

  public LongArray(ScratchSpace scratch) {
    this.scratch = scratch;
  }

  /** Where {@link #add} puts the next value. */
  public long size() {
    return size;
  }

  public long get(long index) {
    long page = index >>> ScratchSpace.PAGE_BITS;
    if (page >= arrays.length) {
      return 0;
    }
    long[] array = arrays[(int) page];
    if (array != null) {
      return array[(int) index & MASK];
    }
    LongBuffer file = files[(int) page];
    return file == null ? 0 : file.get(offsets[(int) page] + ((int) index & MASK));
  }

  /** Sets any cell, and leaves the size as it is. */
  public void set(long index, long value) {
    long page = index >>> ScratchSpace.PAGE_BITS;
    if (page < arrays.length) {
      long[] array = arrays[(int) page];
      if (array != null) {
        array[(int) index & MASK] = value;
        return;
      }
      LongBuffer file = files[(int) page];
      if (file != null) {
        file.put(offsets[(int) page] + ((int) index & MASK), value);
        return;
      }
    }
    allocate(page);
    set(index, value);
  }

  public void add(long value) {
    set(size++, value);
  }

  public LongStream stream() {
    return LongStream.range(0, size).map(this::get);
  }

  /** Gives back the pages past the new size. Cells that were cut off need not be 0 again. */
  public void resize(long newSize) {
    size = newSize;
    for (long page = (newSize + MASK) >>> ScratchSpace.PAGE_BITS; page < arrays.length; page++) {
      release((int) page);
    }
  }

  /** Gives back all its space. */
  public void clear() {
    resize(0);
  }

  private void release(int page) {
    long[] array = arrays[page];
    LongBuffer file = files[page];
    if (array != null) {
      scratch.give(new ScratchSpace.Page(LongBuffer.wrap(array), 0));
    } else if (file != null) {
      scratch.give(new ScratchSpace.Page(file, offsets[page]));
    }
    arrays[page] = null;
    files[page] = null;
  }

  private void allocate(long page) {
    if (page >= ScratchSpace.MOST_PAGES) {
      throw new StoreException("one table of a rebuild cannot be larger than 256 TB");
    }
    if (page >= arrays.length) {
      int length = (int) (page + page / 4 + 4);
      files = Arrays.copyOf(files, length);
      offsets = Arrays.copyOf(offsets, length);
      arrays = Arrays.copyOf(arrays, length);
    }
    ScratchSpace.Page taken = scratch.take();
    if (taken.buffer().hasArray()) {
      arrays[(int) page] = taken.buffer().array();
    } else {
      files[(int) page] = taken.buffer();
      offsets[(int) page] = taken.offset();
    }
  }
}
