package colophon.query.batch;

import static colophon.query.index.TermIds.ANY;

import colophon.query.index.TermIds;
import java.util.Arrays;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/** Gathers rows of any batches into one. */
public final class BatchBuilder {
  private final TermIds terms;
  private @Nullable BatchColumn[] columns = new BatchColumn[0];
  private int capacity = 16;
  private int size;

  public BatchBuilder(TermIds terms) {
    this.terms = terms;
  }

  public int size() {
    return size;
  }

  public void add(Batch batch) {
    add(batch, 0, batch.size());
  }

  public void add(Batch batch, int from, int to) {
    makeRoom(size + to - from, batch.width());
    for (int slot = 0; slot < batch.width(); slot++) {
      BatchColumn source = batch.column(slot);
      if (source instanceof IdColumn given && !(columns[slot] instanceof TermColumn)) {
        IdColumn target =
            columns[slot] instanceof IdColumn known ? known : IdColumn.repeating(ANY, capacity);
        System.arraycopy(given.ids, from, target.ids, size, to - from);
        columns[slot] = target;
      } else if (source != null) {
        TermColumn target = asTerms(slot);
        for (int row = from; row < to; row++) {
          target.nodes[size + row - from] = source.node(row, terms);
        }
      }
    }
    size += to - from;
  }

  /** Nothing may be added afterwards. */
  public Batch build() {
    return new Batch(size, columns);
  }

  private TermColumn asTerms(int slot) {
    BatchColumn known = columns[slot];
    if (known instanceof TermColumn already) {
      return already;
    }
    TermColumn made = new TermColumn(new Node[capacity]);
    for (int row = 0; known != null && row < size; row++) {
      made.nodes[row] = known.node(row, terms);
    }
    columns[slot] = made;
    return made;
  }

  private void makeRoom(int rows, int width) {
    if (width > columns.length) {
      columns = Arrays.copyOf(columns, width);
    }
    if (rows <= capacity) {
      return;
    }
    capacity = Math.max(rows, capacity + capacity / 2);
    for (int slot = 0; slot < columns.length; slot++) {
      if (columns[slot] instanceof IdColumn known) {
        long[] ids = Arrays.copyOf(known.ids, capacity);
        Arrays.fill(ids, size, capacity, ANY);
        columns[slot] = new IdColumn(ids);
      } else if (columns[slot] instanceof TermColumn known) {
        columns[slot] = new TermColumn(Arrays.copyOf(known.nodes, capacity));
      }
    }
  }
}
