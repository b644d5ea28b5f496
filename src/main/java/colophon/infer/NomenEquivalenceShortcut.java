package colophon.infer;

import colophon.model.Lrm;
import java.util.ArrayList;
import java.util.List;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;

/** LRM-R15: two nomens of one thing are equivalent. Equal strings of different things are not. */
final class NomenEquivalenceShortcut implements Shortcut {
  /** The pairs grow with the square of the nomens, so a thing with more gets none. */
  static final int MOST_NOMENS = 1000;

  private static final List<Node> PATH = List.of(Lrm.isAppellationOf, Lrm.hasAppellation);

  @Override
  public String name() {
    return "nomen equivalence";
  }

  @Override
  public Node property() {
    return Lrm.isEquivalentTo;
  }

  @Override
  public List<List<Node>> paths() {
    return List.of(PATH);
  }

  @Override
  public List<StatementPath> routes(Graph graph, Node nomen) {
    List<StatementPath> routes = new ArrayList<>();
    for (Triple up : graph.find(nomen, Lrm.isAppellationOf, Node.ANY).toList()) {
      List<Triple> all =
          Iter.iter(graph.find(up.getObject(), Lrm.hasAppellation, Node.ANY))
              .limit(MOST_NOMENS + 1)
              .toList();
      for (Triple down : all.size() > MOST_NOMENS ? List.<Triple>of() : all) {
        if (Entailments.isResource(down.getObject()) && !down.getObject().equals(nomen)) {
          routes.add(new StatementPath(List.of(up, down)));
        }
      }
    }
    return routes;
  }
}
