package colophon.store.tdb;

import java.util.HashSet;
import java.util.Iterator;
import java.util.Set;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.atlas.iterator.IteratorCloseable;

/**
 * Lets an edit write while it reads. A write transaction changes in place the pages that it has
 * made, so an iterator over them would skip some quads and repeat others. Before each change, the
 * iterators that are still open read the rest of their matches into memory.
 */
public final class OpenCursors {
  private final Set<Cursor<?>> open = new HashSet<>();

  OpenCursors() {}

  /** The same elements, whatever is written meanwhile. Only the writer's thread may call this. */
  public <T> Iterator<T> stable(Iterator<T> source) {
    Cursor<T> cursor = new Cursor<>(source);
    open.add(cursor);
    return cursor;
  }

  void beforeChange() {
    while (!open.isEmpty()) {
      open.iterator().next().detach();
    }
  }

  void endWrite() {
    open.clear();
  }

  private final class Cursor<T> implements IteratorCloseable<T> {
    private Iterator<T> rest;

    Cursor(Iterator<T> source) {
      rest = source;
    }

    void detach() {
      open.remove(this);
      rest = Iter.toList(rest).iterator();
    }

    @Override
    public boolean hasNext() {
      boolean more = rest.hasNext();
      if (!more) {
        open.remove(this);
      }
      return more;
    }

    @Override
    public T next() {
      return rest.next();
    }

    @Override
    public void close() {
      open.remove(this);
      Iter.close(rest);
    }
  }
}
