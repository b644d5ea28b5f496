package colophon.validate;

import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;

/**
 * Finds the nodes whose checks read a changed triple, by walking the shapes' paths backwards.
 *
 * <p>The graph after the change is enough for that. If a check now goes differently, there is a
 * first changed triple on its way, and all the triples before that one are still there.
 */
final class AffectedNodeFinder {
  private final ShapeTargets targets;
  private final Map<Node, Set<ShapeDependency.Near>> near = new HashMap<>();
  private final Map<Node, BitSet> anywhere = new HashMap<>();

  AffectedNodeFinder(ShapeTargets targets, List<CompiledShape> shapes) {
    this.targets = targets;
    for (int position = 0; position < shapes.size(); position++) {
      for (ShapeDependency read : shapes.get(position).reads(ShapePath.self()).toList()) {
        add(read, position);
      }
    }
    Stream.concat(targets.reads(), FindingWording.reads()).forEach(read -> add(read, 0));
  }

  Set<Node> of(Graph data, Collection<Triple> changed) {
    Map<ShapePath, Set<Node>> starts = new HashMap<>();
    BitSet wholly = new BitSet();
    for (Triple triple : changed) {
      for (Node property : List.of(triple.getPredicate(), Node.ANY)) {
        for (ShapeDependency.Near read : near.getOrDefault(property, Set.of())) {
          starts
              .computeIfAbsent(read.wayBack(), unused -> new HashSet<>())
              .add(read.step().forward() ? triple.getSubject() : triple.getObject());
        }
        if (anywhere.containsKey(property)) {
          wholly.or(anywhere.get(property));
        }
      }
    }
    Set<Node> affected = new HashSet<>();
    starts.forEach(
        (wayBack, nodes) ->
            nodes.forEach(node -> affected.addAll(wayBack.values(data, node, Integer.MAX_VALUE))));
    targets.forEachNode(data, wholly, affected::add);
    return affected;
  }

  private void add(ShapeDependency read, int shape) {
    if (read instanceof ShapeDependency.Near nearby) {
      near.computeIfAbsent(read.property(), unused -> new HashSet<>()).add(nearby);
    } else {
      anywhere.computeIfAbsent(read.property(), unused -> new BitSet()).set(shape);
    }
  }
}
