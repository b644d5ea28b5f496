package colophon.query.operator;

import colophon.query.batch.Batch;
import colophon.query.batch.BatchBuilder;
import colophon.query.batch.BatchContext;
import colophon.query.batch.BatchCursor;
import colophon.query.limit.QueryBudget;
import java.util.ArrayList;
import java.util.List;

/** Operators in a row, each of which takes the results of the one before. */
public final class Pipeline extends Operator {
  private final List<Operator> steps = new ArrayList<>();

  private Pipeline(BatchContext context, List<Operator> parts) {
    super(context);
    parts.forEach(
        part -> steps.addAll(part instanceof Pipeline inner ? inner.steps : List.of(part)));
  }

  public static Operator of(BatchContext context, List<Operator> parts) {
    return parts.size() == 1 ? parts.getFirst() : new Pipeline(context, parts);
  }

  @Override
  public int wantedRows() {
    return steps.isEmpty() ? 1 : steps.getFirst().wantedRows();
  }

  @Override
  public void explain(PlanText plan) {
    steps.forEach(step -> step.explain(plan));
  }

  @Override
  protected BatchCursor run(Batch input) {
    BatchCursor results = BatchCursor.of(input);
    for (Operator step : steps) {
      int wanted = step.wantedRows();
      results = (wanted > 1 ? gathered(results, wanted) : results).flatMap(step::open);
    }
    return results;
  }

  private BatchCursor gathered(BatchCursor batches, int wanted) {
    return () -> {
      BatchBuilder rows = new BatchBuilder(context.terms());
      QueryBudget.MemoryAccount memory = context.budget().account();
      for (Batch batch; rows.size() < wanted && (batch = batches.next()) != null; ) {
        memory.add(batch.bytes());
        rows.add(batch);
      }
      memory.release();
      return rows.size() == 0 ? null : rows.build();
    };
  }
}
