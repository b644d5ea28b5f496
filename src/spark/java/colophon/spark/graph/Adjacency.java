package colophon.spark.graph;

import colophon.model.Iris;
import colophon.store.built.NodeCodec;
import colophon.store.tdb.BlobDecoder;
import colophon.store.tdb.BlobEncoder;
import it.unimi.dsi.fastutil.objects.ObjectOpenHashSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import org.apache.jena.graph.Node;

/** The values that one thing and its nomens have for the {@link ReadProperties}. */
final class Adjacency {
  private record Slot(Node node, int property) {}

  private final Map<Slot, Set<Node>> values = new HashMap<>();

  void add(Node node, int property, Node value) {
    values.computeIfAbsent(new Slot(node, property), none -> new ObjectOpenHashSet<>(1)).add(value);
  }

  /** Adds what {@link #encode} wrote. */
  Adjacency addAll(Iris iris, BlobDecoder in) {
    for (NodeCodec.Reader nodes = new NodeCodec.Reader(iris, in); in.hasMore(); ) {
      Node node = nodes.node();
      int property = in.count();
      for (int left = in.count(); left > 0; left--) {
        add(node, property, nodes.node());
      }
    }
    return this;
  }

  Set<Node> values(Node node, int property) {
    return values.getOrDefault(new Slot(node, property), Set.of());
  }

  /** The values of all its nodes. */
  List<Node> values(int property) {
    return values.entrySet().stream()
        .filter(entry -> entry.getKey().property() == property)
        .flatMap(entry -> entry.getValue().stream())
        .toList();
  }

  List<Node> subjects(ReadProperties reads) {
    return values.keySet().stream()
        .filter(slot -> reads.isForward(slot.property()))
        .map(Slot::node)
        .distinct()
        .toList();
  }

  byte[] encode(Iris iris) {
    return encode(iris, property -> true);
  }

  byte[] encode(Iris iris, IntPredicate properties) {
    BlobEncoder out = new BlobEncoder();
    NodeCodec.Writer nodes = new NodeCodec.Writer(iris, out);
    values.forEach(
        (slot, found) -> {
          if (properties.test(slot.property())) {
            nodes.node(slot.node());
            out.number(slot.property()).number(found.size());
            found.forEach(nodes::node);
          }
        });
    return out.toBytes();
  }
}
