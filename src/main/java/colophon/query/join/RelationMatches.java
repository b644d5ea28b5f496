package colophon.query.join;

import colophon.query.batch.Batch;
import colophon.query.batch.BatchContext;
import colophon.query.batch.BatchCursor;
import colophon.query.batch.IdColumn;
import colophon.query.index.IdCursor;
import colophon.query.index.IdRelation;
import org.jspecify.annotations.Nullable;

/**
 * The matches of a pattern for a batch of rows, by one search for each row. This serves paths,
 * variable properties, named graphs, and updates, none of which have columns.
 */
final class RelationMatches implements BatchCursor {
  private final BatchContext context;
  private final Batch input;
  private final IndexJoin.Usage usage;
  private final IdRelation relation;
  private final long[] subjects;
  private final long[] properties;
  private final long[] objects;
  private IdCursor matches = IdCursor.empty();
  private int capacity;
  private int row = -1;
  private boolean ended;

  RelationMatches(BatchContext context, Batch input, IndexJoin.Usage usage, IdRelation relation) {
    this.context = context;
    this.input = input;
    this.usage = usage;
    this.relation = relation;
    this.subjects = usage.subject().idsIn(input, context.terms());
    this.properties = usage.property().idsIn(input, context.terms());
    this.objects = usage.object().idsIn(input, context.terms());
    this.capacity = usage.stopsAtFirst() ? input.size() : context.firstBatch(input.size());
  }

  @Override
  public @Nullable Batch next() {
    if (ended) {
      return null;
    }
    int[] rows = new int[capacity];
    long[] foundSubjects = new long[capacity];
    long[] foundProperties = new long[capacity];
    long[] foundObjects = new long[capacity];
    int count = 0;
    while (count < capacity && advance()) {
      rows[count] = row;
      foundSubjects[count] = matches.subject;
      foundProperties[count] = matches.property;
      foundObjects[count++] = matches.object;
      matches = usage.stopsAtFirst() ? IdCursor.empty() : matches;
    }
    capacity = context.batchAfter(capacity);
    Batch found = bind(input.select(rows, count), usage.subject(), foundSubjects);
    return bind(bind(found, usage.property(), foundProperties), usage.object(), foundObjects);
  }

  private boolean advance() {
    while (!ended) {
      if (!matches.next()) {
        context.budget().tick();
        ended = ++row == input.size();
        matches = ended ? matches : relation.find(subjects[row], properties[row], objects[row]);
      } else if (isConsistent()) {
        return true;
      }
    }
    return false;
  }

  /** A variable that stands in two places must have one value. */
  private boolean isConsistent() {
    return (matches.subject == matches.object || !usage.subject().isSameVariable(usage.object()))
        && (matches.subject == matches.property
            || !usage.subject().isSameVariable(usage.property()))
        && (matches.object == matches.property || !usage.object().isSameVariable(usage.property()));
  }

  private static Batch bind(Batch batch, PatternPlace place, long[] ids) {
    return place.isFree() ? batch.with(place.slot(), new IdColumn(ids)) : batch;
  }
}
