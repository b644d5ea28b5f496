package colophon.infer;

import java.util.ArrayList;
import java.util.List;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;

/** Statements that lead, one after another, from a subject to a value. */
public record StatementPath(List<Triple> steps) {
  /** Every route along the properties. A literal ends a route, and is never walked from. */
  public static List<StatementPath> follow(Graph graph, Node start, List<Node> path) {
    List<StatementPath> routes = new ArrayList<>();
    walk(graph, start, path, new ArrayList<>(), routes);
    return routes;
  }

  /** Where the first step leads. */
  public Node via() {
    return steps.getFirst().getObject();
  }

  public Node end() {
    return steps.getLast().getObject();
  }

  private static void walk(
      Graph graph, Node at, List<Node> path, List<Triple> taken, List<StatementPath> routes) {
    if (taken.size() == path.size()) {
      routes.add(new StatementPath(List.copyOf(taken)));
    } else if (Entailments.isResource(at)) {
      for (Triple step : graph.find(at, path.get(taken.size()), Node.ANY).toList()) {
        taken.add(step);
        walk(graph, step.getObject(), path, taken, routes);
        taken.removeLast();
      }
    }
  }
}
