package colophon.query.exec;

import static colophon.query.index.TermIds.ANY;

import colophon.query.index.IdRow;
import colophon.query.index.MemoryReservation;
import colophon.query.index.TermIds;
import colophon.query.limit.QueryBudget;
import it.unimi.dsi.fastutil.longs.LongArrays;
import it.unimi.dsi.fastutil.objects.ObjectOpenCustomHashSet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;

/** MINUS on ids. Rows are compared on the variables that both of them bind. */
final class MinusOperator {
  private final List<Var> shared;
  private final TermIds terms;
  private final QueryBudget budget;
  private final MemoryReservation held;

  /** The unwanted rows by what they bind, and then cut down to each set that is compared. */
  private final Map<BitSet, Map<BitSet, Set<long[]>>> unwanted = new HashMap<>();

  MinusOperator(List<Var> shared, TermIds terms, QueryBudget budget) {
    this.shared = shared;
    this.terms = terms;
    this.budget = budget;
    this.held = new MemoryReservation(budget);
  }

  Iterator<Binding> of(Iterator<Binding> left, Iterator<Binding> right) {
    while (right.hasNext()) {
      long[] row = IdRow.idsOf(right.next(), shared, terms);
      BitSet bound = boundIn(row);
      Map<BitSet, Set<long[]>> alike = unwanted.computeIfAbsent(bound, key -> new HashMap<>());
      add(row, alike.computeIfAbsent(bound, key -> newSet()));
    }
    return held.until(Iter.filter(left, row -> !isUnwanted(IdRow.idsOf(row, shared, terms))));
  }

  private boolean isUnwanted(long[] row) {
    for (Map.Entry<BitSet, Map<BitSet, Set<long[]>>> alike : unwanted.entrySet()) {
      budget.tick();
      BitSet both = boundIn(row);
      both.and(alike.getKey());
      if (!both.isEmpty() && rowsOn(both, alike).contains(cut(row, both))) {
        return true;
      }
    }
    return false;
  }

  private Set<long[]> rowsOn(BitSet compared, Map.Entry<BitSet, Map<BitSet, Set<long[]>>> alike) {
    Set<long[]> whole = alike.getValue().getOrDefault(alike.getKey(), Set.of());
    return alike
        .getValue()
        .computeIfAbsent(
            compared,
            key -> {
              Set<long[]> rows = newSet();
              whole.forEach(row -> add(cut(row, compared), rows));
              return rows;
            });
  }

  private void add(long[] row, Set<long[]> rows) {
    held.add(rows.add(row) ? MemoryReservation.ENTRY_BYTES + (long) Long.BYTES * row.length : 0);
  }

  private static Set<long[]> newSet() {
    return new ObjectOpenCustomHashSet<>(LongArrays.HASH_STRATEGY);
  }

  private static long[] cut(long[] row, BitSet kept) {
    long[] cut = new long[row.length];
    Arrays.setAll(cut, slot -> kept.get(slot) ? row[slot] : ANY);
    return cut;
  }

  private static BitSet boundIn(long[] row) {
    BitSet bound = new BitSet();
    for (int slot = 0; slot < row.length; slot++) {
      bound.set(slot, row[slot] != ANY);
    }
    return bound;
  }
}
