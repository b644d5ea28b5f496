package colophon.query.exec;

import colophon.query.index.IdRow;
import colophon.query.index.MemoryReservation;
import colophon.query.index.TermIds;
import colophon.query.limit.QueryBudget;
import it.unimi.dsi.fastutil.longs.LongArrays;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.ObjectOpenCustomHashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;

/** DISTINCT on ids, so that a repeated row is dropped before any of its terms is decoded. */
final class DistinctOperator {
  private final List<Var> variables;
  private final TermIds terms;
  private final MemoryReservation held;
  private final Set<long[]> seen = new ObjectOpenCustomHashSet<>(LongArrays.HASH_STRATEGY);

  DistinctOperator(List<Var> variables, TermIds terms, QueryBudget budget) {
    this.variables = variables;
    this.terms = terms;
    this.held = new MemoryReservation(budget);
  }

  /** The solutions all extend the outer one. */
  Iterator<Binding> of(Iterator<Binding> solutions, Binding outer) {
    Object2IntMap<Var> slots = IdRow.slotsOf(variables, outer);
    return held.until(
        Iter.iter(solutions)
            .map(solution -> IdRow.idsOf(solution, variables, terms))
            .filter(this::isNew)
            .map(ids -> new IdRow(outer, slots, ids, terms)));
  }

  private boolean isNew(long[] ids) {
    boolean added = seen.add(ids);
    if (added) {
      held.add(MemoryReservation.ENTRY_BYTES + (long) Long.BYTES * ids.length);
    }
    return added;
  }
}
