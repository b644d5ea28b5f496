package colophon.store.pack;

import java.nio.LongBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A growing array of longs that may be larger than the heap. */
final class LongArray {
  private static final int MASK = ScratchSpace.PAGE - 1;

  private final ScratchSpace scratch;
  private LongBuffer[] pages = new LongBuffer[16];

  /** The arrays behind the pages that are on the heap, which are quicker to reach directly. */
  private long[] @Nullable [] arrays = new long[16][];

  private int pageCount;
  private long size;

  LongArray(ScratchSpace scratch) {
    this.scratch = scratch;
  }

  long size() {
    return size;
  }

  long get(long index) {
    int page = (int) (index >>> ScratchSpace.PAGE_BITS);
    long[] array = arrays[page];
    return array != null ? array[(int) index & MASK] : pages[page].get((int) index & MASK);
  }

  void set(long index, long value) {
    int page = (int) (index >>> ScratchSpace.PAGE_BITS);
    long[] array = arrays[page];
    if (array != null) {
      array[(int) index & MASK] = value;
    } else {
      pages[page].put((int) index & MASK, value);
    }
  }

  void add(long value) {
    if (size == (long) pageCount << ScratchSpace.PAGE_BITS) {
      grow();
    }
    set(size++, value);
  }

  /** Cuts the array, or extends it with undefined values. */
  void resize(long newSize) {
    size = newSize;
    int needed = (int) ((newSize + MASK) >>> ScratchSpace.PAGE_BITS);
    while (pageCount < needed) {
      grow();
    }
    while (pageCount > needed) {
      scratch.give(pages[--pageCount]);
    }
  }

  private void grow() {
    if (pageCount == pages.length) {
      pages = Arrays.copyOf(pages, 2 * pageCount);
      arrays = Arrays.copyOf(arrays, 2 * pageCount);
    }
    LongBuffer page = scratch.take();
    arrays[pageCount] = page.hasArray() ? page.array() : null;
    pages[pageCount++] = page;
  }
}
