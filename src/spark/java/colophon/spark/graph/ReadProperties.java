package colophon.spark.graph;

import colophon.model.UsageException;
import colophon.store.ledger.StoreSchema;
import colophon.validate.Validator;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;

/**
 * Numbers the properties, each with its direction, that a shortcut or a shape reads. No others are
 * brought to a node's partition, so the million books of London never meet there.
 */
final class ReadProperties {
  static final int UNREAD = -1;

  private final Map<Node, Integer> forward = new HashMap<>();
  private final Map<Node, Integer> backward = new HashMap<>();
  private final BitSet needValues = new BitSet();
  private final BitSet forwards = new BitSet();

  ReadProperties(StoreSchema schema) {
    Set<Validator.Read> ofShapes =
        schema
            .validator()
            .reads()
            .filter(reads -> reads.stream().allMatch(read -> read.property().isURI()))
            .orElseThrow(
                () ->
                    new UsageException(
                        "a shape reads beyond named properties near its focus, so only 'colophon load' can check it"));
    Stream<Validator.Read> ofShortcuts =
        schema.rules().shortcuts().stream()
            .flatMap(shortcut -> shortcut.paths().stream())
            .flatMap(List::stream)
            .map(property -> new Validator.Read(property, true, true));
    Stream.concat(ofShapes.stream(), ofShortcuts)
        .sorted(
            Comparator.comparing((Validator.Read read) -> read.property().getURI())
                .thenComparing(Validator.Read::forward))
        .forEachOrdered(this::add);
  }

  /** The same on every machine. */
  int numberOf(Node property, boolean isForward) {
    return (isForward ? forward : backward).getOrDefault(property, UNREAD);
  }

  /** If not, it is enough to know that the node has a value. */
  boolean needsValues(int number) {
    return needValues.get(number);
  }

  boolean isForward(int number) {
    return forwards.get(number);
  }

  private void add(Validator.Read read) {
    int next = forward.size() + backward.size();
    int number =
        (read.forward() ? forward : backward).computeIfAbsent(read.property(), none -> next);
    needValues.set(number, needValues.get(number) || read.needsValues());
    forwards.set(number, read.forward());
  }
}
