package colophon.store.tdb;

import java.util.Map;
import java.util.Objects;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.util.Symbol;
import org.apache.jena.tdb2.store.NodeId;

/** A generation's quads as numbers, for the readers that cannot afford to decode every term. */
public final class QuadIndexes {
  /** The number of a term that is not stored. No quad has it. */
  public static final long ABSENT = 0x3EFF_FFFF_FFFF_FFFEL;

  static final Symbol IN_CONTEXT = Symbol.create(QuadIndexes.class.getName());

  private final TermTable terms;
  private final Map<BTreeFile, QuadTree> trees;

  /** Only the writer's thread uses this. */
  private long changes;

  QuadIndexes(TermTable terms, Map<BTreeFile, QuadTree> trees) {
    this.terms = terms;
    this.trees = trees;
  }

  /** Those behind a snapshot's dataset. */
  public static QuadIndexes of(DatasetGraph dataset) {
    return Objects.requireNonNull(dataset.getContext().get(IN_CONTEXT));
  }

  public QuadTree tree(BTreeFile order) {
    return Objects.requireNonNull(trees.get(order));
  }

  /** A number that differs after this thread has changed the quads. */
  long version() {
    return terms.isWriter() ? changes : -1;
  }

  void noteChange() {
    changes++;
  }

  public long number(Node term) {
    NodeId id = terms.getNodeIdForNode(term);
    if (NodeId.isDoesNotExist(id)) {
      return ABSENT;
    }
    return id.isPtr() ? id.getPtrLocation() : TermCodec.bitsOf(id);
  }

  public Node term(long number) {
    // An inline value has its top bit set.
    return number >= 0 ? terms.at(number) : InlineValues.termOf(number);
  }
}
