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

  /** Open addressing: a key's number plus one, or 0 for a free place. */
  private int[] places = new int[2 * FIRST_CAPACITY];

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
    for (int row = 0; row < rows; row++) {
      int place = placeOf(numbers[row], columns, row);
      if (places[place] == 0) {
        for (int column = 0; column < width; column++) {
          keys[size * width + column] = columns[column][row];
        }
        places[place] = ++size;
      }
      numbers[row] = places[place] - 1;
    }
    return numbers;
  }

  /** The number of each row's key, or -1. */
  public int[] find(long[][] columns, int rows) {
    int[] numbers = hashes(columns, rows);
    for (int row = 0; row < rows; row++) {
      numbers[row] = places[placeOf(numbers[row], columns, row)] - 1;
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

  private int placeOf(int hash, long[][] columns, int row) {
    int mask = places.length - 1;
    int place = hash & mask;
    while (places[place] != 0 && !holds(places[place] - 1, columns, row)) {
      place = (place + 1) & mask;
    }
    return place;
  }

  private boolean holds(int number, long[][] columns, int row) {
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
        hashes[row] = mix(hashes[row], column[row]);
      }
    }
    return hashes;
  }

  private static int mix(int hash, long id) {
    return (int) HashCommon.mix(id + ((long) hash << Integer.SIZE));
  }

  private void grow() {
    memory.add((long) Long.BYTES * keys.length + (long) Integer.BYTES * places.length);
    keys = Arrays.copyOf(keys, Math.multiplyExact(2, keys.length));
    places = new int[Math.multiplyExact(2, places.length)];
    int mask = places.length - 1;
    for (int number = 0; number < size; number++) {
      int hash = 0;
      for (int column = 0; column < width; column++) {
        hash = mix(hash, keys[number * width + column]);
      }
      int place = hash & mask;
      while (places[place] != 0) {
        place = (place + 1) & mask;
      }
      places[place] = number + 1;
    }
  }
}
