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
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** The union of all graphs, read from a property's columns when the property is given. */
public final class ColumnTriples implements TripleSource {
  private final TripleSource stored;
  private final ColumnIndex index;
  private final BTreePage state;
  private final QueryBudget budget;
  private final SplittableRandom random = new SplittableRandom(0);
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
        return show(this, cursor, link, forwards);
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
    PropertyColumns columns = known.get(property);
    if (columns != null && estimate(subject, property, object) <= size) {
      return find(subject, property, object);
    }
    ColumnCursor cursor = columns == null ? null : cursorAt(columns, subject, object);
    long link = property;
    boolean forwards = subject != ANY;
    boolean scans = subject == ANY && object == ANY;
    if (cursor == null || !(scans ? cursor.showPair(0) : cursor.showValue(0))) {
      return stored.sample(subject, property, object, size);
    }
    return new IdCursor() {
      private int taken;

      @Override
      public boolean next() {
        // One at random from each of as many equal parts as the sample has rows.
        double fraction = (taken + random.nextDouble()) / size;
        return taken++ < size
            && (scans ? cursor.showPair(fraction) : cursor.showValue(fraction))
            && show(this, cursor, link, forwards);
      }
    };
  }

  @Override
  public IdCursor nodes() {
    return stored.nodes();
  }

  private static boolean show(IdCursor triple, ColumnCursor pair, long property, boolean forwards) {
    return forwards
        ? triple.set(pair.key(), property, pair.value())
        : triple.set(pair.value(), property, pair.key());
  }

  private static ColumnCursor cursorAt(PropertyColumns columns, long subject, long object) {
    ColumnCursor cursor = subject == ANY ? columns.byObject() : columns.bySubject();
    if (subject != ANY || object != ANY) {
      cursor.seek(subject == ANY ? object : subject);
    }
    return cursor;
  }
}
