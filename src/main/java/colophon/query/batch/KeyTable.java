package colophon.query.batch;

import colophon.query.limit.QueryBudget;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** A hash table that numbers the distinct rows of some columns of ids, in the order of arrival. */
public final class KeyTable {
  private static final int FIRST_CAPACITY = 8;

  private final int width;
  private final QueryBudget.MemoryAccount memory;

  /** The keys, one after another. */
  private long[] keys;

  /**
   * Open addressing: a key's hash in the upper half and its number plus one in the lower, or 0 for
   * a free place. With the hash at hand, probing and growing seldom read the keys.
   */
  private long[] places = new long[2 * FIRST_CAPACITY];

  private int size;

  public KeyTable(int width, QueryBudget.MemoryAccount memory) {
    this.width = width;
    this.memory = memory;
    this.keys = new long[width * FIRST_CAPACITY];
  }

  public int size() {
    return size;
  }

  /** The number of each row's key. A new key gets the next number. */
  public int[] add(long[][] columns, int rows) {
    while (size + rows > places.length / 2) {
      grow();
    }
    int[] numbers = hashes(columns, rows);
    long[] first = firstPlaces(numbers);
    for (int row = 0; row < rows; row++) {
      int hash = numbers[row];
      long entry = first[row];
      if (!holds(entry, hash, columns, row)) {
        int place = placeOf(hash, columns, row);
        if (places[place] == 0) {
          for (int column = 0; column < width; column++) {
            keys[size * width + column] = columns[column][row];
          }
          places[place] = (long) hash << Integer.SIZE | ++size;
        }
        entry = places[place];
      }
      numbers[row] = (int) entry - 1;
    }
    return numbers;
  }

  /** The number of each row's key, or -1. */
  public int[] find(long[][] columns, int rows) {
    int[] numbers = hashes(columns, rows);
    for (int row = 0; row < rows; row++) {
      numbers[row] = (int) places[placeOf(numbers[row], columns, row)] - 1;
    }
    return numbers;
  }

  /** The rows whose keys were new, given their numbers and the size before they were added. */
  public static IntArrayList newRows(int[] numbers, int sizeBefore) {
    IntArrayList rows = new IntArrayList(numbers.length);
    for (int row = 0; row < numbers.length; row++) {
      if (numbers[row] == sizeBefore + rows.size()) {
        rows.add(row);
      }
    }
    return rows;
  }

  /** Read in a loop of their own, these can miss the processor's cache many at a time. */
  private long[] firstPlaces(int[] hashes) {
    long[] entries = new long[hashes.length];
    int mask = places.length - 1;
    for (int row = 0; row < hashes.length; row++) {
      entries[row] = places[hashes[row] & mask];
    }
    return entries;
  }

  private int placeOf(int hash, long[][] columns, int row) {
    int mask = places.length - 1;
    int place = hash & mask;
    while (places[place] != 0 && !holds(places[place], hash, columns, row)) {
      place = (place + 1) & mask;
    }
    return place;
  }

  private boolean holds(long entry, int hash, long[][] columns, int row) {
    if (entry == 0 || (int) (entry >>> Integer.SIZE) != hash) {
      return false;
    }
    int number = (int) entry - 1;
    for (int column = 0; column < width; column++) {
      if (keys[number * width + column] != columns[column][row]) {
        return false;
      }
    }
    return true;
  }

  private static int[] hashes(long[][] columns, int rows) {
    int[] hashes = new int[rows];
    for (long[] column : columns) {
      for (int row = 0; row < rows; row++) {
        hashes[row] = (int) HashCommon.mix(column[row] + ((long) hashes[row] << Integer.SIZE));
      }
    }
    return hashes;
  }

  private void grow() {
    memory.add(Long.BYTES * ((long) keys.length + places.length));
    keys = Arrays.copyOf(keys, Math.multiplyExact(2, keys.length));
    long[] before = places;
    places = new long[Math.multiplyExact(2, before.length)];
    int mask = places.length - 1;
    for (long entry : before) {
      if (entry != 0) {
        int place = (int) (entry >>> Integer.SIZE) & mask;
        while (places[place] != 0) {
          place = (place + 1) & mask;
        }
        places[place] = entry;
      }
    }
  }
}
