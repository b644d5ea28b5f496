package colophon.store.column;

import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;

/**
 * The sizes and bounds of one {@link SortedColumn}, from which its place in the file follows.
 *
 * @param keys how many distinct keys its pairs have
 */
record ColumnLayout(
    long pairs, long keys, long leastKey, long greatestKey, long leastValue, long greatestValue) {
  static final int FIELDS = 6;
  static final ColumnLayout EMPTY = new ColumnLayout(0, 0, 0, 0, 0, 0);

  /** Works a layout out from the pairs, which come in order. */
  static final class Tally {
    private long pairs;
    private long keys;
    private long leastKey;
    private long lastKey;
    private long leastValue = -1;
    private long greatestValue;

    void add(long key, long value) {
      if (pairs == 0) {
        leastKey = key;
      }
      if (pairs++ == 0 || key != lastKey) {
        keys++;
        lastKey = key;
      }
      leastValue = Long.compareUnsigned(value, leastValue) < 0 ? value : leastValue;
      greatestValue = Long.compareUnsigned(value, greatestValue) > 0 ? value : greatestValue;
    }

    ColumnLayout layout() {
      return new ColumnLayout(pairs, keys, leastKey, lastKey, leastValue, greatestValue);
    }
  }

  static ColumnLayout read(LongSupplier in) {
    return new ColumnLayout(
        in.getAsLong(),
        in.getAsLong(),
        in.getAsLong(),
        in.getAsLong(),
        in.getAsLong(),
        in.getAsLong());
  }

  void write(LongConsumer out) {
    LongStream.of(pairs, keys, leastKey, greatestKey, leastValue, greatestValue).forEach(out);
  }

  /** How far to shift a key's distance from the least, for about one key to a bucket. */
  int shift() {
    int bits = Long.numberOfLeadingZeros(keys) - Long.numberOfLeadingZeros(greatestKey - leastKey);
    return Math.clamp(bits, 0, Long.SIZE - 1);
  }

  long buckets() {
    return ((greatestKey - leastKey) >>> shift()) + 1;
  }

  long bucketBytes() {
    return PackedArray.bytes(buckets() + 1, 0, keys);
  }

  long keyBytes() {
    return PackedArray.bytes(keys, leastKey, greatestKey);
  }

  long extraBytes() {
    return PackedArray.bytes(keys + 1, 0, pairs - keys);
  }

  long bytes() {
    return bucketBytes()
        + keyBytes()
        + extraBytes()
        + PackedArray.bytes(pairs, leastValue, greatestValue);
  }
}
