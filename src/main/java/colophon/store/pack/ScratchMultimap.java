package colophon.store.pack;

import java.util.stream.LongStream;

/** For each key, a list of longs, in the scratch space. */
public final class ScratchMultimap {
  private final ScratchMap lastEntries;

  /** An entry is a value and the next entry. A key's last entry leads back to its first. */
  private final LongArray entries;

  public ScratchMultimap(ScratchSpace scratch) {
    lastEntries = new ScratchMap(scratch);
    entries = new LongArray(scratch);
  }

  public void add(long key, long value) {
    long entry = entries.size();
    long last = lastEntries.put(key, entry);
    entries.add(value);
    if (last == ScratchMap.ABSENT) {
      entries.add(entry);
    } else {
      entries.add(entries.get(last + 1));
      entries.set(last + 1, entry);
    }
  }

  public boolean containsKey(long key) {
    return lastEntries.containsKey(key);
  }

  /** The key's last value, or {@link ScratchMap#ABSENT}. */
  public long last(long key) {
    long last = lastEntries.get(key);
    return last == ScratchMap.ABSENT ? last : entries.get(last);
  }

  /** In the order in which they were added. */
  public LongStream get(long key) {
    long last = lastEntries.get(key);
    if (last == ScratchMap.ABSENT) {
      return LongStream.empty();
    }
    return LongStream.iterate(
            entries.get(last + 1),
            entry -> entry >= 0,
            entry -> entry == last ? -1 : entries.get(entry + 1))
        .map(entries::get);
  }

  /** Gives back all its space. */
  public void clear() {
    lastEntries.clear();
    entries.clear();
  }
}
