package colophon.query.operator;

import colophon.query.batch.Batch;
import colophon.query.batch.BatchContext;
import colophon.query.batch.BatchCursor;
import org.jspecify.annotations.Nullable;

/** OFFSET and LIMIT. It asks its source for no more than it needs. */
public final class SliceOperator extends Operator {
  private final Operator source;
  private final long offset;
  private final long limit;

  /** A negative offset or limit is none. */
  public SliceOperator(BatchContext context, Operator source, long offset, long limit) {
    super(context);
    this.source = source;
    this.offset = Math.max(0, offset);
    this.limit = limit < 0 ? Long.MAX_VALUE : limit;
  }

  @Override
  public void explain(PlanText plan) {
    source.explain(plan);
    plan.step(
        ((offset > 0 ? "offset " + offset : "") + (limit < Long.MAX_VALUE ? " limit " + limit : ""))
            .strip(),
        this);
  }

  @Override
  protected BatchCursor run(Batch input) {
    return BatchCursor.rowByRow(input).flatMap(row -> sliced(source.open(row)));
  }

  private BatchCursor sliced(BatchCursor all) {
    return new BatchCursor() {
      private long toSkip = offset;
      private long toGive = limit;

      @Override
      public @Nullable Batch next() {
        Batch batch = toGive == 0 ? null : all.next();
        if (batch == null) {
          return null;
        }
        int skipped = (int) Math.min(toSkip, batch.size());
        int given = (int) Math.min(toGive, batch.size() - skipped);
        toSkip -= skipped;
        toGive -= given;
        return batch.slice(skipped, skipped + given);
      }
    };
  }
}
