package colophon.store.column;

/**
 * One property's pairs, sorted by subject or by object. That side is the key, and is stored once
 * for all its values. A table of buckets, indexed by a key's leading bits, finds a key in a step or
 * two, so the column is also the hash table of a join.
 */
final class SortedColumn {
  final ColumnLayout layout;
  final PackedArray keys;
  final PackedArray values;

  /** For each bucket, the index of its first key. */
  private final PackedArray buckets;

  /**
   * For each key, how many more values than keys come before it. With one each, it has no bytes.
   */
  private final PackedArray extras;

  private final boolean hasOneValueEach;
  private final int shift;
  private final long leastKey;
  private final long span;

  SortedColumn(MappedFile file, long start, ColumnLayout layout) {
    this.layout = layout;
    this.hasOneValueEach = layout.pairs() == layout.keys();
    this.shift = layout.shift();
    this.leastKey = layout.leastKey();
    this.span = layout.greatestKey() - leastKey;
    long keysAt = start + layout.bucketBytes();
    long extrasAt = keysAt + layout.keyBytes();
    long valuesAt = extrasAt + layout.extraBytes();
    this.buckets = new PackedArray(file, start, layout.buckets() + 1, 0, layout.keys());
    this.keys = new PackedArray(file, keysAt, layout.keys(), leastKey, layout.greatestKey());
    this.extras =
        new PackedArray(file, extrasAt, layout.keys() + 1, 0, layout.pairs() - layout.keys());
    this.values =
        new PackedArray(
            file, valuesAt, layout.pairs(), layout.leastValue(), layout.greatestValue());
  }

  /** The index of a key, or -1. */
  long indexOf(long key) {
    long distance = key - leastKey;
    if (Long.compareUnsigned(distance, span) > 0) {
      return -1;
    }
    long bucket = distance >>> shift;
    return keys.search(buckets.get(bucket), buckets.get(bucket + 1), key);
  }

  /** The index of a key's first value. The values end where the next key's start. */
  long firstValue(long keyIndex) {
    return hasOneValueEach ? keyIndex : keyIndex + extras.get(keyIndex);
  }

  /** The index of the key that a value belongs to. */
  long keyOfValue(long valueIndex) {
    long low = 0;
    long high = layout.keys() - 1;
    while (low < high) {
      long middle = (low + high + 1) >>> 1;
      if (firstValue(middle) <= valueIndex) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  /** Fills the column with the pairs that its layout was made from. */
  final class Filler {
    private long pairCount;
    private long keyCount;
    private long bucketCount;
    private long lastKey;

    void add(long key, long value) {
      if (pairCount == 0 || key != lastKey) {
        fillBuckets((key - leastKey) >>> shift);
        extras.set(keyCount, pairCount - keyCount);
        keys.set(keyCount++, key);
        lastKey = key;
      }
      values.set(pairCount++, value);
    }

    void finish() {
      fillBuckets(layout.buckets());
      extras.set(keyCount, pairCount - keyCount);
    }

    private void fillBuckets(long last) {
      while (bucketCount <= last) {
        buckets.set(bucketCount++, keyCount);
      }
    }
  }
}
