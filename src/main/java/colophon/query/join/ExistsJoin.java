package colophon.query.join;

import colophon.query.batch.Batch;
import colophon.query.batch.BatchContext;
import colophon.query.batch.BatchCursor;
import colophon.query.batch.IdColumn;
import colophon.query.operator.Operator;
import colophon.query.operator.PlanText;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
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

  private final List<Branch> branches;
  private final boolean negated;
  private final @Nullable Var mark;
  private final int rowNumber;

  /**
   * Tests rows for a match.
   *
   * @param branches the pattern, or those of its UNION. Each gets the rows that have no match yet.
   * @param mark the variable for the outcome if every row is to be kept
   */
  public ExistsJoin(
      BatchContext context, List<Operator> branches, boolean negated, @Nullable Var mark) {
    super(context);
    this.branches = branches.stream().map(Branch::new).toList();
    this.negated = negated;
    this.mark = mark;
    this.rowNumber = context.newPrivateSlot();
  }

  @Override
  public void explain(PlanText plan) {
    String test = negated ? "not exists" : "exists";
    plan.step(mark == null ? "filter " + test : "bind " + test + " as " + plan.term(mark), this);
    plan.alternatives(branches.stream().map(branch -> branch.pattern).toList());
  }

  @Override
  protected BatchCursor run(Batch input) {
    boolean[] found = branches.getFirst().find(input);
    for (Branch branch : branches.subList(1, branches.size())) {
      int[] open = IntStream.range(0, found.length).filter(row -> !found[row]).toArray();
      if (open.length == 0) {
        break;
      }
      boolean[] more = branch.find(input.select(open, open.length));
      for (int i = 0; i < open.length; i++) {
        found[open[i]] = more[i];
      }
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

  private final class Branch {
    final Operator pattern;
    private boolean goesRowByRow;

    Branch(Operator pattern) {
      this.pattern = pattern;
    }

    /** Whether each row has a match. */
    boolean[] find(Batch input) {
      boolean[] found = new boolean[input.size()];
      for (int row = goesRowByRow ? 0 : findTogether(input, found); row < found.length; row++) {
        found[row] = pattern.open(input.slice(row, row + 1)).next() != null;
      }
      return found;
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
}
