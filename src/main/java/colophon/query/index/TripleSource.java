package colophon.query.index;

/** The distinct triples of one graph, or of several merged. */
public interface TripleSource extends IdRelation {
  /** Each subject and each object once, in the cursor's subject. */
  IdCursor nodes();
}
