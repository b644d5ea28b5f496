package colophon.store.column;

import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The pairs that writes have changed since a column was made, in its order. One that the column has
 * was removed, and one that it lacks was added.
 */
final class ColumnDelta {
  static final ColumnDelta NONE = new ColumnDelta(new long[0], new long[0]);

  final long[] keys;
  final long[] values;

  /** How many values some keys have after their changes, since it takes a merge to find out. */
  final Map<Long, Long> counts = new ConcurrentHashMap<>();

  private final Long2IntMap firstOfKey;

  private ColumnDelta(long[] keys, long[] values) {
    this.keys = keys;
    this.values = values;
    this.firstOfKey = new Long2IntOpenHashMap(keys.length);
    for (int i = keys.length - 1; i >= 0; i--) {
      firstOfKey.put(keys[i], i);
    }
  }

  /** The index of a key's first pair, or the size if it has none. */
  int indexOf(long key) {
    return keys.length == 0 ? 0 : firstOfKey.getOrDefault(key, keys.length);
  }

  /** The index after a key's pairs, given that of the first. */
  int endOf(int first) {
    int end = first;
    // The stride doubles, since one class or language can have most of the pairs.
    for (int stride = 1; stride > 0; ) {
      boolean isWithin = end + stride <= keys.length && keys[end + stride - 1] == keys[first];
      end += isWithin ? stride : 0;
      stride = isWithin ? 2 * stride : stride / 2;
    }
    return end;
  }

  boolean contains(long key, long value) {
    int low = indexOf(key);
    int high = keys.length - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      int order = compare(middle, key, value);
      if (order == 0) {
        return true;
      }
      low = order < 0 ? middle + 1 : low;
      high = order < 0 ? high : middle - 1;
    }
    return false;
  }

  /** With more changes, in any order. A pair that changes a second time is as it was at first. */
  ColumnDelta with(LongList changedKeys, LongList changedValues) {
    if (changedKeys.isEmpty()) {
      return this;
    }
    // With the top bit flipped, the signed order of the sort is the unsigned one of the indexes.
    long[] newKeys = changedKeys.longStream().map(ColumnDelta::flip).toArray();
    long[] newValues = changedValues.longStream().map(ColumnDelta::flip).toArray();
    LongArrays.radixSort(newKeys, newValues);
    LongList allKeys = new LongArrayList(keys.length + newKeys.length);
    LongList allValues = new LongArrayList(keys.length + newKeys.length);
    int old = 0;
    for (int i = 0; i < newKeys.length; i++) {
      long key = flip(newKeys[i]);
      long value = flip(newValues[i]);
      for (; old < keys.length && compare(old, key, value) < 0; old++) {
        allKeys.add(keys[old]);
        allValues.add(values[old]);
      }
      if (old < keys.length && compare(old, key, value) == 0) {
        old++;
      } else {
        allKeys.add(key);
        allValues.add(value);
      }
    }
    allKeys.addElements(allKeys.size(), keys, old, keys.length - old);
    allValues.addElements(allValues.size(), values, old, keys.length - old);
    return new ColumnDelta(allKeys.toLongArray(), allValues.toLongArray());
  }

  private int compare(int index, long key, long value) {
    return keys[index] == key
        ? Long.compareUnsigned(values[index], value)
        : Long.compareUnsigned(keys[index], key);
  }

  private static long flip(long id) {
    return id ^ Long.MIN_VALUE;
  }
}
