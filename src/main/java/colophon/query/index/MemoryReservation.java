package colophon.query.index;

import colophon.query.limit.QueryBudget;
import java.util.Iterator;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.sparql.engine.binding.Binding;

/** The memory of one run of an operator, which is given back when its results end. */
public final class MemoryReservation {
  /** What a hash table or a list needs for each entry, beside the entry. */
  public static final int ENTRY_BYTES = 48;

  private final QueryBudget.MemoryAccount account;

  public MemoryReservation(QueryBudget budget) {
    this.account = budget.account();
  }

  public void add(long bytes) {
    account.add(bytes);
  }

  /** Charges for each solution that passes. */
  public Iterator<Binding> keeping(Iterator<Binding> solutions) {
    return Iter.map(
        solutions,
        solution -> {
          account.add(ENTRY_BYTES + IdRow.bytesOf(solution));
          return solution;
        });
  }

  public Iterator<Binding> until(Iterator<Binding> results) {
    return Iter.onClose(results, account::release);
  }
}
