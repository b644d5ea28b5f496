package colophon.query.join;

import colophon.query.batch.Batch;
import colophon.query.batch.IdColumn;
import colophon.query.index.TermIds;

/**
 * The subject, property or object of a pattern at one point of a plan.
 *
 * @param slot a variable's slot, or -1
 * @param constant the term's id if there is no variable, or {@link TermIds#ANY}
 * @param isFree whether the pattern is the first to bind the variable
 */
record PatternPlace(int slot, long constant, boolean isFree) {
  /** What is known of the place for each row. */
  long[] idsIn(Batch batch, TermIds terms) {
    return slot < 0 || isFree
        ? IdColumn.repeating(constant, batch.size()).ids
        : batch.ids(slot, terms);
  }

  boolean isSameVariable(PatternPlace other) {
    return slot >= 0 && slot == other.slot;
  }
}
