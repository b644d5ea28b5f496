package colophon.infer;

import java.util.List;
import java.util.function.Predicate;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;

/**
 * A property that stands for a longer path. It reads asserted and entailed statements, and never
 * what another shortcut gives. To add one, implement this and list it in {@link InferenceRules}.
 */
public interface Shortcut {
  /** What a person is told that the rule is called. */
  String name();

  Node property();

  /**
   * Every chain of properties that {@link #routes} reads, from the subject. A change along one of
   * them is what makes the store work the shortcut out again.
   */
  List<List<Node>> paths();

  /**
   * Whether its paths begin with its own property. They then begin only at what was stated, and
   * never at what the shortcut gave.
   */
  default boolean extendsItsProperty() {
    return false;
  }

  /**
   * Whether a statement that came or went along one of the paths can change any value. Saying no
   * spares the subjects that lead to it.
   *
   * @param wasOrIs whether a statement held before the change, or holds now
   */
  default boolean dependsOn(Triple changed, Predicate<Triple> wasOrIs) {
    return true;
  }

  /** The ways from the subject to each of its values. By default, all that the paths give. */
  default List<StatementPath> routes(Graph graph, Node subject) {
    return paths().stream()
        .flatMap(path -> StatementPath.follow(graph, subject, path).stream())
        .toList();
  }
}
