package colophon.query.join;

import colophon.query.batch.Batch;
import colophon.query.batch.BatchContext;
import colophon.query.batch.BatchCursor;
import colophon.query.operator.Operator;
import colophon.query.operator.PlanText;
import org.jspecify.annotations.Nullable;

/**
 * OPTIONAL: runs its part on a whole batch, and puts back the rows for which that gives nothing.
 */
public final class OptionalJoin extends Operator {
  private final Operator optional;
  private final int rowNumber;

  public OptionalJoin(BatchContext context, Operator optional) {
    super(context);
    this.optional = optional;
    this.rowNumber = context.newPrivateSlot();
  }

  @Override
  public int wantedRows() {
    return optional.wantedRows();
  }

  @Override
  public void explain(PlanText plan) {
    plan.step("optional", this);
    plan.part(optional);
  }

  @Override
  protected BatchCursor run(Batch input) {
    BatchCursor matches = optional.open(input.numbered(rowNumber));
    return new BatchCursor() {
      // Each row before this one has been given, matched or not.
      private int pending;

      @Override
      public @Nullable Batch next() {
        Batch matched = matches.next();
        if (matched != null) {
          return withUnmatched(matched);
        }
        int from = pending;
        pending = input.size();
        return from == pending ? null : input.slice(from, pending);
      }

      private Batch withUnmatched(Batch matched) {
        long[] origins = matched.ids(rowNumber, context.terms());
        int most = matched.size() + (int) Math.max(0, origins[matched.size() - 1] - pending);
        int[] inputRows = new int[most];
        int[] matchedRows = new int[most];
        int count = 0;
        for (int row = 0; row < matched.size(); row++) {
          for (; pending < origins[row]; pending++) {
            inputRows[count] = pending;
            matchedRows[count++] = -1;
          }
          inputRows[count] = (int) origins[row];
          matchedRows[count++] = row;
          pending = (int) origins[row] + 1;
        }
        Batch found = matched.with(rowNumber, null);
        return count == matched.size()
            ? found
            : input
                .select(inputRows, count)
                .merge(found.select(matchedRows, count), context.terms());
      }
    };
  }
}
