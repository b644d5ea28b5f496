package colophon.query.join;

import colophon.query.batch.Batch;
import colophon.query.batch.BatchBuilder;
import colophon.query.batch.BatchContext;
import colophon.query.batch.BatchCursor;
import colophon.query.batch.KeyTable;
import colophon.query.batch.TermColumn;
import colophon.query.limit.QueryBudget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The side of a join that is evaluated once and kept. Two rows are compared on the slots that both
 * bind, so the rows are kept in parts by what they bind, and each part has a hash index for each
 * set of slots that it is asked about.
 */
final class JoinTable {
  /** For each row of a batch, a chain of the rows of one part that agree with it. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Matches(boolean sharesSlots, int[] first, int[] next) {}

  /** The first row with each key, as {@link KeyTable} numbers them. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Index(KeyTable keys, int[] first) {}

  private record Part(BitSet bound, int from, int to) {}

  private record Indexed(Part part, BitSet keySlots) {}

  /** What the smallest {@link BatchBuilder} takes for a slot, and the smallest index in all. */
  private static final int BYTES_PER_SLOT = 160;

  private static final int INDEX_BYTES = 512;

  private final BatchContext context;
  private final QueryBudget.MemoryAccount memory;
  private final Batch rows;
  private final List<Part> parts = new ArrayList<>();
  private final Map<Indexed, Index> indexes = new HashMap<>();
  private final Map<BitSet, int[]> chains = new HashMap<>();

  JoinTable(BatchContext context, BatchCursor source) {
    this.context = context;
    this.memory = context.budget().account();
    Map<BitSet, BatchBuilder> byBound = new LinkedHashMap<>();
    source.forEach(
        batch -> {
          memory.add(Integer.BYTES * (long) batch.size() + 2 * batch.bytes());
          int[] slots = batch.slots().stream().toArray();
          for (int from = 0, to; from < batch.size(); from = to) {
            to = batch.endOfRun(from, slots);
            byBound.computeIfAbsent(batch.boundIn(from, slots), this::newPart).add(batch, from, to);
          }
        });
    BatchBuilder all = new BatchBuilder(context.terms());
    byBound.forEach(
        (bound, part) -> {
          parts.add(new Part(bound, all.size(), all.size() + part.size()));
          all.add(part.build());
        });
    this.rows = all.build();
  }

  Batch rows() {
    return rows;
  }

  /** The slots in which the rows of a batch must be alike to be given to {@link #match}. */
  int[] slots() {
    return rows.slots().stream().toArray();
  }

  /** The matches in each part. A chain ends with -1. */
  List<Matches> match(Batch run) {
    BitSet bound = run.boundIn(0, slots());
    List<Matches> matches = new ArrayList<>();
    for (Part part : parts) {
      context.budget().tick();
      BitSet keySlots = (BitSet) bound.clone();
      keySlots.and(part.bound);
      int[] next = chains.computeIfAbsent(keySlots, any -> newLinks(rows.size()));
      Index index =
          indexes.computeIfAbsent(new Indexed(part, keySlots), any -> index(part, keySlots, next));
      int[] first = index.keys.find(soughtIn(run, keySlots), run.size());
      Arrays.setAll(first, row -> first[row] < 0 ? -1 : index.first[first[row]]);
      matches.add(new Matches(!keySlots.isEmpty(), first, next));
    }
    return matches;
  }

  private BatchBuilder newPart(BitSet bound) {
    memory.add((long) BYTES_PER_SLOT * bound.cardinality());
    return new BatchBuilder(context.terms());
  }

  private Index index(Part part, BitSet keySlots, int[] next) {
    // The charge covers the matches that it gives for one batch.
    memory.add(INDEX_BYTES + (long) Integer.BYTES * context.largestBatch());
    KeyTable keys = new KeyTable(keySlots.cardinality(), memory);
    Batch own = rows.only(keySlots).slice(part.from, part.to);
    int[] numbers = keys.add(keysOf(own, keySlots), own.size());
    int[] first = newLinks(keys.size());
    for (int row = own.size() - 1; row >= 0; row--) {
      next[part.from + row] = first[numbers[row]];
      first[numbers[row]] = part.from + row;
    }
    return new Index(keys, first);
  }

  private int[] newLinks(int size) {
    memory.add((long) Integer.BYTES * size);
    int[] links = new int[size];
    Arrays.fill(links, -1);
    return links;
  }

  /** A computed term that has no id is in no index, so it need not be given one and kept. */
  private long[][] soughtIn(Batch run, BitSet slots) {
    return slots.stream()
        .mapToObj(
            slot ->
                run.column(slot) instanceof TermColumn computed
                    ? computed.presentIds(run.size(), context.terms())
                    : run.ids(slot, context.terms()))
        .toArray(long[][]::new);
  }

  private long[][] keysOf(Batch batch, BitSet slots) {
    return slots.stream().mapToObj(slot -> batch.ids(slot, context.terms())).toArray(long[][]::new);
  }
}
