package colophon.infer;

import colophon.model.Col;
import colophon.model.Lrm;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;

/**
 * LRM-E2A2: a work takes the language, content type, audience, scale, key and medium of performance
 * of its original expression. That is one marked as original or, if none is, the only one that
 * others derive from while it derives from none.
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
    Set<Node> originals = originals(graph, work);
    return ATTRIBUTES.stream()
        .flatMap(
            attribute ->
                StatementPath.follow(graph, work, List.of(Lrm.isRealizedThrough, attribute))
                    .stream())
        .filter(route -> originals.contains(route.via()))
        .toList();
  }

  private static Set<Node> originals(Graph graph, Node work) {
    List<Node> expressions =
        graph.find(work, Lrm.isRealizedThrough, Node.ANY).mapWith(Triple::getObject).toList();
    Set<Node> marked =
        expressions.stream()
            .filter(it -> graph.contains(it, Lrm.hasCategoryOfExpression, Col.original))
            .collect(Collectors.toSet());
    if (!marked.isEmpty()) {
      return marked;
    }
    Set<Node> sources =
        expressions.stream()
            .filter(
                it ->
                    graph.contains(it, Lrm.hasDerivationExpression, Node.ANY)
                        && !graph.contains(it, Lrm.isDerivationExpressionOf, Node.ANY))
            .collect(Collectors.toSet());
    return sources.size() == 1 ? sources : Set.of();
  }
}
