package colophon.query.batch;

import java.util.Iterator;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.atlas.iterator.IteratorSlotted;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingBase;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.jspecify.annotations.Nullable;

/**
 * One row of a batch as ARQ's kind of solution. A term is decoded only if something asks for it.
 */
public final class BatchRow extends BindingBase {
  private final Batch batch;
  private final int row;
  private final BatchContext context;

  public BatchRow(Batch batch, int row, BatchContext context) {
    super(null);
    this.batch = batch;
    this.row = row;
    this.context = context;
  }

  public static Iterator<Binding> all(BatchCursor batches, BatchContext context) {
    return new IteratorSlotted<>() {
      private @Nullable Batch current = Batch.ofSize(0);
      private int next;

      @Override
      protected boolean hasMore() {
        return true;
      }

      @Override
      protected @Nullable Binding moveToNext() {
        context.budget().tick();
        while (current != null && next == current.size()) {
          current = batches.next();
          next = 0;
        }
        return current == null ? null : new BatchRow(current, next++, context);
      }
    };
  }

  @Override
  protected Iterator<Var> vars1() {
    return batch.slots().stream().mapToObj(context::variableOf).filter(this::contains1).iterator();
  }

  @Override
  protected int size1() {
    return (int) Iter.count(vars1());
  }

  @Override
  protected boolean isEmpty1() {
    return !vars1().hasNext();
  }

  @Override
  protected boolean contains1(Var variable) {
    return batch.isBound(context.findSlot(variable), row);
  }

  @Override
  protected @Nullable Node get1(Var variable) {
    return batch.node(context.findSlot(variable), row, context.terms());
  }

  @Override
  protected Binding detachWithNewParent(Binding newParent) {
    return BindingFactory.builder(newParent).addAll(this).build();
  }
}
