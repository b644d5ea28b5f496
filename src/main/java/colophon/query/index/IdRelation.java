package colophon.query.index;

import colophon.store.column.PropertyColumns;
import org.jspecify.annotations.Nullable;

/** What one step of a join reads. Each argument is an id or {@link TermIds#ANY}. */
@FunctionalInterface
public interface IdRelation {
  /** How far an estimate counts before it takes the relation to be large. */
  int COUNTED = 500;

  /** The matches. A new search may end the one before it. */
  IdCursor find(long subject, long property, long object);

  /** Roughly how many matches there are, at a cost that does not grow with them. */
  default long estimate(long subject, long property, long object) {
    IdCursor matches = find(subject, property, object).limit(COUNTED);
    long count = 0;
    while (matches.next()) {
      count++;
    }
    return count < COUNTED ? count : count * 20;
  }

  /** Up to this many matches, for the planner to try its next steps on. */
  default IdCursor sample(long subject, long property, long object, int size) {
    return find(subject, property, object).limit(size);
  }

  /**
   * The columns that hold all the matches for a property and an object or {@link TermIds#ANY}, or
   * null if there are none to be had.
   *
   * @param lookUps how many searches they would save
   */
  default @Nullable PropertyColumns columnsOf(long property, long object, long lookUps) {
    return null;
  }
}
