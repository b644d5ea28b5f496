package colophon.infer;

import colophon.model.Col;
import colophon.model.Lrm;
import java.util.List;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;

/**
 * LRM-E2A2: a work takes the language, content type, audience, scale, key and medium of performance
 * of its original expression. That is one marked as original, or one that others derive from while
 * it derives from none.
 */
final class RepresentativeExpressionShortcut implements Shortcut {
  private static final List<Node> ATTRIBUTES =
      List.of(
          Lrm.hasLanguageOfExpression,
          Col.contentType,
          Lrm.hasIntendedAudienceOfExpression,
          Lrm.hasCartographicScale,
          Lrm.hasKey,
          Lrm.hasMediumOfPerformance);

  @Override
  public String name() {
    return "representative expression";
  }

  @Override
  public Node property() {
    return Lrm.hasRepresentativeExpressionAttribute;
  }

  @Override
  public List<List<Node>> paths() {
    return List.of(
        List.of(Lrm.isRealizedThrough, Lrm.hasLanguageOfExpression),
        List.of(Lrm.isRealizedThrough, Col.contentType),
        List.of(Lrm.isRealizedThrough, Lrm.hasIntendedAudienceOfExpression),
        List.of(Lrm.isRealizedThrough, Lrm.hasCartographicScale),
        List.of(Lrm.isRealizedThrough, Lrm.hasKey),
        List.of(Lrm.isRealizedThrough, Lrm.hasMediumOfPerformance),
        List.of(Lrm.isRealizedThrough, Lrm.hasCategoryOfExpression),
        List.of(Lrm.isRealizedThrough, Lrm.hasDerivationExpression),
        List.of(Lrm.isRealizedThrough, Lrm.isDerivationExpressionOf));
  }

  @Override
  public List<StatementPath> routes(Graph graph, Node work) {
    return ATTRIBUTES.stream()
        .flatMap(
            attribute ->
                StatementPath.follow(graph, work, List.of(Lrm.isRealizedThrough, attribute))
                    .stream())
        .filter(route -> isOriginal(graph, route.via()))
        .toList();
  }

  private static boolean isOriginal(Graph graph, Node expression) {
    return graph.contains(expression, Lrm.hasCategoryOfExpression, Col.original)
        || (graph.contains(expression, Lrm.hasDerivationExpression, Node.ANY)
            && !graph.contains(expression, Lrm.isDerivationExpressionOf, Node.ANY));
  }
}
