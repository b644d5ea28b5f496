package colophon.store.pack;

import colophon.store.StoreException;
import colophon.store.tdb.AppendFile;
import colophon.store.tdb.BTreeFile;
import colophon.store.tdb.TermCache;
import colophon.store.tdb.TermCodec;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import org.apache.jena.dboe.base.record.Record;
import org.apache.jena.graph.Node;

/**
 * Numbers terms densely, in the order of their TDB2 node ids, so that sorting the numbers sorts the
 * indexes. One thread adds terms; after {@link #freeze} any number may look them up.
 */
public final class TermNumbering {
  public static final long ABSENT = Long.MIN_VALUE;

  private static final int NUMBER_BITS = 40;
  private static final long NUMBER_MASK = (1L << NUMBER_BITS) - 1;

  private final ScratchSpace scratch;
  private final AppendFile data;
  private final TermCache cache = new TermCache(15);
  private final long first;

  /** For each term, the two halves of its hash. */
  private final LongArray hashes;

  /** Its offset in the data file. Packing reads these in no order, so they are kept dense. */
  private final LongArray offsets;

  /** Open addressing. A slot holds 24 bits of the hash, and the term's number plus one. */
  private final LongArray slots;

  private int slotBits = ScratchSpace.PAGE_BITS;

  /**
   * Values that live in their node id, and their numbers by that id. They sort last, so they are
   * negative until frozen.
   */
  private final HashedRows inline;

  private final ScratchMap inlineNumbers;
  private final LongArray inlineRanks;
  private final BitArray resources;
  private final BitArray blanks;

  /** One more than the number of the last term in the data file. */
  private long next;

  private boolean frozen;

  TermNumbering(ScratchSpace scratch, AppendFile data, long first) {
    this.scratch = scratch;
    this.data = data;
    this.first = first;
    next = first;
    hashes = new LongArray(scratch);
    offsets = new LongArray(scratch);
    slots = new LongArray(scratch);
    inline = new HashedRows(scratch);
    inlineNumbers = new ScratchMap(scratch);
    inlineRanks = new LongArray(scratch);
    resources = new BitArray(scratch);
    blanks = new BitArray(scratch);
  }

  /** The term's number, which is new if the term is. */
  public long add(Node node) {
    return number(node, !frozen);
  }

  /** The term's number, or {@link #ABSENT}. */
  public long find(Node node) {
    return number(node, false);
  }

  public Node node(long number) {
    Node node = cache.node(number);
    if (node == null) {
      node =
          number < next
              ? TermCodec.read(data, nodeId(number))
              : TermCodec.ofInlineBits(nodeId(number));
      cache.put(node, number);
    }
    return node;
  }

  /** Whether the term is an IRI or a blank node, found without decoding it. */
  public boolean isResource(long number) {
    return resources.get(number);
  }

  public boolean isBlank(long number) {
    return blanks.get(number);
  }

  /** The first half of {@link TermCodec#hash}. */
  public long hash(long number) {
    return number < next ? hashes.get(2 * (number - first)) : hashOf(node(number));
  }

  /** What {@link #hash} gives for the term. */
  public static long hashOf(Node node) {
    return ByteBuffer.wrap(TermCodec.hash(node)).getLong();
  }

  /** Ends the adding. Negative numbers given so far must then go through {@link #settled}. */
  void freeze() {
    frozen = true;
    data.map();
    inline.sort();
    for (long rank = 0; rank < inline.size(); rank++) {
      inlineRanks.set(inline.value(rank), rank);
    }
  }

  long settled(long number) {
    return number < 0 ? next + inlineRanks.get(~number) : number;
  }

  long nodeId(long number) {
    return number < next ? offsets.get(number - first) : inline.first(number - next);
  }

  /** Writes TDB2's index from hash to node id. */
  void pack(Path folder) {
    data.sync();
    HashedRows sorted = new HashedRows(scratch);
    for (long row = 0; row < offsets.size(); row++) {
      sorted.add(hashes.get(2 * row), hashes.get(2 * row + 1), offsets.get(row));
    }
    sorted.sort();
    BTreeFile.TERMS.pack(
        folder,
        sorted.size(),
        LongStream.range(0, sorted.size())
            .mapToObj(
                row ->
                    new Record(
                        ByteBuffer.allocate(16)
                            .putLong(sorted.first(row))
                            .putLong(sorted.second(row))
                            .array(),
                        ByteBuffer.allocate(8).putLong(sorted.value(row)).array()))
            .iterator());
    sorted.clear();
  }

  private long number(Node node, boolean create) {
    long cached = cache.number(node);
    if (cached != TermCache.ABSENT) {
      return cached;
    }
    OptionalLong value = node.isLiteral() ? TermCodec.inlineBits(node) : OptionalLong.empty();
    if (value.isPresent()) {
      return inlineNumber(value.getAsLong(), create);
    }
    ByteBuffer hash = ByteBuffer.wrap(TermCodec.hash(node));
    long high = hash.getLong();
    long low = hash.getLong();
    long at = high >>> -slotBits;
    for (long slot = slots.get(at); slot != 0; slot = slots.get(at)) {
      long number = (slot & NUMBER_MASK) - 1;
      if (slot == slotFor(high, number)
          && hashes.get(2 * (number - first)) == high
          && hashes.get(2 * (number - first) + 1) == low) {
        cache.put(node, number);
        return number;
      }
      at = slotAfter(at);
    }
    if (!create) {
      return ABSENT;
    }
    slots.set(at, slotFor(high, next));
    return store(node, high, low);
  }

  private long store(Node node, long high, long low) {
    if (next >= NUMBER_MASK) {
      throw new StoreException("a store cannot hold more than 2^40 terms");
    }
    long number = next++;
    hashes.add(high);
    hashes.add(low);
    offsets.add(data.append(TermCodec.encode(node)));
    cache.put(node, number);
    if (node.isURI() || node.isBlank()) {
      resources.set(number);
    }
    if (node.isBlank()) {
      blanks.set(number);
    }
    if (3 * offsets.size() > 2L << slotBits) {
      rehash();
    }
    return number;
  }

  private long inlineNumber(long id, boolean create) {
    long row = inlineNumbers.get(id);
    if (row == ScratchMap.ABSENT) {
      if (!create) {
        return ABSENT;
      }
      row = inline.size();
      inline.add(id, 0, row);
      inlineNumbers.put(id, row);
    }
    return frozen ? settled(~row) : ~row;
  }

  private void rehash() {
    slots.clear();
    slotBits++;
    for (long row = 0; row < offsets.size(); row++) {
      long high = hashes.get(2 * row);
      long at = high >>> -slotBits;
      while (slots.get(at) != 0) {
        at = slotAfter(at);
      }
      slots.set(at, slotFor(high, first + row));
    }
  }

  private long slotAfter(long at) {
    return (at + 1) & ((1L << slotBits) - 1);
  }

  private static long slotFor(long hash, long number) {
    return hash << NUMBER_BITS | (number + 1);
  }
}
