package colophon.validate;

import colophon.model.Ontology;
import colophon.model.UsageException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.shacl.engine.Target;
import org.apache.jena.shacl.parser.Shape;
import org.apache.jena.vocabulary.RDF;

/** Which shapes apply to which nodes. A shape is known by its position in the list given. */
final class ShapeTargets {
  private static final ShapePath TYPE = ShapePath.along(RDF.Nodes.type);

  private final Map<Node, BitSet> byClass = new HashMap<>();
  private final Map<Node, BitSet> byNode = new HashMap<>();
  private final Map<ShapePath.Step, BitSet> byLink = new HashMap<>();

  ShapeTargets(Ontology ontology, List<Shape> shapes) {
    for (int position = 0; position < shapes.size(); position++) {
      for (Target target : shapes.get(position).getTargets()) {
        Node object = target.getObject();
        List<BitSet> entries =
            switch (target.getTargetType()) {
              case targetClass, implicitClass ->
                  ontology.subClasses(object).stream().map(type -> entry(byClass, type)).toList();
              case targetNode -> List.of(entry(byNode, object));
              case targetSubjectsOf -> List.of(entry(byLink, new ShapePath.Step(object, true)));
              case targetObjectsOf -> List.of(entry(byLink, new ShapePath.Step(object, false)));
              case targetExtension ->
                  throw new UsageException(
                      "the shape "
                          + shapes.get(position).getShapeNode()
                          + " uses sh:target, which is not standard SHACL: use sh:targetClass,"
                          + " sh:targetNode, sh:targetSubjectsOf or sh:targetObjectsOf");
            };
        for (BitSet entry : entries) {
          entry.set(position);
        }
      }
    }
  }

  /** The shapes that apply to the node. */
  BitSet shapesFor(Graph data, Node node) {
    BitSet shapes = new BitSet();
    TYPE.anyValue(data, node, type -> include(shapes, byClass, type));
    include(shapes, byNode, node);
    byLink.forEach(
        (link, linked) -> {
          if (link.anyValue(data, node, value -> true)) {
            shapes.or(linked);
          }
        });
    return shapes;
  }

  /** What {@link #shapesFor} reads. */
  Stream<ShapeDependency> reads() {
    return Stream.concat(
        TYPE.reads(ShapePath.self()),
        byLink.keySet().stream()
            .flatMap(step -> step.reads(ShapePath.self()))
            .map(ShapeDependency::ignoringValues));
  }

  /** Every node that any of these shapes applies to. This may read much of the graph. */
  void forEachNode(Graph data, BitSet shapes, Consumer<Node> action) {
    keys(byNode, shapes).forEach(action);
    keys(byClass, shapes)
        .forEach(type -> TYPE.reversed().values(data, type, Integer.MAX_VALUE).forEach(action));
    keys(byLink, shapes).forEach(link -> starts(data, link).forEach(action));
  }

  /** The nodes that a shape may apply to although they are the subject of no triple. */
  Set<Node> notBySubject(Graph data) {
    Set<Node> nodes = new HashSet<>(byNode.keySet());
    byLink.keySet().stream()
        .filter(link -> !link.forward())
        .forEach(link -> nodes.addAll(starts(data, link)));
    return nodes;
  }

  private static Set<Node> starts(Graph data, ShapePath.Step link) {
    return data.find(Node.ANY, link.property(), Node.ANY)
        .mapWith(triple -> link.forward() ? triple.getSubject() : triple.getObject())
        .toSet();
  }

  private static <K> Stream<K> keys(Map<K, BitSet> index, BitSet shapes) {
    return index.entrySet().stream()
        .filter(entry -> entry.getValue().intersects(shapes))
        .map(Map.Entry::getKey);
  }

  private static <K> BitSet entry(Map<K, BitSet> index, K key) {
    return index.computeIfAbsent(key, unused -> new BitSet());
  }

  /** Always false, so that a walk goes on. */
  private static boolean include(BitSet shapes, Map<Node, BitSet> index, Node key) {
    BitSet more = index.get(key);
    if (more != null) {
      shapes.or(more);
    }
    return false;
  }
}
