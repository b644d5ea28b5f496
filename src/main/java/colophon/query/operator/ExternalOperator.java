package colophon.query.operator;

import colophon.query.batch.Batch;
import colophon.query.batch.BatchContext;
import colophon.query.batch.BatchCursor;
import colophon.query.batch.BatchRow;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.sparql.engine.binding.Binding;
import org.jspecify.annotations.Nullable;

/** Joins each row with what something outside the indexes answers for it: a search, or SERVICE. */
public final class ExternalOperator extends Operator {
  private final String label;
  private final int wantedRows;
  private final Function<Iterator<Binding>, Iterator<Iterator<Binding>>> answers;

  /** The function gives, for each row in turn, the solutions that agree with it. */
  public ExternalOperator(
      BatchContext context,
      String label,
      int wantedRows,
      Function<Iterator<Binding>, Iterator<Iterator<Binding>>> answers) {
    super(context);
    this.label = label;
    this.wantedRows = wantedRows;
    this.answers = answers;
  }

  @Override
  public int wantedRows() {
    return wantedRows;
  }

  @Override
  public void explain(PlanText plan) {
    plan.step(label, this);
  }

  @Override
  protected BatchCursor run(Batch input) {
    Iterator<Iterator<Binding>> eachRow =
        answers.apply(BatchRow.all(BatchCursor.of(input), context));
    return new BatchCursor() {
      private Iterator<Binding> solutions = Iter.empty();
      private int row = -1;
      private int capacity = context.firstBatch(1);

      @Override
      public @Nullable Batch next() {
        int[] rows = new int[capacity];
        List<Binding> found = new ArrayList<>();
        while (found.size() < rows.length && (solutions.hasNext() || eachRow.hasNext())) {
          if (solutions.hasNext()) {
            rows[found.size()] = row;
            found.add(solutions.next());
          } else {
            solutions = eachRow.next();
            row++;
          }
        }
        capacity = context.batchAfter(capacity);
        return found.isEmpty()
            ? null
            : input.select(rows, found.size()).merge(context.batchOf(found), context.terms());
      }
    };
  }
}
