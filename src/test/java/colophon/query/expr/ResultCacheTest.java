package colophon.query.expr;

import static org.assertj.core.api.Assertions.assertThat;

import colophon.query.batch.Batch;
import colophon.query.batch.BatchContext;
import colophon.query.batch.IdColumn;
import colophon.query.limit.Limits;
import colophon.query.limit.QueryBudget;
import java.time.Duration;
import org.apache.jena.sparql.expr.ExprVar;
import org.junit.jupiter.api.Test;

class ResultCacheTest {
  private static final int ROWS = 100;

  @Test
  void onlyTheFirstExpressionsOfAHugeQueryHaveCaches() {
    try (QueryBudget budget = new QueryBudget(Limits.none(), Duration.ofMinutes(1))) {
      BatchContext context = new BatchContext(null, budget, null);
      Batch alike = Batch.ofSize(ROWS).with(0, IdColumn.repeating(7, ROWS));
      int[] calls = new int[2000];
      for (int i = 0; i < calls.length; i++) {
        int expression = i;
        RowFunction<Integer> cached =
            ResultCache.around(
                new ExprVar("x"), (batch, row) -> calls[expression]++, any -> true, context);
        for (int row = 0; row < ROWS; row++) {
          cached.apply(alike, row);
        }
      }
      assertThat(calls[50]).isLessThan(ROWS / 4);
      assertThat(calls[calls.length - 1]).isEqualTo(ROWS);
    }
  }
}
