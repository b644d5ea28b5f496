package colophon.store.tdb;

import java.util.Map;
import java.util.Objects;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.util.Symbol;
import org.apache.jena.tdb2.store.NodeId;
import org.jspecify.annotations.Nullable;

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

  public boolean isIri(long number) {
    return number >= 0 && TermCodec.isIri(terms.data(), number);
  }

  /** The text of a plain string, or null for another term. It is quicker than {@link #term}. */
  public @Nullable String plainString(long number) {
    return number >= 0 ? TermCodec.text(terms.data(), number, false) : null;
  }

  /** An IRI or the lexical form of a literal, or null for another term. */
  public @Nullable String lexicalForm(long number) {
    return number >= 0
        ? TermCodec.text(terms.data(), number, true)
        : InlineValues.termOf(number).getLiteralLexicalForm();
  }

  /** Whether the number holds an {@code xsd:integer}, which is then in its canonical form. */
  public static boolean isInteger(long number) {
    return InlineValues.isInteger(number);
  }

  public static long integerOf(long number) {
    return InlineValues.integerOf(number);
  }

  /** The number that holds an {@code xsd:integer}, or {@link #ABSENT} if it is too large. */
  public static long numberOf(long integer) {
    long number = InlineValues.idOfInteger(integer);
    return integerOf(number) == integer ? number : ABSENT;
  }
}
