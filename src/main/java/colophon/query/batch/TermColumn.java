package colophon.query.batch;

import static colophon.query.index.TermIds.ANY;

import colophon.query.index.TermIds;
import colophon.query.limit.QueryBudget;
import java.util.function.ToLongFunction;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/**
 * A column of terms that the query has computed or fetched, with null where the slot is unbound.
 * They get ids only if a join needs them, since an id is kept until the query ends.
 */
public final class TermColumn extends BatchColumn {
  final @Nullable Node[] nodes;

  public TermColumn(@Nullable Node[] nodes) {
    this.nodes = nodes;
  }

  @Override
  public boolean isBound(int row) {
    return nodes[row] != null;
  }

  @Override
  public @Nullable Node node(int row, TermIds terms) {
    return nodes[row];
  }

  /** The ids as {@link TermIds#find} gives them. */
  public long[] presentIds(int size, TermIds terms) {
    return idsBy(terms::find, size);
  }

  @Override
  long[] ids(int size, TermIds terms) {
    return idsBy(terms::id, size);
  }

  private long[] idsBy(ToLongFunction<Node> idOf, int size) {
    long[] ids = new long[size];
    for (int row = 0; row < size; row++) {
      Node node = nodes[row];
      ids[row] = node == null ? ANY : idOf.applyAsLong(node);
    }
    return ids;
  }

  @Override
  BatchColumn select(int[] rows, int count) {
    @Nullable Node[] selected = new Node[count];
    for (int i = 0; i < count; i++) {
      selected[i] = rows[i] < 0 ? null : nodes[rows[i]];
    }
    return new TermColumn(selected);
  }

  @Override
  long bytes(int size) {
    long bytes = 0;
    for (int row = 0; row < size; row++) {
      Node node = nodes[row];
      bytes += node == null ? Long.BYTES : QueryBudget.bytesOf(node);
    }
    return bytes;
  }
}
