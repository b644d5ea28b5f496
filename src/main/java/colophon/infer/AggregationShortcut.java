package colophon.infer;

import colophon.model.Col;
import colophon.model.Lrm;
import java.util.List;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;

/** LRM-R25: an expression was aggregated by the aggregating expression of its manifestation. */
final class AggregationShortcut implements Shortcut {
  private static final List<Node> PATH = List.of(Lrm.isEmbodiedIn, Lrm.embodies);

  @Override
  public String name() {
    return "aggregation";
  }

  @Override
  public Node property() {
    return Lrm.wasAggregatedBy;
  }

  @Override
  public List<List<Node>> paths() {
    return List.of(List.of(Lrm.isEmbodiedIn, Lrm.embodies, Lrm.hasCategoryOfExpression));
  }

  @Override
  public List<StatementPath> routes(Graph graph, Node expression) {
    return StatementPath.follow(graph, expression, PATH).stream()
        .filter(route -> !route.end().equals(expression))
        .filter(route -> graph.contains(route.end(), Lrm.hasCategoryOfExpression, Col.aggregating))
        .toList();
  }
}
