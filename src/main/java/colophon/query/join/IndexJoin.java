package colophon.query.join;

import static colophon.query.index.TermIds.ANY;

import colophon.query.batch.Batch;
import colophon.query.batch.BatchContext;
import colophon.query.batch.BatchCursor;
import colophon.query.batch.RowWeights;
import colophon.query.index.IdRelation;
import colophon.query.operator.Operator;
import colophon.query.operator.PlanText;
import colophon.store.column.PropertyColumns;
import java.util.function.Function;

/**
 * Joins rows with one pattern. It reads the property's columns where there are any, and else asks
 * the pattern's relation about each row.
 */
final class IndexJoin extends Operator {
  /** Reading this many triples in a row from TDB2 takes as long as one look-up. */
  private static final int ROWS_PER_LOOK_UP = 16;

  /**
   * How the plan uses a pattern.
   *
   * @param stopsAtFirst whether one match for each row is enough
   * @param scansByObject whether a whole property is better read in the order of its objects
   * @param weight the slot of the {@link RowWeights} if the matches need only be counted
   */
  record Usage(
      PatternPlace subject,
      PatternPlace property,
      PatternPlace object,
      boolean stopsAtFirst,
      boolean scansByObject,
      int weight) {}

  private final IdRelation relation;
  private final Usage usage;
  private final Function<PlanText, String> label;
  private final double rowsPerInput;
  private long inputs;
  private boolean readColumns;

  /** {@code rowsPerInput} is the planner's estimate for each row that comes into the whole join. */
  IndexJoin(
      BatchContext context,
      IdRelation relation,
      Usage usage,
      Function<PlanText, String> label,
      double rowsPerInput) {
    super(context);
    this.relation = relation;
    this.usage = usage;
    this.label = label;
    this.rowsPerInput = rowsPerInput;
  }

  /** Counts rows that come into the whole join. */
  void expect(int rows) {
    inputs += rows;
  }

  @Override
  public void explain(PlanText plan) {
    int free = (usage.subject.isFree() ? 1 : 0) + (usage.object.isFree() ? 1 : 0);
    String access = free == 2 ? "scan" : free == 1 || usage.property.isFree() ? "look up" : "check";
    plan.step(
        access
            + " "
            + label.apply(plan)
            + (readColumns ? ", in columns" : "")
            + (readColumns && usage.weight != RowWeights.NONE ? ", only counting" : ""),
        readColumns && usage.weight != RowWeights.NONE ? Double.NaN : rowsPerInput * inputs,
        this);
  }

  @Override
  protected BatchCursor run(Batch input) {
    long lookUps =
        input.size() + (long) Math.min(Integer.MAX_VALUE, rowsPerInput / ROWS_PER_LOOK_UP);
    PropertyColumns columns =
        usage.property.constant() == ANY || usage.subject.isSameVariable(usage.object)
            ? null
            : relation.columnsOf(usage.property.constant(), usage.object.constant(), lookUps);
    readColumns |= columns != null;
    if (columns == null) {
      return new RelationMatches(context, input, usage, relation);
    }
    if (usage.weight == RowWeights.NONE) {
      return ColumnMatches.of(context, input, usage, columns);
    }
    return usage.subject.isFree() && usage.object.isFree()
        ? BatchCursor.rowByRow(input)
            .flatMap(row -> CountedMatches.scan(context, row, usage, columns))
        : CountedMatches.lookUp(context, input, usage, columns);
  }
}
