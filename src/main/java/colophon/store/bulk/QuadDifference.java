package colophon.store.bulk;

import colophon.store.CheckReport;
import colophon.store.history.ChangeLog;
import colophon.store.pack.QuadRows;
import colophon.store.pack.RowGraph;
import colophon.store.pack.TermNumbering;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.sparql.core.Quad;

/** How a rebuilt set of quads differs from the generation before it. */
final class QuadDifference {
  private static final int EXAMPLES = 100;

  private final TermNumbering terms;
  private final BitSet changedTerms = new BitSet();

  /** Changed nodes that the rebuilt set does not have at all. */
  private final Set<Node> vanished = new LinkedHashSet<>();

  private final List<String> examples = new ArrayList<>();
  private long count;

  QuadDifference(Stream<Quad> former, RowGraph rebuilt, TermNumbering terms) {
    this.terms = terms;
    QuadRows rows = rebuilt.bySubject();
    BitSet shared = new BitSet(rows.size());
    former.forEach(
        quad -> {
          int row = rowOf(quad, rebuilt);
          if (row >= 0) {
            shared.set(row);
          } else {
            note(() -> "should not be there: " + NodeFmtLib.strNQ(quad));
            ChangeLog.nodesChangedBy(quad).forEach(this::changed);
          }
        });
    for (int row = shared.nextClearBit(0); row < rows.size(); row = shared.nextClearBit(row + 1)) {
      int missing = row;
      note(() -> "is missing: " + NodeFmtLib.strNQ(quadAt(rows, missing)));
      changedTerms.set(rows.subject(row));
      if (terms.isBlank(rows.object(row))) {
        changedTerms.set(rows.object(row));
      }
    }
  }

  /** Counts one more difference. */
  void note(Supplier<String> line) {
    if (count++ < EXAMPLES) {
      examples.add(line.get().strip());
    }
  }

  Stream<Node> changedNodes() {
    return Stream.concat(changedTerms.stream().mapToObj(terms::node), vanished.stream());
  }

  CheckReport toReport(long quads) {
    return new CheckReport(quads, count, List.copyOf(examples));
  }

  private void changed(Node node) {
    int number = terms.find(node);
    if (number == TermNumbering.ABSENT) {
      vanished.add(node);
    } else {
      changedTerms.set(number);
    }
  }

  private Quad quadAt(QuadRows rows, int row) {
    return Quad.create(
        terms.node(rows.graph(row)),
        terms.node(rows.subject(row)),
        terms.node(rows.property(row)),
        terms.node(rows.object(row)));
  }

  private int rowOf(Quad quad, RowGraph graph) {
    int subject = terms.find(quad.getSubject());
    if (subject == TermNumbering.ABSENT) {
      return -1;
    }
    int property = terms.find(quad.getPredicate());
    int object = terms.find(quad.getObject());
    int name = terms.find(quad.getGraph());
    int end = graph.seek(subject, property, object + 1);
    for (int row = graph.seek(subject, property, object); row < end; row++) {
      if (graph.bySubject().graph(row) == name) {
        return row;
      }
    }
    return -1;
  }
}
