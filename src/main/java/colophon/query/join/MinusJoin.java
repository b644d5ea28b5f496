package colophon.query.join;

import colophon.query.batch.Batch;
import colophon.query.batch.BatchContext;
import colophon.query.batch.BatchCursor;
import colophon.query.operator.Operator;
import colophon.query.operator.PlanText;
import org.jspecify.annotations.Nullable;

/** MINUS: drops the rows that agree with an unwanted one on at least one variable, and on all. */
public final class MinusJoin extends Operator {
  private final Operator unwanted;

  private @Nullable JoinTable table;

  /** The unwanted rows bind only the variables that the two sides share. */
  public MinusJoin(BatchContext context, Operator unwanted) {
    super(context);
    this.unwanted = unwanted;
  }

  @Override
  public void explain(PlanText plan) {
    plan.step("minus", this);
    plan.part(unwanted);
  }

  @Override
  protected BatchCursor run(Batch input) {
    JoinTable kept = table == null ? new JoinTable(context, unwanted.open(Batch.IDENTITY)) : table;
    table = kept;
    return BatchCursor.inRuns(input, kept.slots()).map(run -> without(run, kept));
  }

  private static Batch without(Batch run, JoinTable kept) {
    boolean[] dropped = new boolean[run.size()];
    for (JoinTable.Matches part : kept.match(run)) {
      for (int row = 0; part.sharesSlots() && row < dropped.length; row++) {
        dropped[row] |= part.first()[row] >= 0;
      }
    }
    return run.where(row -> !dropped[row]);
  }
}
