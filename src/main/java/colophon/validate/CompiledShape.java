package colophon.validate;

import colophon.model.Problem;
import java.util.List;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/**
 * A SHACL shape, ready to run.
 *
 * @param name its IRI or, if it has none, that of the nearest shape around it that has
 * @param resultPath its path as {@link ResultPaths} has it, unless it is a node shape
 * @param properties the shapes that it lists under {@code sh:property}
 */
record CompiledShape(
    Node name,
    Problem.Severity severity,
    String message,
    ShapePath path,
    @Nullable Node resultPath,
    List<CompiledConstraint> conditions,
    List<CompiledShape> properties) {

  /** Takes what a check finds. */
  interface Listener {
    void found(CompiledShape shape, Node focus, CompiledConstraint.Fault fault);
  }

  boolean conforms(Graph data, Node focus) {
    for (CompiledConstraint condition : conditions) {
      if (!condition.holds(data, focus, path)) {
        return false;
      }
    }
    for (CompiledShape property : properties) {
      if (path.anyValue(data, focus, value -> !property.conforms(data, value))) {
        return false;
      }
    }
    return true;
  }

  void report(Graph data, Node focus, Listener listener) {
    for (CompiledConstraint condition : conditions) {
      condition.faults(data, focus, path).forEach(fault -> listener.found(this, focus, fault));
    }
    for (CompiledShape property : properties) {
      for (Node value : path.values(data, focus, Integer.MAX_VALUE)) {
        property.report(data, value, listener);
      }
    }
  }

  /** All that a check reads, for a node at the end of the given path from the target. */
  Stream<ShapeDependency> reads(ShapePath before) {
    boolean ignoresValues =
        path.isOneStep()
            && properties.isEmpty()
            && conditions.stream().allMatch(CompiledConstraint::ignoresValues);
    return Stream.of(
            path.reads(before).map(read -> ignoresValues ? read.ignoringValues() : read),
            conditions.stream().flatMap(condition -> condition.reads(before, path)),
            properties.stream().flatMap(property -> property.reads(before.then(path))))
        .flatMap(reads -> reads);
  }
}
