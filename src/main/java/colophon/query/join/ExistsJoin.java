package colophon.query.join;

import colophon.query.batch.Batch;
import colophon.query.batch.BatchContext;
import colophon.query.batch.BatchCursor;
import colophon.query.batch.IdColumn;
import colophon.query.operator.Operator;
import colophon.query.operator.PlanText;
import java.util.Arrays;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.expr.NodeValue;
import org.jspecify.annotations.Nullable;

/**
 * EXISTS and NOT EXISTS, for a whole batch at once. As a filter it is a semi-join or an anti-join.
 * Inside another expression it marks each row with its outcome instead.
 */
public final class ExistsJoin extends Operator {
  /**
   * With more matches than this for a row, it is quicker to ask row by row and stop at the first.
   */
  private static final int MATCHES_PER_ROW = 32;

  private final Operator pattern;
  private final boolean negated;
  private final @Nullable Var mark;
  private final int rowNumber;
  private boolean goesRowByRow;

  /** With a variable to mark, it keeps every row. */
  public ExistsJoin(BatchContext context, Operator pattern, boolean negated, @Nullable Var mark) {
    super(context);
    this.pattern = pattern;
    this.negated = negated;
    this.mark = mark;
    this.rowNumber = context.newPrivateSlot();
  }

  @Override
  public void explain(PlanText plan) {
    String test = negated ? "not exists" : "exists";
    plan.step(mark == null ? "filter " + test : "bind " + test + " as " + plan.term(mark), this);
    plan.part(pattern);
  }

  @Override
  protected BatchCursor run(Batch input) {
    boolean[] found = new boolean[input.size()];
    for (int row = goesRowByRow ? 0 : findTogether(input, found); row < found.length; row++) {
      found[row] = pattern.open(input.slice(row, row + 1)).next() != null;
    }
    if (mark == null) {
      return BatchCursor.of(input.where(row -> found[row] != negated));
    }
    long yes = context.terms().id(NodeValue.TRUE.asNode());
    long no = context.terms().id(NodeValue.FALSE.asNode());
    long[] marks = new long[found.length];
    Arrays.setAll(marks, row -> found[row] != negated ? yes : no);
    return BatchCursor.of(input.with(context.slotOf(mark), new IdColumn(marks)));
  }

  /** Returns how many of the rows it has settled. */
  private int findTogether(Batch input, boolean[] found) {
    BatchCursor matches = pattern.open(input.numbered(rowNumber));
    long count = 0;
    for (Batch batch = matches.next(); batch != null; batch = matches.next()) {
      long[] origins = batch.ids(rowNumber, context.terms());
      for (int row = 0; row < batch.size(); row++) {
        found[(int) origins[row]] = true;
      }
      int settled = (int) origins[batch.size() - 1] + 1;
      count += batch.size();
      goesRowByRow = count > (long) MATCHES_PER_ROW * settled;
      if (goesRowByRow || settled == found.length) {
        return settled;
      }
    }
    return found.length;
  }
}
