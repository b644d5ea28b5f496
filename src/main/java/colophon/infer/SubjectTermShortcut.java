package colophon.infer;

import colophon.model.Col;
import colophon.model.Lrm;
import java.util.List;
import java.util.function.Predicate;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;

/** A work's subject term is the authorized access point of its subject. */
final class SubjectTermShortcut implements Shortcut {
  /** A rebuild runs all shortcuts at once, so this one finds a heading's descriptors itself. */
  private static final List<List<Node>> TO_NOMENS =
      List.of(
          List.of(Lrm.hasAsSubject, Lrm.hasAppellation),
          List.of(Lrm.hasAsSubject, Col.indexedUnder, Lrm.hasAppellation));

  @Override
  public String name() {
    return "subject term";
  }

  @Override
  public Node property() {
    return Col.subjectTerm;
  }

  @Override
  public List<List<Node>> paths() {
    return List.of(
        List.of(Lrm.hasAsSubject, Lrm.hasAppellation, Lrm.hasCategoryOfNomen),
        List.of(Lrm.hasAsSubject, Col.indexedUnder, Lrm.hasAppellation, Lrm.hasCategoryOfNomen));
  }

  /** One more variant spelling of a country must not touch every work about it. */
  @Override
  public boolean dependsOn(Triple changed, Predicate<Triple> wasOrIs) {
    if (changed.getPredicate().equals(Lrm.hasAppellation)) {
      return wasOrIs.test(
          Triple.create(changed.getObject(), Lrm.hasCategoryOfNomen, Col.authorizedAccessPoint));
    }
    return changed.getPredicate().equals(Lrm.hasAsSubject)
        || changed.getPredicate().equals(Col.indexedUnder)
        || changed.getObject().equals(Col.authorizedAccessPoint);
  }

  @Override
  public List<StatementPath> routes(Graph graph, Node work) {
    return TO_NOMENS.stream()
        .flatMap(path -> StatementPath.follow(graph, work, path).stream())
        .filter(
            route -> graph.contains(route.end(), Lrm.hasCategoryOfNomen, Col.authorizedAccessPoint))
        .toList();
  }
}
