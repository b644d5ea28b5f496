package colophon.query.index;

import static colophon.query.index.TermIds.ANY;

import colophon.query.limit.QueryBudget;
import colophon.store.column.ColumnCursor;
import colophon.store.column.ColumnIndex;
import colophon.store.column.PropertyColumns;
import colophon.store.tdb.BTreePage;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongIterators;
import org.jspecify.annotations.Nullable;

/** The union of all graphs, read from a property's columns when the property is given. */
public final class ColumnTriples implements TripleSource {
  private final TripleSource stored;
  private final ColumnIndex index;
  private final BTreePage state;
  private final QueryBudget budget;
  private final Long2ObjectMap<PropertyColumns> known = new Long2ObjectOpenHashMap<>();

  /** {@code state} is the root of the POSG index in a transaction that only reads. */
  public ColumnTriples(
      TripleSource stored, ColumnIndex index, BTreePage state, QueryBudget budget) {
    this.stored = stored;
    this.index = index;
    this.state = state;
    this.budget = budget;
  }

  @Override
  public @Nullable PropertyColumns columnsOf(long property, long object, long lookUps) {
    PropertyColumns columns = known.get(property);
    if (columns == null && TermIds.isStored(property)) {
      columns = index.columnsOf(property, state, lookUps);
      if (columns != null) {
        known.put(property, columns);
      }
    }
    return columns;
  }

  @Override
  public IdCursor find(long subject, long property, long object) {
    PropertyColumns columns = columnsOf(property, object, 1);
    if (columns == null) {
      return stored.find(subject, property, object);
    }
    if (subject != ANY && object != ANY) {
      return columns.bySubject().contains(subject, object)
          ? IdCursor.of(subject, property, LongIterators.singleton(object))
          : IdCursor.empty();
    }
    ColumnCursor cursor = cursorAt(columns, subject, object);
    long link = property;
    boolean forwards = subject != ANY;
    boolean scans = subject == ANY && object == ANY;
    return new IdCursor() {
      @Override
      public boolean next() {
        budget.tick();
        while (!cursor.nextValue()) {
          if (!scans || !cursor.nextKey()) {
            return false;
          }
        }
        return forwards
            ? set(cursor.key(), link, cursor.value())
            : set(cursor.value(), link, cursor.key());
      }
    };
  }

  @Override
  public long estimate(long subject, long property, long object) {
    PropertyColumns columns = columnsOf(property, object, 1);
    if (columns == null) {
      return stored.estimate(subject, property, object);
    }
    if (subject != ANY && object != ANY) {
      return columns.bySubject().contains(subject, object) ? 1 : 0;
    }
    return subject == ANY && object == ANY
        ? columns.size()
        : cursorAt(columns, subject, object).remaining();
  }

  @Override
  public IdCursor sample(long subject, long property, long object, int size) {
    return known.containsKey(property) && estimate(subject, property, object) <= size
        ? find(subject, property, object)
        : stored.sample(subject, property, object, size);
  }

  @Override
  public IdCursor nodes() {
    return stored.nodes();
  }

  private static ColumnCursor cursorAt(PropertyColumns columns, long subject, long object) {
    ColumnCursor cursor = subject == ANY ? columns.byObject() : columns.bySubject();
    if (subject != ANY || object != ANY) {
      cursor.seek(subject == ANY ? object : subject);
    }
    return cursor;
  }
}
