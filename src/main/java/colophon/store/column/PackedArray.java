package colophon.store.column;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Unsigned numbers in a file, each as its distance from the least, in as few bytes as will do. */
final class PackedArray {
  private final MappedFile file;
  private final long start;
  private final long least;
  private final int width;
  private final long mask;

  /** A quicker way to the numbers, which all but the largest arrays have. */
  private final @Nullable ByteBuffer bytes;

  PackedArray(MappedFile file, long start, long size, long least, long greatest) {
    this.file = file;
    this.start = start;
    this.least = least;
    this.width = widthOf(least, greatest);
    this.mask = width == Long.BYTES ? -1 : (1L << (Byte.SIZE * width)) - 1;
    this.bytes = file.slice(start, bytes(size, least, greatest));
  }

  /** The room that an array needs, with that for reading eight bytes at its last number. */
  static long bytes(long size, long least, long greatest) {
    return size * widthOf(least, greatest) + Long.BYTES;
  }

  long get(long index) {
    long stored =
        bytes == null ? file.get(start + index * width) : bytes.getLong((int) index * width);
    return least + (stored & mask);
  }

  /** The numbers must be set in order, since this overwrites the next few. */
  void set(long index, long value) {
    file.put(start + index * width, value - least);
  }

  /** The index of the value in a sorted range, or -1. */
  long search(long from, long to, long value) {
    long low = from;
    long high = to - 1;
    while (low <= high) {
      long middle = (low + high) >>> 1;
      long found = get(middle);
      if (found == value) {
        return middle;
      }
      if (Long.compareUnsigned(found, value) < 0) {
        low = middle + 1;
      } else {
        high = middle - 1;
      }
    }
    return -1;
  }

  private static int widthOf(long least, long greatest) {
    return Long.BYTES - Long.numberOfLeadingZeros(greatest - least) / Byte.SIZE;
  }
}
