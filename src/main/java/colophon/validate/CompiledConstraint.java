package colophon.validate;

import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/** One SHACL constraint, ready to run on the values that its shape's path leads to. */
interface CompiledConstraint {
  List<Fault> faults(Graph data, Node focus, ShapePath path);

  /** The same as having no faults, but it may stop reading sooner. */
  default boolean holds(Graph data, Node focus, ShapePath path) {
    return faults(data, focus, path).isEmpty();
  }

  /** Whether it only asks if there is a value, and never looks at one. */
  default boolean ignoresValues() {
    return false;
  }

  /** What it reads besides the path itself, for a focus node at the end of {@code before}. */
  default Stream<ShapeDependency> reads(ShapePath before, ShapePath path) {
    return Stream.empty();
  }

  /**
   * One way in which a constraint is not met.
   *
   * @param value the {@code sh:value} of the result, if SHACL gives it one
   * @param culprits the values that a person should be shown
   * @param message the constraint's own message, if it has one
   * @param property the property at fault, if the constraint names one in place of the shape's path
   */
  record Fault(
      Node component,
      @Nullable Node value,
      Collection<Node> culprits,
      @Nullable String message,
      @Nullable Node property) {

    static Fault at(Node component, Node value) {
      return new Fault(component, value, List.of(value), null, null);
    }

    static Fault among(Node component, Collection<Node> culprits) {
      return new Fault(component, null, culprits, null, null);
    }
  }
}
