package colophon.store.pack;

import java.util.stream.LongStream;

/** A set of numbers from 0 up, as one bit each in the scratch space. */
public final class BitArray {
  private final LongArray words;
  private long lowest = Long.MAX_VALUE;
  private long highest = -1;

  public BitArray(ScratchSpace scratch) {
    words = new LongArray(scratch);
  }

  /** A negative number is never in the set. */
  public boolean get(long number) {
    return (words.get(number >>> 6) & 1L << number) != 0;
  }

  public void set(long number) {
    words.set(number >>> 6, words.get(number >>> 6) | 1L << number);
    lowest = Math.min(lowest, number);
    highest = Math.max(highest, number);
  }

  public boolean isEmpty() {
    return highest < 0;
  }

  /** In ascending order. */
  public LongStream stream() {
    return LongStream.rangeClosed(lowest, highest).filter(this::get);
  }

  public void clear() {
    words.clear();
    lowest = Long.MAX_VALUE;
    highest = -1;
  }
}
