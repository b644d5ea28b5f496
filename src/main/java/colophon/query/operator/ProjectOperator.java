package colophon.query.operator;

import colophon.query.batch.Batch;
import colophon.query.batch.BatchContext;
import colophon.query.batch.BatchCursor;
import java.util.BitSet;
import java.util.List;
import org.apache.jena.sparql.core.Var;

/** Drops the variables that a SELECT does not name. What came in from outside stays. */
public final class ProjectOperator extends Operator {
  private final Operator source;
  private final BitSet slots;

  public ProjectOperator(BatchContext context, Operator source, List<Var> variables) {
    super(context);
    this.source = source;
    this.slots = context.slotSetOf(variables);
  }

  @Override
  public void explain(PlanText plan) {
    source.explain(plan);
  }

  @Override
  protected BatchCursor run(Batch input) {
    BitSet kept = input.slots();
    kept.or(slots);
    return source.open(input).map(batch -> batch.only(kept));
  }
}
