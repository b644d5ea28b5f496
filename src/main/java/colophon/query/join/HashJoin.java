package colophon.query.join;

import colophon.query.batch.Batch;
import colophon.query.batch.BatchContext;
import colophon.query.batch.BatchCursor;
import colophon.query.operator.Operator;
import colophon.query.operator.PlanText;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Joins rows with a part of the query that is evaluated by itself, once. */
public final class HashJoin extends Operator {
  private final Operator other;
  private @Nullable JoinTable table;

  public HashJoin(BatchContext context, Operator other) {
    super(context);
    this.other = other;
  }

  @Override
  public void explain(PlanText plan) {
    if (table == null) {
      other.explain(plan);
    } else {
      plan.step("hash join", this);
      plan.part(other);
    }
  }

  @Override
  protected BatchCursor run(Batch input) {
    if (input.isIdentity()) {
      return other.open(input);
    }
    JoinTable kept = table == null ? new JoinTable(context, other.open(Batch.IDENTITY)) : table;
    table = kept;
    return BatchCursor.inRuns(input, kept.slots()).flatMap(run -> join(run, kept));
  }

  private BatchCursor join(Batch run, JoinTable kept) {
    List<JoinTable.Matches> parts = kept.match(run);
    return new BatchCursor() {
      private int capacity = context.firstBatch(run.size());
      private int row = parts.isEmpty() ? run.size() : 0;
      private int part;
      private int match = parts.isEmpty() ? -1 : parts.getFirst().first()[0];

      @Override
      public @Nullable Batch next() {
        int[] ownRows = new int[capacity];
        int[] keptRows = new int[capacity];
        int count = 0;
        while (row < run.size() && count < capacity) {
          if (match >= 0) {
            ownRows[count] = row;
            keptRows[count++] = match;
            match = parts.get(part).next()[match];
          } else {
            part = part + 1 == parts.size() ? 0 : part + 1;
            row += part == 0 ? 1 : 0;
            match = row < run.size() ? parts.get(part).first()[row] : -1;
          }
        }
        capacity = context.batchAfter(capacity);
        return count == 0
            ? null
            : run.select(ownRows, count)
                .merge(kept.rows().select(keptRows, count), context.terms());
      }
    };
  }
}
