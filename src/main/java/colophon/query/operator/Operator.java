package colophon.query.operator;

import colophon.query.batch.Batch;
import colophon.query.batch.BatchContext;
import colophon.query.batch.BatchCursor;

/**
 * A step of a query's plan. It takes a batch, and gives the solutions that extend each of its rows,
 * in the order of those rows. Opening it again ends the run before.
 */
public abstract class Operator {
  protected final BatchContext context;
  private long rows;

  protected Operator(BatchContext context) {
    this.context = context;
    context.addOperator();
  }

  /** Neither the input nor any batch of the result is empty. */
  public final BatchCursor open(Batch input) {
    BatchCursor results = run(input);
    return () -> {
      Batch batch;
      do {
        context.budget().tick();
        batch = results.next();
      } while (batch != null && batch.size() == 0);
      rows += batch == null ? 0 : batch.size();
      return batch;
    };
  }

  /** How many rows it has given in all its runs. */
  public final long rows() {
    return rows;
  }

  /** How many rows to gather before opening it, if each opening is dear. */
  public int wantedRows() {
    return 1;
  }

  public abstract void explain(PlanText plan);

  protected abstract BatchCursor run(Batch input);
}
