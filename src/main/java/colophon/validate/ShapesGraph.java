package colophon.validate;

import colophon.model.Bundled;
import colophon.model.UsageException;
import java.util.List;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphUtil;
import org.apache.jena.graph.Node;
import org.apache.jena.shacl.Shapes;
import org.apache.jena.shacl.vocabulary.SHACL;
import org.apache.jena.sparql.graph.GraphFactory;
import org.apache.jena.sparql.graph.GraphReadOnly;

/** The shapes as RDF: those of {@code shapes/}, with an operator's laid over them. */
final class ShapesGraph {
  /** What an extension states about one of our shapes with these replaces what we state. */
  private static final List<Node> OVERRIDABLE = List.of(SHACL.severity, SHACL.message);

  /** These lead to queries, which {@link QueryConstraintReader} reads in place of Jena. */
  private static final List<Node> QUERIES =
      List.of(SHACL.sparql, SHACL.validator, SHACL.nodeValidator, SHACL.propertyValidator);

  /** Parsed on first use. */
  private static final class Standard {
    static final Graph GRAPH = new GraphReadOnly(Bundled.turtleFolder("shapes"));
  }

  private ShapesGraph() {}

  static Graph standard() {
    return Standard.GRAPH;
  }

  /** Ours and the extension's together. */
  static Graph with(Graph extension) {
    Graph merged = GraphFactory.createDefaultGraph();
    GraphUtil.addInto(merged, standard());
    for (Node property : OVERRIDABLE) {
      extension
          .find(Node.ANY, property, Node.ANY)
          .forEach(triple -> merged.remove(triple.getSubject(), property, Node.ANY));
    }
    GraphUtil.addInto(merged, extension);
    return merged;
  }

  /** Parses all but the queries. A fault in the shapes is a {@link UsageException}. */
  static Shapes parse(Graph shapes) {
    Graph core = GraphFactory.createDefaultGraph();
    shapes.stream().filter(triple -> !QUERIES.contains(triple.getPredicate())).forEach(core::add);
    try {
      return Shapes.parse(core);
    } catch (RuntimeException e) {
      // Jena's parser answers ill-formed shapes with casts and nulls as well as its own errors.
      String cause = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
      throw new UsageException("the extension's shapes cannot be used: " + cause, e);
    }
  }
}
