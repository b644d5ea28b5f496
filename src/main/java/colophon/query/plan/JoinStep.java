package colophon.query.plan;

import static colophon.query.index.TermIds.ANY;

import colophon.query.index.IdCursor;
import colophon.query.index.IdRelation;
import java.util.BitSet;

/**
 * One pattern of a join. Its three places are slots in a row of ids, where constants stand beside
 * the variables; {@link #UNUSED} is a place that the relation does not have.
 */
public record JoinStep(IdRelation relation, int subject, int property, int object) {
  /** A slot that always holds {@link colophon.query.index.TermIds#ANY}. */
  public static final int UNUSED = 0;

  long estimate(long[] row) {
    return relation.estimate(row[subject], row[property], row[object]);
  }

  IdCursor sample(long[] row, int size) {
    return relation.sample(row[subject], row[property], row[object], size);
  }

  /** Writes a match into the row. False if one variable would get two values. */
  boolean bind(IdCursor match, long[] row) {
    return bind(subject, match.subject, row)
        && bind(property, match.property, row)
        && bind(object, match.object, row);
  }

  public BitSet slots() {
    BitSet slots = new BitSet();
    slots.set(subject);
    slots.set(property);
    slots.set(object);
    slots.clear(UNUSED);
    return slots;
  }

  private static boolean bind(int slot, long id, long[] row) {
    if (slot != UNUSED && row[slot] == ANY) {
      row[slot] = id;
    }
    return slot == UNUSED || row[slot] == id;
  }
}
