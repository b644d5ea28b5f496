package colophon.compatibility;

import colophon.input.Mappers;
import colophon.model.Lrm;
import colophon.store.Snapshot;
import colophon.store.Store;
import colophon.store.StoredRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.vocabulary.RDF;

/**
 * Lists what a store holds, as lines of text. A fixture's {@code make.sh} runs this file against
 * the release that made the store, so it uses nothing else of the tests.
 */
final class StoreListing {
  private StoreListing() {}

  /** Takes a store's folder, and the folder to write the lists to. */
  public static void main(String[] args) throws IOException {
    try (Store store = Store.open(Path.of(args[0]), Mappers.standard());
        Snapshot snapshot = store.snapshot()) {
      Files.write(Path.of(args[1], "records.txt"), records(snapshot));
      Files.write(Path.of(args[1], "changes.txt"), changes(snapshot));
      Files.write(Path.of(args[1], "lasting-iris.txt"), lastingIris(snapshot));
    }
  }

  static List<String> records(Snapshot snapshot) {
    return snapshot.records(0, Instant.EPOCH).map(StoreListing::line).sorted().toList();
  }

  static List<String> changes(Snapshot snapshot) {
    return snapshot
        .changes(0)
        .map(
            c ->
                "%s %s %s %s %s"
                    .formatted(c.position(), c.time(), c.type(), c.entity(), c.target()))
        .toList();
  }

  /** The living works, expressions, manifestations and persons, and the IRIs merged into them. */
  private static List<String> lastingIris(Snapshot snapshot) {
    return snapshot
        .changes(0)
        .map(change -> change.entity())
        .filter(iri -> isLasting(snapshot, current(snapshot, iri)))
        .flatMap(iri -> snapshot.iris().pathOf(iri).stream())
        .distinct()
        .sorted()
        .toList();
  }

  /** The IRI that this one redirects to, or else the node itself. */
  static Node current(Snapshot snapshot, Node node) {
    return node.isURI()
        ? snapshot.retirement(node).map(retired -> retired.successor()).orElse(node)
        : node;
  }

  static boolean isLasting(Snapshot snapshot, Node iri) {
    return Stream.of(Lrm.Work, Lrm.Expression, Lrm.Manifestation, Lrm.Person)
        .anyMatch(type -> snapshot.graph().contains(iri, RDF.Nodes.type, type));
  }

  private static String line(StoredRecord stored) {
    StringBuilder content = new StringBuilder();
    for (char c : stored.record().content().toCharArray()) {
      content.append(c < ' ' || c == '{' ? "{%02x}".formatted((int) c) : String.valueOf(c));
    }
    return String.join(
        " | ",
        stored.record().source(),
        stored.record().identity(),
        stored.record().id(),
        stored.deleted() ? "deleted" : "living",
        stored.record().format(),
        content + " |");
  }
}
