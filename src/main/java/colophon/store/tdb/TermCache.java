package colophon.store.tdb;

import it.unimi.dsi.fastutil.HashCommon;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/**
 * Recent pairs of a term and its number, found by either. A new pair overwrites whatever has its
 * slot. Threads share it without a lock, since a pair is immutable and a lost one is only a miss.
 */
public final class TermCache {
  public static final long ABSENT = Long.MIN_VALUE;

  private record Pair(Node node, long number) {}

  private final @Nullable Pair[] byNode;
  private final @Nullable Pair[] byNumber;
  private final int mask;

  /** Part of each slot's key, which shows most misses without a fetch of the pair from memory. */
  private final int[] hashes;

  private final int[] numbers;

  public TermCache(int bits) {
    byNode = new Pair[1 << bits];
    byNumber = new Pair[1 << bits];
    hashes = new int[1 << bits];
    numbers = new int[1 << bits];
    mask = (1 << bits) - 1;
  }

  public long number(Node node) {
    int hash = node.hashCode();
    int slot = HashCommon.mix(hash) & mask;
    Pair pair = hashes[slot] == hash ? byNode[slot] : null;
    return pair != null && pair.node().equals(node) ? pair.number() : ABSENT;
  }

  public @Nullable Node node(long number) {
    int slot = (int) HashCommon.mix(number) & mask;
    Pair pair = numbers[slot] == (int) number ? byNumber[slot] : null;
    return pair != null && pair.number() == number ? pair.node() : null;
  }

  public void put(Node node, long number) {
    Pair pair = new Pair(node, number);
    int hash = node.hashCode();
    int slot = HashCommon.mix(hash) & mask;
    byNode[slot] = pair;
    hashes[slot] = hash;
    slot = (int) HashCommon.mix(number) & mask;
    byNumber[slot] = pair;
    numbers[slot] = (int) number;
  }
}
