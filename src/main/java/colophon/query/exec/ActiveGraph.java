package colophon.query.exec;

import static colophon.query.index.TermIds.ANY;

import colophon.query.index.IdCursor;
import colophon.query.index.TermIds;
import colophon.query.index.TripleSource;
import java.util.ArrayList;
import java.util.List;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.graph.impl.GraphBase;
import org.apache.jena.util.iterator.ExtendedIterator;
import org.apache.jena.util.iterator.WrappedIterator;

/** The graph that patterns are matched in. DESCRIBE reads it as one of Jena's. */
final class ActiveGraph extends GraphBase {
  private final TripleSource statements;
  private final TermIds terms;

  ActiveGraph(TripleSource statements, TermIds terms) {
    this.statements = statements;
    this.terms = terms;
  }

  TripleSource statements() {
    return statements;
  }

  @Override
  protected ExtendedIterator<Triple> graphBaseFind(Triple pattern) {
    IdCursor matches =
        statements.find(
            id(pattern.getSubject()), id(pattern.getPredicate()), id(pattern.getObject()));
    List<Triple> triples = new ArrayList<>();
    while (matches.next()) {
      triples.add(
          Triple.create(
              terms.node(matches.subject),
              terms.node(matches.property),
              terms.node(matches.object)));
    }
    return WrappedIterator.create(triples.iterator());
  }

  private long id(Node node) {
    return node.isConcrete() ? terms.id(node) : ANY;
  }
}
