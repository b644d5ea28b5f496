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
import org.jspecify.annotations.Nullable;

/** DISTINCT on ids, so that a repeated row is dropped before any of its terms is decoded. */
public final class DistinctOperator extends Operator {
  /** With more keys than this, those of the input rows that are finished are dropped. */
  private static final int FEW_KEYS = 2048;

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
    return new Run(input);
  }

  private final class Run implements BatchCursor {
    /** The results of one input row are no repeats of another's, so its number joins the key. */
    private final boolean isNumbered;

    private final BatchCursor all;
    private List<KeyEncoder> encoders;
    private KeyTable seen;
    private long lastInputRow;

    Run(Batch input) {
      this.isNumbered = input.size() > 1;
      forget();
      this.all = source.open(isNumbered ? input.numbered(rowNumber) : input);
    }

    @Override
    public @Nullable Batch next() {
      Batch batch = all.next();
      if (batch == null) {
        memory.release();
        return null;
      }
      IntArrayList fresh = remember(batch);
      long inputRow = isNumbered ? batch.knownId(rowNumber, batch.size() - 1) : 0;
      if (inputRow != lastInputRow && seen.size() > FEW_KEYS) {
        forget();
        remember(batch.where(row -> batch.knownId(rowNumber, row) == inputRow));
      }
      lastInputRow = inputRow;
      return batch.with(rowNumber, null).select(fresh.elements(), fresh.size());
    }

    /** Returns the rows that are new. */
    private IntArrayList remember(Batch batch) {
      int before = seen.size();
      return KeyTable.newRows(seen.add(KeyEncoder.encode(encoders, batch), batch.size()), before);
    }

    private void forget() {
      memory.release();
      encoders =
          KeyEncoder.of(
              isNumbered ? ArrayUtils.add(slots, rowNumber) : slots, context.terms(), memory);
      seen = new KeyTable(encoders.size(), memory);
    }
  }
}
