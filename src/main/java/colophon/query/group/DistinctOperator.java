package colophon.query.group;

import colophon.query.batch.Batch;
import colophon.query.batch.BatchContext;
import colophon.query.batch.BatchCursor;
import colophon.query.batch.KeyEncoder;
import colophon.query.batch.KeyTable;
import colophon.query.limit.QueryBudget;
import colophon.query.operator.Operator;
import colophon.query.operator.PlanText;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.jena.sparql.core.Var;

/** DISTINCT on ids, so that a repeated row is dropped before any of its terms is decoded. */
public final class DistinctOperator extends Operator {
  private final Operator source;
  private final int[] slots;
  private final int rowNumber;
  private final QueryBudget.MemoryAccount memory;

  public DistinctOperator(BatchContext context, Operator source, List<Var> variables) {
    super(context);
    this.source = source;
    this.slots = context.slotsOf(variables);
    this.rowNumber = context.newPrivateSlot();
    this.memory = context.budget().account();
  }

  @Override
  public void explain(PlanText plan) {
    source.explain(plan);
    plan.step("distinct", this);
  }

  @Override
  protected BatchCursor run(Batch input) {
    memory.release();
    // The results of one input row are no repeats of another's.
    boolean isNumbered = input.size() > 1;
    List<KeyEncoder> encoders =
        KeyEncoder.of(
            isNumbered ? ArrayUtils.add(slots, rowNumber) : slots, context.terms(), memory);
    KeyTable seen = new KeyTable(encoders.size(), memory);
    BatchCursor all = source.open(isNumbered ? input.numbered(rowNumber) : input);
    return () -> {
      Batch batch = all.next();
      if (batch == null) {
        memory.release();
        return null;
      }
      int before = seen.size();
      IntArrayList fresh =
          KeyTable.newRows(seen.add(KeyEncoder.encode(encoders, batch), batch.size()), before);
      return batch.with(rowNumber, null).select(fresh.elements(), fresh.size());
    };
  }
}
