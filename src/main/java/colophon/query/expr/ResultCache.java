package colophon.query.expr;

import static colophon.query.index.TermIds.ANY;

import colophon.query.batch.Batch;
import colophon.query.batch.BatchContext;
import colophon.query.batch.IdColumn;
import colophon.query.plan.ExpressionAnalysis;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprVars;
import org.jspecify.annotations.Nullable;

/**
 * Remembers an expression's results for recent values of its one or two variables. A million books
 * share few years, so an expression on the year is seldom evaluated.
 */
final class ResultCache<T> implements RowFunction<T> {
  private static final int SIZE = 1 << 10;

  /** A query that reads few rows is spared the making of the table. */
  private static final int ROWS_UNCACHED = 16;

  private static final long MOST_BYTES = SIZE * 280L;

  private final BatchContext context;
  private final int firstSlot;
  private final int secondSlot;
  private final RowFunction<T> function;
  private final Predicate<T> isSmall;
  private long[] keys = new long[0];
  private final List<@Nullable T> results = new ArrayList<>();
  private long rows;

  private ResultCache(
      int[] slots, RowFunction<T> function, Predicate<T> isSmall, BatchContext context) {
    this.context = context;
    this.firstSlot = slots[0];
    this.secondSlot = slots[slots.length - 1];
    this.function = function;
    this.isSmall = isSmall;
  }

  /** The function, with a cache if the expression suits one. Only small results are kept. */
  static <T> RowFunction<T> around(
      Expr expression, RowFunction<T> function, Predicate<T> isSmall, BatchContext context) {
    int[] slots = context.slotsOf(ExprVars.getVarsMentioned(expression));
    return ExpressionAnalysis.isPlain(expression) && (slots.length == 1 || slots.length == 2)
        ? new ResultCache<>(slots, function, isSmall, context)
        : function;
  }

  @Override
  public @Nullable T apply(Batch batch, int row) {
    long first = batch.knownId(firstSlot, row);
    long second = batch.knownId(secondSlot, row);
    if (first == ANY || second == ANY || !isReady()) {
      return function.apply(batch, row);
    }
    int place = (int) HashCommon.mix(31 * first + second) & (SIZE - 1);
    if (keys[2 * place] == first && keys[2 * place + 1] == second) {
      return results.get(place);
    }
    T result = function.apply(batch, row);
    if (result == null || isSmall.test(result)) {
      keys[2 * place] = first;
      keys[2 * place + 1] = second;
      results.set(place, result);
    }
    return result;
  }

  private boolean isReady() {
    if (keys.length == 0 && rows++ == ROWS_UNCACHED && context.reserveCache(MOST_BYTES)) {
      keys = IdColumn.repeating(ANY, 2 * SIZE).ids;
      results.addAll(Collections.nCopies(SIZE, null));
    }
    return keys.length > 0;
  }
}
