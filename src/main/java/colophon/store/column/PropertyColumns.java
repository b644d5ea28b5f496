package colophon.store.column;

/** The distinct triples of one property in all graphs, as one state of the store has them. */
public final class PropertyColumns {
  private final SortedColumn subjects;
  private final SortedColumn objects;
  private final ColumnDelta subjectDelta;
  private final ColumnDelta objectDelta;

  /** The id of the root that the POSG index has in that state. */
  final int root;

  PropertyColumns(SortedColumn subjects, SortedColumn objects, int root) {
    this(subjects, objects, ColumnDelta.NONE, ColumnDelta.NONE, root);
  }

  private PropertyColumns(
      SortedColumn subjects,
      SortedColumn objects,
      ColumnDelta subjectDelta,
      ColumnDelta objectDelta,
      int root) {
    this.subjects = subjects;
    this.objects = objects;
    this.subjectDelta = subjectDelta;
    this.objectDelta = objectDelta;
    this.root = root;
  }

  /** The keys are subjects, and the values are objects. */
  public ColumnCursor bySubject() {
    return new ColumnCursor(subjects, subjectDelta);
  }

  /** The keys are objects, and the values are subjects. */
  public ColumnCursor byObject() {
    return new ColumnCursor(objects, objectDelta);
  }

  /** How many triples there are, or a few more if some were removed lately. */
  public long size() {
    return subjects.layout.pairs() + changes();
  }

  int changes() {
    return subjectDelta.keys.length;
  }

  /** The same property in another state of the store. */
  PropertyColumns with(IndexDifference changed, int otherRoot) {
    return new PropertyColumns(
        subjects,
        objects,
        subjectDelta.with(changed.subjects, changed.objects),
        objectDelta.with(changed.objects, changed.subjects),
        otherRoot);
  }
}
