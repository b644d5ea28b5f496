package colophon.query.batch;

import static colophon.query.index.TermIds.ANY;

import colophon.query.index.TermIds;
import colophon.query.limit.QueryBudget;
import it.unimi.dsi.fastutil.objects.Object2LongMap;
import it.unimi.dsi.fastutil.objects.Object2LongOpenHashMap;
import java.util.Arrays;
import java.util.List;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/**
 * Gives one slot's values numbers that are equal when the terms are, for grouping and DISTINCT. Ids
 * serve as they are. If the first values are computed terms, they are numbered here, which saves
 * looking each one up in the store.
 */
public final class KeyEncoder {
  private final int slot;
  private final TermIds terms;
  private final QueryBudget.MemoryAccount memory;
  private @Nullable Object2LongMap<Node> numbers;
  private boolean usesIds;

  public KeyEncoder(int slot, TermIds terms, QueryBudget.MemoryAccount memory) {
    this.slot = slot;
    this.terms = terms;
    this.memory = memory;
  }

  public static List<KeyEncoder> of(int[] slots, TermIds terms, QueryBudget.MemoryAccount memory) {
    return Arrays.stream(slots).mapToObj(slot -> new KeyEncoder(slot, terms, memory)).toList();
  }

  public static long[][] encode(List<KeyEncoder> encoders, Batch batch) {
    long[][] keys = new long[encoders.size()][];
    Arrays.setAll(keys, i -> encoders.get(i).encode(batch));
    return keys;
  }

  public long[] encode(Batch batch) {
    BatchColumn column = batch.column(slot);
    usesIds |= numbers == null && column instanceof IdColumn;
    if (usesIds || column == null) {
      return batch.ids(slot, terms);
    }
    if (numbers == null) {
      numbers = new Object2LongOpenHashMap<>();
    }
    long[] keys = new long[batch.size()];
    for (int row = 0; row < keys.length; row++) {
      Node node = column.node(row, terms);
      keys[row] = node == null ? ANY : numberOf(node, numbers);
    }
    return keys;
  }

  private long numberOf(Node node, Object2LongMap<Node> known) {
    long number = known.getOrDefault(node, ANY);
    if (number == ANY) {
      number = known.size();
      memory.add(QueryBudget.ENTRY_BYTES + QueryBudget.bytesOf(node));
      known.put(node, number);
    }
    return number;
  }
}
