package colophon.store.pack;

import java.util.NoSuchElementException;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.graph.impl.GraphBase;
import org.apache.jena.util.iterator.ExtendedIterator;
import org.apache.jena.util.iterator.NiceIterator;
import org.jspecify.annotations.Nullable;

/** Sorted rows as a read-only graph, so that rules and shapes run before any index is written. */
public final class RowGraph extends GraphBase {
  private static final long ANY = -1;

  private final TermNumbering terms;
  private final QuadRows bySubject;
  private @Nullable QuadRows byObject;

  /** Over rows in SPOG order, whose subjects are indexed. */
  public RowGraph(TermNumbering terms, QuadRows bySubject) {
    this.terms = terms;
    this.bySubject = bySubject;
  }

  public QuadRows bySubject() {
    return bySubject;
  }

  /** The rows in OSPG order, sorted when first needed. */
  public synchronized QuadRows byObject() {
    if (byObject == null) {
      byObject = bySubject.byObject();
    }
    return byObject;
  }

  /** Gives back the space of its rows. */
  public synchronized void release() {
    bySubject.clear();
    if (byObject != null) {
      byObject.clear();
    }
  }

  /** The first of the subject's rows that is not before this property and object. */
  public long seek(long subject, long property, long object) {
    long low = bySubject.start(subject);
    long high = bySubject.start(subject + 1);
    while (low < high) {
      long middle = (low + high) >>> 1;
      long found = bySubject.property(middle);
      if (found < property || (found == property && bySubject.object(middle) < object)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  @Override
  protected ExtendedIterator<Triple> graphBaseFind(Triple pattern) {
    return match(pattern);
  }

  @Override
  protected boolean graphBaseContains(Triple pattern) {
    return match(pattern).hasNext();
  }

  private Matches match(Triple pattern) {
    long subject = number(pattern.getSubject());
    long property = number(pattern.getPredicate());
    long object = number(pattern.getObject());
    if (subject == TermNumbering.ABSENT
        || property == TermNumbering.ABSENT
        || object == TermNumbering.ABSENT) {
      return new Matches(pattern, bySubject, 0, 0, ANY, ANY);
    }
    if (subject != ANY && property != ANY) {
      long from = seek(subject, property, object);
      long to =
          object == ANY ? seek(subject, property + 1, ANY) : seek(subject, property, object + 1);
      return new Matches(pattern, bySubject, from, to, ANY, ANY);
    }
    if (subject != ANY) {
      long from = bySubject.start(subject);
      return new Matches(pattern, bySubject, from, bySubject.start(subject + 1), ANY, object);
    }
    if (object != ANY) {
      QuadRows rows = byObject();
      return new Matches(pattern, rows, rows.start(object), rows.start(object + 1), property, ANY);
    }
    return new Matches(pattern, bySubject, bySubject.first(), bySubject.end(), property, ANY);
  }

  private long number(Node node) {
    return node.isConcrete() ? terms.find(node) : ANY;
  }

  /** The distinct triples of a range of rows. */
  private final class Matches extends NiceIterator<Triple> {
    private final Triple pattern;
    private final QuadRows rows;
    private final long end;
    private final long property;
    private final long object;
    private long row;

    Matches(Triple pattern, QuadRows rows, long start, long end, long property, long object) {
      this.pattern = pattern;
      this.rows = rows;
      this.row = start;
      this.end = end;
      this.property = property;
      this.object = object;
    }

    @Override
    public boolean hasNext() {
      while (row < end
          && ((property != ANY && rows.property(row) != property)
              || (object != ANY && rows.object(row) != object))) {
        row++;
      }
      return row < end;
    }

    @Override
    public Triple next() {
      if (!hasNext()) {
        throw new NoSuchElementException();
      }
      long found = row;
      do {
        row++;
      } while (row < end && rows.sameTriple(row, found));
      return Triple.create(
          term(pattern.getSubject(), rows.subject(found)),
          term(pattern.getPredicate(), rows.property(found)),
          term(pattern.getObject(), rows.object(found)));
    }

    private Node term(Node asked, long number) {
      return asked.isConcrete() ? asked : terms.node(number);
    }
  }
}
