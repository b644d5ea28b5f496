package colophon.store.column;

/** Reads a column together with its delta: the values of one key, or of each key in turn. */
public final class ColumnCursor {
  private static final int MANY_VALUES = 64;

  private final SortedColumn column;
  private final ColumnDelta delta;
  private final long keyCount;
  private long nextKey;
  private int nextChangedKey;

  /** The index after that of the key that was found last. */
  private long likelyKey;

  private long key;
  private long value;
  private long at;
  private long end;
  private int changedAt;
  private int changedEnd;

  ColumnCursor(SortedColumn column, ColumnDelta delta) {
    this.column = column;
    this.delta = delta;
    this.keyCount = column.layout.keys();
  }

  /** Goes to just before the first value of a key. */
  public void seek(long wanted) {
    key = wanted;
    enter(find(wanted), delta.indexOf(wanted));
  }

  /** Goes to just before the first value of the next key. The key may have lost all its values. */
  public boolean nextKey() {
    boolean inColumn = nextKey < keyCount;
    boolean inDelta = nextChangedKey < delta.keys.length;
    if (!inColumn && !inDelta) {
      return false;
    }
    key = inColumn ? column.keys.get(nextKey) : delta.keys[nextChangedKey];
    if (inColumn && inDelta) {
      int order = Long.compareUnsigned(key, delta.keys[nextChangedKey]);
      inColumn = order <= 0;
      inDelta = order >= 0;
      key = inColumn ? key : delta.keys[nextChangedKey];
    }
    enter(inColumn ? nextKey++ : -1, inDelta ? nextChangedKey : delta.keys.length);
    nextChangedKey = inDelta ? changedEnd : nextChangedKey;
    return true;
  }

  /** Moves to the key's next value, and says whether there is one. */
  public boolean nextValue() {
    if (changedAt < changedEnd) {
      return nextMerged();
    }
    if (at == end) {
      return false;
    }
    value = column.values.get(at++);
    return true;
  }

  public long key() {
    return key;
  }

  public long value() {
    return value;
  }

  /** How many values the key has left, or a few more if some were removed lately. */
  public long remaining() {
    return end - at + changedEnd - changedAt;
  }

  /** How many values the key has. None may have been read, and none may be read afterwards. */
  public long countValues() {
    if (changedAt == changedEnd) {
      return end - at;
    }
    return remaining() < MANY_VALUES
        ? countMerged()
        : delta.counts.computeIfAbsent(key, any -> countMerged());
  }

  /** Whether a pair is there. The cursor does not move. */
  public boolean contains(long someKey, long someValue) {
    long index = find(someKey);
    boolean inColumn =
        index >= 0
            && column.values.search(
                    column.firstValue(index), column.firstValue(index + 1), someValue)
                >= 0;
    return inColumn != (delta.keys.length > 0 && delta.contains(someKey, someValue));
  }

  /**
   * Shows a pair from this far through the column, and says whether it has any. For sampling only:
   * the delta plays no part.
   */
  public boolean showPair(double fraction) {
    if (keyCount == 0) {
      return false;
    }
    long index = (long) (fraction * (double) column.layout.pairs());
    key = column.keys.get(column.keyOfValue(index));
    value = column.values.get(index);
    return true;
  }

  /** The same among the values that the key has left. */
  public boolean showValue(double fraction) {
    if (at < end) {
      value = column.values.get(at + (long) (fraction * (double) (end - at)));
    }
    return at < end;
  }

  /** Rows often come in the column's own order, so the next key is tried first. */
  private long find(long wanted) {
    if (likelyKey < keyCount && column.keys.get(likelyKey) == wanted) {
      return likelyKey++;
    }
    long index = keyCount == 0 ? -1 : column.indexOf(wanted);
    likelyKey = index < 0 ? likelyKey : index + 1;
    return index;
  }

  private void enter(long keyIndex, int changedIndex) {
    at = keyIndex < 0 ? 0 : column.firstValue(keyIndex);
    end = keyIndex < 0 ? 0 : column.firstValue(keyIndex + 1);
    changedAt = changedIndex;
    changedEnd = delta.endOf(changedIndex);
  }

  private long countMerged() {
    long count = 0;
    while (changedAt < changedEnd && nextMerged()) {
      count++;
    }
    return count + end - at;
  }

  private boolean nextMerged() {
    while (changedAt < changedEnd) {
      long changed = delta.values[changedAt];
      int order = at == end ? 1 : Long.compareUnsigned(column.values.get(at), changed);
      if (order != 0) {
        value = order < 0 ? column.values.get(at++) : delta.values[changedAt++];
        return true;
      }
      at++;
      changedAt++;
    }
    return nextValue();
  }
}
