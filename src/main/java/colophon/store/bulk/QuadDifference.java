package colophon.store.bulk;

import colophon.store.CheckReport;
import colophon.store.history.ChangeLog;
import colophon.store.ledger.LedgerHash;
import colophon.store.pack.BitArray;
import colophon.store.pack.GenerationPacker;
import colophon.store.pack.QuadRows;
import colophon.store.pack.RowGraph;
import colophon.store.pack.ScratchBlobs;
import colophon.store.pack.ScratchMap;
import colophon.store.pack.TermNumbering;
import colophon.store.tdb.BlobDecoder;
import colophon.store.tdb.BlobEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.sparql.core.Quad;

/** How a rebuilt set of quads differs from the generation before it. */
final class QuadDifference {
  private static final int EXAMPLES = 100;

  private final TermNumbering terms;
  private final BitArray changedTerms;

  /** Changed nodes that the rebuilt set does not have at all. */
  private final ScratchBlobs vanished;

  private final ScratchMap vanishedHashes;

  private final List<String> examples = new ArrayList<>();
  private long count;

  QuadDifference(Stream<Quad> former, RowGraph rebuilt, GenerationPacker packer) {
    terms = packer.terms();
    changedTerms = new BitArray(packer.scratch());
    vanished = new ScratchBlobs(packer.scratch());
    vanishedHashes = new ScratchMap(packer.scratch());
    QuadRows rows = rebuilt.bySubject();
    BitArray shared = new BitArray(packer.scratch());
    former.forEach(
        quad -> {
          long row = rowOf(quad, rebuilt);
          if (row >= 0) {
            shared.set(row);
          } else {
            note(() -> "should not be there: " + NodeFmtLib.strNQ(quad));
            ChangeLog.nodesChangedBy(quad).forEach(this::changed);
          }
        });
    for (long row = rows.first(); row < rows.end(); row++) {
      if (shared.get(row)) {
        continue;
      }
      long missing = row;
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
    return Stream.concat(
        changedTerms.stream().mapToObj(terms::node), vanished.stream().map(BlobDecoder::node));
  }

  long changedCount() {
    return changedTerms.stream().count() + vanishedHashes.size();
  }

  CheckReport toReport(long quads) {
    return new CheckReport(quads, count, List.copyOf(examples));
  }

  private void changed(Node node) {
    long number = terms.find(node);
    if (number != TermNumbering.ABSENT) {
      changedTerms.set(number);
    } else if (vanishedHashes.add(LedgerHash.of(node).first())) {
      vanished.add(new BlobEncoder().node(node));
    }
  }

  private Quad quadAt(QuadRows rows, long row) {
    return Quad.create(
        terms.node(rows.graph(row)),
        terms.node(rows.subject(row)),
        terms.node(rows.property(row)),
        terms.node(rows.object(row)));
  }

  private long rowOf(Quad quad, RowGraph graph) {
    long subject = terms.find(quad.getSubject());
    if (subject == TermNumbering.ABSENT) {
      return -1;
    }
    long property = terms.find(quad.getPredicate());
    long object = terms.find(quad.getObject());
    long name = terms.find(quad.getGraph());
    long end = graph.seek(subject, property, object + 1);
    for (long row = graph.seek(subject, property, object); row < end; row++) {
      if (graph.bySubject().graph(row) == name) {
        return row;
      }
    }
    return -1;
  }
}
