package colophon.query.expr;

import static colophon.query.index.TermIds.ANY;

import colophon.query.batch.Batch;
import colophon.query.index.TermIds;
import colophon.query.limit.QueryBudget;
import colophon.store.tdb.QuadIndexes;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.engine.binding.BindingComparator;
import org.apache.jena.sparql.expr.NodeValue;
import org.eclipse.rdf4j.model.IRI;
import org.jspecify.annotations.Nullable;

/**
 * A value in ORDER BY's order. Two integers, strings or IRIs are compared as they are, and ARQ
 * compares any other pair.
 */
public final class SortKey {
  private static final int BYTES = 64;

  private enum Form {
    INTEGER,
    STRING,
    IRI,
    OTHER
  }

  private final Form form;
  private final long number;
  private final String text;
  private @Nullable NodeValue value;

  private SortKey(Form form, long number, String text, @Nullable NodeValue value) {
    this.form = form;
    this.number = number;
    this.text = text;
    this.value = value;
  }

  /** Null if the cell is unbound. */
  public static @Nullable SortKey of(Batch batch, int slot, int row, TermIds terms) {
    long id = batch.knownId(slot, row);
    if (QuadIndexes.isInteger(id)) {
      return new SortKey(Form.INTEGER, QuadIndexes.integerOf(id), "", null);
    }
    boolean isIri = id != ANY && terms.isIri(id);
    String text = id == ANY ? null : terms.text(id, isIri);
    if (text != null) {
      return new SortKey(isIri ? Form.IRI : Form.STRING, 0, text, null);
    }
    Node node = batch.node(slot, row, terms);
    text = TermIds.textOf(node, false);
    if (text != null) {
      return ofString(text);
    }
    return node == null ? null : of(NodeValue.makeNode(node));
  }

  static SortKey of(NodeValue value) {
    return value.isIRI()
        ? new SortKey(Form.IRI, 0, value.asNode().getURI(), value)
        : new SortKey(Form.OTHER, 0, "", value);
  }

  static SortKey ofString(String text) {
    return new SortKey(Form.STRING, 0, text, null);
  }

  /** No value comes first. */
  public static int compare(@Nullable SortKey one, @Nullable SortKey other) {
    if (one == null || other == null) {
      return Boolean.compare(one != null, other != null);
    }
    if (one.form != other.form || one.form == Form.OTHER) {
      return BindingComparator.compareNodesRaw(one.value(), other.value());
    }
    return one.form == Form.INTEGER
        ? Long.compare(one.number, other.number)
        : one.text.compareTo(other.text);
  }

  public NodeValue value() {
    if (value == null) {
      value =
          switch (form) {
            case INTEGER -> NodeValue.makeInteger(number);
            case IRI -> NodeValue.makeNode(NodeFactory.createURI(text));
            default -> NodeValue.makeString(text);
          };
    }
    return value;
  }

  public long bytes() {
    return BYTES
        + (form == Form.OTHER ? QueryBudget.bytesOf(value().asNode()) : 2L * text.length());
  }
}
