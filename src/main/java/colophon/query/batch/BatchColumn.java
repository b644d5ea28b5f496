package colophon.query.batch;

import colophon.query.index.TermIds;
import java.util.Arrays;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/** The values of one slot in a {@link Batch}. It may be longer than its batch. */
public abstract sealed class BatchColumn permits IdColumn, TermColumn {
  public abstract boolean isBound(int row);

  public abstract @Nullable Node node(int row, TermIds terms);

  abstract long[] ids(int size, TermIds terms);

  /** Row -1 is unbound. */
  abstract BatchColumn select(int[] rows, int count);

  abstract long bytes(int size);

  /** Where the rows end that are bound if the first is, and else unbound. */
  final int endOfRun(int from, int limit) {
    boolean bound = isBound(from);
    int end = from + 1;
    while (end < limit && isBound(end) == bound) {
      end++;
    }
    return end;
  }

  /** With the other's values in the unbound rows. */
  final BatchColumn filledFrom(BatchColumn other, int size, TermIds terms) {
    if (size == 0 || (isBound(0) && endOfRun(0, size) == size)) {
      return this;
    }
    if (this instanceof IdColumn own && other instanceof IdColumn offered) {
      long[] ids = new long[size];
      Arrays.setAll(ids, row -> isBound(row) ? own.ids[row] : offered.ids[row]);
      return new IdColumn(ids);
    }
    @Nullable Node[] nodes = new Node[size];
    for (int row = 0; row < size; row++) {
      nodes[row] = (isBound(row) ? this : other).node(row, terms);
    }
    return new TermColumn(nodes);
  }
}
