package colophon.store.pack;

import colophon.store.tdb.AppendFile;
import colophon.store.tdb.BTreeFile;
import colophon.store.tdb.TermCache;
import colophon.store.tdb.TermCodec;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.apache.jena.dboe.base.record.Record;
import org.apache.jena.graph.Node;

/**
 * Numbers terms densely, in the order of their TDB2 node ids, so that sorting the numbers sorts the
 * indexes. One thread adds terms; after {@link #freeze} any number may look them up.
 */
public final class TermNumbering {
  public static final int ABSENT = Integer.MIN_VALUE;

  private final ScratchSpace scratch;
  private final AppendFile data;
  private final TermCache cache = new TermCache(15);

  /** For each term, the two halves of its hash and its offset in the data file. */
  private final HashedRows stored;

  /** Open addressing. A slot holds 32 bits of the hash, and the term's number plus one. */
  private LongArray slots;

  /** Values that live in their node id. They sort last, so they are negative until frozen. */
  private final Map<Node, Integer> inline = new HashMap<>();

  private final List<Node> inlineNodes = new ArrayList<>();
  private final LongArrayList inlineIds = new LongArrayList();
  private int[] inlineOrder = {};
  private int[] inlineRank = {};
  private final BitSet resources = new BitSet();
  private final BitSet blanks = new BitSet();
  private int count;
  private boolean frozen;

  TermNumbering(ScratchSpace scratch, AppendFile data) {
    this.scratch = scratch;
    this.data = data;
    this.stored = new HashedRows(scratch);
    this.slots = emptySlots(ScratchSpace.PAGE);
  }

  /** The term's number, which is new if the term is. */
  public int add(Node node) {
    return number(node, !frozen);
  }

  /** The term's number, or {@link #ABSENT}. */
  public int find(Node node) {
    return number(node, false);
  }

  public int size() {
    return count + inlineNodes.size();
  }

  public Node node(int number) {
    if (number >= count) {
      return inlineNodes.get(inlineOrder[number - count]);
    }
    Node node = cache.node(number);
    if (node == null) {
      node = TermCodec.read(data, stored.value(number));
      cache.put(node, number);
    }
    return node;
  }

  /** Whether the term is an IRI or a blank node, found without decoding it. */
  public boolean isResource(int number) {
    return resources.get(number);
  }

  public boolean isBlank(int number) {
    return blanks.get(number);
  }

  /** The first half of {@link TermCodec#hash}. */
  public long hash(int number) {
    return number < count
        ? stored.first(number)
        : ByteBuffer.wrap(TermCodec.hash(node(number))).getLong();
  }

  /** Ends the adding. Negative numbers given so far must then go through {@link #settled}. */
  void freeze() {
    frozen = true;
    data.map();
    inlineOrder = IntStream.range(0, inlineIds.size()).toArray();
    IntArrays.quickSort(
        inlineOrder, (a, b) -> Long.compareUnsigned(inlineIds.getLong(a), inlineIds.getLong(b)));
    inlineRank = new int[inlineOrder.length];
    for (int rank = 0; rank < inlineOrder.length; rank++) {
      inlineRank[inlineOrder[rank]] = rank;
    }
  }

  int settled(int number) {
    return number < 0 ? count + inlineRank[-number - 1] : number;
  }

  long nodeId(int number) {
    return number < count ? stored.value(number) : inlineIds.getLong(inlineOrder[number - count]);
  }

  /** Writes TDB2's index from hash to node id. */
  void pack(Path folder) {
    data.sync();
    HashedRows sorted = new HashedRows(scratch);
    for (int i = 0; i < count; i++) {
      sorted.add(stored.first(i), stored.second(i), stored.value(i));
    }
    sorted.sort();
    BTreeFile.TERMS.pack(
        folder,
        count,
        IntStream.range(0, count)
            .mapToObj(
                i ->
                    new Record(
                        ByteBuffer.allocate(16)
                            .putLong(sorted.first(i))
                            .putLong(sorted.second(i))
                            .array(),
                        ByteBuffer.allocate(8).putLong(sorted.value(i)).array()))
            .iterator());
  }

  private int number(Node node, boolean create) {
    long cached = cache.number(node);
    if (cached != TermCache.ABSENT) {
      return (int) cached;
    }
    if (node.isLiteral()) {
      int number = inlineNumber(node, create);
      if (number != ABSENT) {
        return frozen ? settled(number) : number;
      }
    }
    ByteBuffer hash = ByteBuffer.wrap(TermCodec.hash(node));
    long first = hash.getLong();
    long second = hash.getLong();
    long mask = slots.size() - 1;
    long at = (first >>> 32) & mask;
    for (long slot = slots.get(at); slot != 0; slot = slots.get(at)) {
      int number = (int) slot - 1;
      if (slot >>> 32 == first >>> 32
          && stored.first(number) == first
          && stored.second(number) == second) {
        cache.put(node, number);
        return number;
      }
      at = (at + 1) & mask;
    }
    if (!create) {
      return ABSENT;
    }
    stored.add(first, second, data.append(TermCodec.encode(node)));
    cache.put(node, count);
    if (node.isURI() || node.isBlank()) {
      resources.set(count);
    }
    if (node.isBlank()) {
      blanks.set(count);
    }
    slots.set(at, (first & 0xffffffff00000000L) | ++count);
    if (3L * count > 2 * slots.size()) {
      rehash();
    }
    return count - 1;
  }

  private int inlineNumber(Node node, boolean create) {
    Integer known = inline.get(node);
    if (known != null) {
      return known;
    }
    OptionalLong id = create ? TermCodec.inlineBits(node) : OptionalLong.empty();
    if (id.isEmpty()) {
      return ABSENT;
    }
    inlineNodes.add(node);
    inlineIds.add(id.getAsLong());
    inline.put(node, -inlineNodes.size());
    return -inlineNodes.size();
  }

  private void rehash() {
    LongArray larger = emptySlots(2 * slots.size());
    long mask = larger.size() - 1;
    for (long i = 0; i < slots.size(); i++) {
      long slot = slots.get(i);
      if (slot != 0) {
        long at = (slot >>> 32) & mask;
        while (larger.get(at) != 0) {
          at = (at + 1) & mask;
        }
        larger.set(at, slot);
      }
    }
    slots.resize(0);
    slots = larger;
  }

  private LongArray emptySlots(long size) {
    LongArray empty = new LongArray(scratch);
    for (long i = 0; i < size; i++) {
      empty.add(0);
    }
    return empty;
  }
}
