package colophon.query.exec;

import colophon.query.index.IdRow;
import colophon.query.index.TermIds;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.function.Predicate;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;

/**
 * Remembers whether recent values passed a filter on one variable. A million books share few years,
 * so a filter on the year is seldom evaluated.
 */
final class FilterCache implements Predicate<Binding> {
  private static final int CACHED = 1 << 9;

  private final Var variable;
  private final Predicate<Binding> filter;
  private final TermIds terms;
  private final long[] ids = new long[CACHED];
  private final boolean[] passed = new boolean[CACHED];

  /** The variable is bound in every solution that is tested. */
  FilterCache(Var variable, Predicate<Binding> filter, TermIds terms) {
    this.variable = variable;
    this.filter = filter;
    this.terms = terms;
    Arrays.fill(ids, TermIds.ANY);
  }

  @Override
  public boolean test(Binding solution) {
    long id = IdRow.idOf(solution, variable, terms);
    int slot = (int) HashCommon.mix(id) & (CACHED - 1);
    if (ids[slot] != id) {
      passed[slot] = filter.test(solution);
      ids[slot] = id;
    }
    return passed[slot];
  }
}
