package colophon.store.load;

import colophon.infer.Entailments;
import colophon.model.Iris;
import colophon.store.ledger.StoreCounters;
import java.text.Normalizer;
import java.util.Optional;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.sparql.core.Quad;

/** The rules for RDF that users write, the same whether it comes in a file or in an update. */
public final class UserQuadRules {
  private UserQuadRules() {}

  /** The quad with its text in NFC. */
  public static Quad normalised(Node graph, Quad quad) {
    return Quad.create(graph, quad.getSubject(), quad.getPredicate(), normalised(quad.getObject()));
  }

  /** Why the quad is not RDF that can be stored, if it is not. */
  public static Optional<String> fault(Quad quad) {
    boolean sound =
        Entailments.isResource(quad.getGraph())
            && !Quad.isUnionGraph(quad.getGraph())
            && Entailments.isResource(quad.getSubject())
            && quad.getPredicate().isURI()
            && quad.getObject().isConcrete();
    return sound
        ? Optional.empty()
        : Optional.of("This is not an RDF statement that can be stored: " + NodeFmtLib.str(quad));
  }

  /** Why the graph takes no direct writes, and what to do instead; empty if it takes them. */
  public static Optional<String> protection(Node graph, Iris iris, StoreCounters counters) {
    if (iris.derivedGraphs().contains(graph)) {
      return Optional.of(
          "The graph <%s> is derived, and takes no writes. Change the statements that it is derived from instead."
              .formatted(graph));
    }
    if (graph.equals(iris.ontologyGraph())) {
      return Optional.of(
          "The graph <%s> is the ontology, and takes no writes. Add your own with 'colophon extend' instead."
              .formatted(graph));
    }
    return counters
        .recordSourceOf(graph, iris)
        .map(
            source ->
                ("The graph <%s> is made from the records of the source '%s', and takes no direct writes."
                        + " Correct the record and load it again, or write statements of your own to <%s>.")
                    .formatted(graph, source, iris.localGraph()));
  }

  private static Node normalised(Node node) {
    if (!node.isLiteral()
        || Normalizer.isNormalized(node.getLiteralLexicalForm(), Normalizer.Form.NFC)) {
      return node;
    }
    return NodeFactory.createLiteral(
        Normalizer.normalize(node.getLiteralLexicalForm(), Normalizer.Form.NFC),
        node.getLiteralLanguage(),
        node.getLiteralBaseDirection(),
        node.getLiteralDatatype());
  }
}
