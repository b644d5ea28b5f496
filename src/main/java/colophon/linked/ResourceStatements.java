package colophon.linked;

import colophon.model.Iris;
import colophon.model.Lrm;
import colophon.store.Snapshot;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;
import org.apache.jena.vocabulary.SKOS;

/** Gathers statements about a resource, each with the nomen, blank node or label that it needs. */
final class ResourceStatements {
  private static final int MOST_LABELS = 50;

  private final Graph graph;
  private final Iris iris;
  private final Node resource;
  private final Set<Triple> triples = new LinkedHashSet<>();
  private final Set<Node> whole = new HashSet<>();
  private final Set<Node> labelled = new HashSet<>();

  ResourceStatements(Snapshot snapshot, Node resource) {
    this.graph = snapshot.graph();
    this.iris = snapshot.iris();
    this.resource = resource;
    whole.add(resource);
  }

  void add(Triple statement) {
    if (!statement.getSubject().equals(resource)) {
      triples.add(statement);
      label(statement.getSubject());
      return;
    }
    Deque<Triple> open = new ArrayDeque<>(List.of(statement));
    while (!open.isEmpty()) {
      Triple triple = open.remove();
      triples.add(triple);
      Node object = triple.getObject();
      if (!whole.contains(object) && leadsToPart(triple)) {
        whole.add(object);
        graph.find(object, Node.ANY, Node.ANY).forEach(open::add);
      } else if (!triple.getPredicate().equals(RDF.Nodes.type)) {
        label(object);
      }
    }
  }

  int size() {
    return triples.size();
  }

  List<Triple> toList() {
    return List.copyOf(triples);
  }

  private boolean leadsToPart(Triple triple) {
    Node object = triple.getObject();
    if (!object.isURI()) {
      return object.isBlank();
    }
    boolean minted = iris.ownerOf(object).equals(resource);
    if (triple.getSubject().equals(resource)) {
      return minted || triple.getPredicate().equals(Lrm.hasAppellation);
    }
    // Each nomen is equivalent to all the others, and would bring them onto its own page.
    return minted && !graph.contains(resource, Lrm.hasAppellation, object);
  }

  private void label(Node node) {
    if (!node.isURI() || whole.contains(node) || !labelled.add(node)) {
      return;
    }
    List<Triple> labels = literals(node, RDFS.Nodes.label);
    triples.addAll(labels.isEmpty() ? literals(node, SKOS.prefLabel.asNode()) : labels);
  }

  private List<Triple> literals(Node node, Node property) {
    return graph.stream(node, property, Node.ANY)
        .limit(MOST_LABELS)
        .filter(label -> label.getObject().isLiteral())
        .toList();
  }
}
