package colophon.linked;

import colophon.store.Change;
import colophon.store.Snapshot;
import colophon.store.Store;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;

/**
 * The hash IRIs under the base, by the document that they belong to. A client that wants {@code
 * staff#anna} asks for {@code staff}, and TDB2 cannot find terms by their beginning, so they are
 * learnt from the change log.
 */
final class HashIriIndex {
  private final HistoryScanner gleaner;

  HashIriIndex(Store store) {
    gleaner = new HistoryScanner(store, "hash-iris", HashIriIndex::inLog);
    store.read(gleaner::advance);
  }

  /** Says whether they are all known, which takes a while after a large load. */
  boolean catchUp(Snapshot snapshot) {
    return gleaner.catchUp(snapshot);
  }

  /** Every hash IRI that the document is known to have had. */
  List<Node> of(Node document) {
    return gleaner.startingWith(document.getURI() + "#").map(NodeFactory::createURI).toList();
  }

  private static Stream<HistoryScanner.Entry> inLog(Snapshot snapshot, long position) {
    String base = snapshot.iris().base();
    return snapshot
        .changes(position)
        .map(change -> new HistoryScanner.Entry(change.position(), hashIri(change, base)));
  }

  private static Optional<String> hashIri(Change change, String base) {
    return Optional.of(change.entity())
        .filter(Node::isURI)
        .map(Node::getURI)
        .filter(iri -> iri.startsWith(base) && iri.contains("#"));
  }
}
