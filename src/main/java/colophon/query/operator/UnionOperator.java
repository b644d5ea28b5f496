package colophon.query.operator;

import colophon.query.batch.Batch;
import colophon.query.batch.BatchBuilder;
import colophon.query.batch.BatchContext;
import colophon.query.batch.BatchCursor;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/** The results of each branch. Those of one input row come together. */
public final class UnionOperator extends Operator {
  /**
   * Several rows at once need a result from every branch before any is given. So the first rows go
   * singly, and a LIMIT that one branch can meet does not wait for the others.
   */
  private static final int SINGLE_ROWS = 8;

  private final List<Operator> branches;
  private final int rowNumber;
  private long parts;

  /** Where one branch's results have been read to. */
  private final class Head {
    final BatchCursor results;
    final int branch;
    Batch batch = Batch.ofSize(0);
    int row;

    Head(Batch input, int branch) {
      this.results = branches.get(branch).open(input);
      this.branch = branch;
    }

    boolean hasRow() {
      if (row == batch.size()) {
        batch = Objects.requireNonNullElse(results.next(), Batch.ofSize(0));
        row = 0;
      }
      return row < batch.size();
    }

    long inputRow() {
      return batch.knownId(rowNumber, row);
    }
  }

  public UnionOperator(BatchContext context, List<Operator> branches) {
    super(context);
    this.branches = branches;
    this.rowNumber = context.newPrivateSlot();
  }

  @Override
  public void explain(PlanText plan) {
    plan.step("union", this);
    plan.alternatives(branches);
  }

  @Override
  protected BatchCursor run(Batch input) {
    return BatchCursor.inParts(input, from -> parts++ < SINGLE_ROWS ? from + 1 : input.size())
        .flatMap(part -> part.size() > 1 ? merged(part.numbered(rowNumber)) : inTurn(part));
  }

  private BatchCursor inTurn(Batch input) {
    Iterator<Operator> remaining = branches.iterator();
    BatchCursor onceEach = () -> remaining.hasNext() ? input : null;
    return onceEach.flatMap(row -> remaining.next().open(row));
  }

  private BatchCursor merged(Batch input) {
    PriorityQueue<Head> heads =
        new PriorityQueue<>(
            Comparator.comparingLong(Head::inputRow).thenComparingInt(head -> head.branch));
    IntStream.range(0, branches.size())
        .mapToObj(branch -> new Head(input, branch))
        .filter(Head::hasRow)
        .forEach(heads::add);
    return () -> {
      BatchBuilder rows = new BatchBuilder(context.terms());
      // A result ends with a branch's batch, so it never holds more than the branches did.
      for (boolean isFull = heads.isEmpty(); !isFull; ) {
        Head head = heads.remove();
        int from = head.row;
        long inputRow = head.inputRow();
        while (head.row < head.batch.size() && head.inputRow() == inputRow) {
          head.row++;
        }
        rows.add(head.batch, from, head.row);
        isFull = head.row == head.batch.size() || rows.size() >= context.largestBatch();
        if (head.hasRow()) {
          heads.add(head);
        }
      }
      return rows.size() == 0 ? null : rows.build().with(rowNumber, null);
    };
  }
}
