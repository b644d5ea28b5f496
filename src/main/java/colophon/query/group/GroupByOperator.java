package colophon.query.group;

import colophon.query.batch.Batch;
import colophon.query.batch.BatchBuilder;
import colophon.query.batch.BatchContext;
import colophon.query.batch.BatchCursor;
import colophon.query.batch.KeyEncoder;
import colophon.query.batch.KeyTable;
import colophon.query.batch.RowWeights;
import colophon.query.limit.QueryBudget;
import colophon.query.operator.Operator;
import colophon.query.operator.PlanText;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingBuilder;
import org.apache.jena.sparql.expr.ExprAggregator;

/**
 * GROUP BY and the aggregates, on ids. Each key and each argument of an aggregate is a variable.
 */
public final class GroupByOperator extends Operator {
  private final Operator source;
  private final List<Var> keys;
  private final List<ExprAggregator> aggregates;
  private final List<Var> visible;
  private final int weight;
  private final QueryBudget.MemoryAccount memory;

  /**
   * Groups the source's rows.
   *
   * @param visible the variables that {@code COUNT(DISTINCT *)} compares
   * @param weight the slot of the source's {@link RowWeights}
   */
  public GroupByOperator(
      BatchContext context,
      Operator source,
      List<Var> keys,
      List<ExprAggregator> aggregates,
      List<Var> visible,
      int weight) {
    super(context);
    this.source = source;
    this.keys = keys;
    this.aggregates = aggregates;
    this.visible = visible;
    this.weight = weight;
    this.memory = context.budget().account();
  }

  @Override
  public void explain(PlanText plan) {
    source.explain(plan);
    String totals =
        aggregates.stream()
            .map(each -> ", " + plan.expression(each) + " as " + plan.term(each.getVar()))
            .collect(Collectors.joining());
    plan.step((keys.isEmpty() ? "one group" : "group by " + plan.terms(keys)) + totals, this);
  }

  @Override
  protected BatchCursor run(Batch input) {
    return BatchCursor.rowByRow(input).flatMap(this::groupsOf);
  }

  private BatchCursor groupsOf(Batch outer) {
    memory.release();
    Batch groups = group(source.open(outer));
    BatchCursor parts = BatchCursor.inParts(groups, from -> from + context.largestBatch());
    return () -> {
      Batch part = parts.next();
      if (part == null) {
        memory.release();
        return null;
      }
      return outer.select(new int[part.size()], part.size()).merge(part, context.terms());
    };
  }

  private Batch group(BatchCursor rows) {
    List<KeyEncoder> encoders = KeyEncoder.of(context.slotsOf(keys), context.terms(), memory);
    BitSet keySlots = context.slotSetOf(keys);
    KeyTable table = new KeyTable(keys.size(), memory);
    BatchBuilder keyValues = new BatchBuilder(context.terms());
    List<Aggregation> totals =
        aggregates.stream()
            .map(each -> Aggregation.of(each.getAggregator(), visible, weight, context, memory))
            .toList();
    for (Batch batch = rows.next(); batch != null; batch = rows.next()) {
      int before = table.size();
      int[] groups =
          keys.isEmpty() && before > 0
              ? new int[batch.size()]
              : table.add(KeyEncoder.encode(encoders, batch), batch.size());
      if (table.size() > before) {
        IntArrayList fresh = KeyTable.newRows(groups, before);
        Batch firstRows = batch.only(keySlots).select(fresh.elements(), fresh.size());
        memory.add(firstRows.bytes());
        keyValues.add(firstRows);
      }
      for (Aggregation total : totals) {
        total.add(batch, groups, table.size());
      }
    }
    if (table.size() == 0) {
      return keys.isEmpty() ? ofNothing() : Batch.ofSize(0);
    }
    Batch result = keyValues.build();
    for (int i = 0; i < totals.size(); i++) {
      result =
          result.with(
              context.slotOf(aggregates.get(i).getVar()), totals.get(i).results(table.size()));
    }
    return result;
  }

  private Batch ofNothing() {
    BindingBuilder row = Binding.builder();
    for (ExprAggregator aggregate : aggregates) {
      Node value = aggregate.getAggregator().getValueEmpty();
      if (value != null) {
        row.add(aggregate.getVar(), value);
      }
    }
    return context.batchOf(List.of(row.build()));
  }
}
