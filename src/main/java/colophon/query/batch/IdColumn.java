package colophon.query.batch;

import static colophon.query.index.TermIds.ANY;

import colophon.query.index.TermIds;
import java.util.Arrays;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/** A column of term ids, with {@link TermIds#ANY} where the slot is unbound. */
public final class IdColumn extends BatchColumn {
  public final long[] ids;

  public IdColumn(long[] ids) {
    this.ids = ids;
  }

  public static IdColumn repeating(long id, int size) {
    long[] ids = new long[size];
    Arrays.fill(ids, id);
    return new IdColumn(ids);
  }

  @Override
  public boolean isBound(int row) {
    return ids[row] != ANY;
  }

  @Override
  public @Nullable Node node(int row, TermIds terms) {
    return ids[row] == ANY ? null : terms.node(ids[row]);
  }

  @Override
  long[] ids(int size, TermIds terms) {
    return ids;
  }

  @Override
  BatchColumn select(int[] rows, int count) {
    long[] selected = new long[count];
    for (int i = 0; i < count; i++) {
      selected[i] = rows[i] < 0 ? ANY : ids[rows[i]];
    }
    return new IdColumn(selected);
  }

  @Override
  long bytes(int size) {
    return (long) Long.BYTES * size;
  }
}
