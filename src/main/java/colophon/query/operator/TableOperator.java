package colophon.query.operator;

import colophon.query.batch.Batch;
import colophon.query.batch.BatchContext;
import colophon.query.batch.BatchCursor;
import java.util.Iterator;
import java.util.List;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.sparql.engine.binding.Binding;

/** Rows that are known before the query runs, such as those of VALUES. It ignores its input. */
public final class TableOperator extends Operator {
  private final String label;
  private final List<Binding> table;

  public TableOperator(BatchContext context, String label, List<Binding> table) {
    super(context);
    this.label = label;
    this.table = table;
  }

  @Override
  public void explain(PlanText plan) {
    plan.step(label, table.size(), this);
  }

  @Override
  protected BatchCursor run(Batch input) {
    Iterator<Binding> rows = table.iterator();
    return () -> rows.hasNext() ? context.batchOf(Iter.take(rows, context.largestBatch())) : null;
  }
}
