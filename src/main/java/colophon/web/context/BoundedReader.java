package colophon.web.context;

import colophon.model.Ontology;
import colophon.search.EntityType;
import colophon.store.Snapshot;
import colophon.store.tdb.BTreeFile;
import colophon.store.tdb.QuadIndexes;
import colophon.store.tdb.QuadScan;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.vocabulary.FOAF;
import org.apache.jena.vocabulary.RDF;
import org.jspecify.annotations.Nullable;

/** The reads that pages make. Each is bounded, since any entity may have 100,000 links. */
public final class BoundedReader {
  /** Lists are counted and sorted up to this length. Longer ones keep the store's order. */
  public static final int SORTED = 500;

  private static final int FEW = 50;

  private final Snapshot snapshot;
  private final QuadIndexes indexes;
  private final Map<Node, Long> numbers = new HashMap<>();
  private final Map<Triple, List<Node>> known = new HashMap<>();
  private final Map<Triple, Integer> counts = new HashMap<>();
  private @Nullable EditionReader editions;

  public BoundedReader(Snapshot snapshot) {
    this.snapshot = snapshot;
    indexes = QuadIndexes.of(snapshot.dataset());
  }

  public EditionReader editions() {
    if (editions == null) {
      editions = new EditionReader(this);
    }
    return editions;
  }

  /** Whether several records describe the entity, as when libraries share an edition. */
  public boolean isMerged(Node entity) {
    return count(entity, PropertyStep.against(FOAF.primaryTopic.asNode())) > 1;
  }

  public Snapshot snapshot() {
    return snapshot;
  }

  public Ontology ontology() {
    return snapshot.ontology();
  }

  /** The values of a property that has few. */
  public List<Node> values(Node subject, Node property) {
    return known.computeIfAbsent(
        Triple.create(subject, property, Node.ANY),
        unused -> follow(subject, PropertyStep.along(property), 0, FEW));
  }

  public Optional<Node> first(Node subject, Node property) {
    return follow(subject, PropertyStep.along(property), 0, 1).stream().findFirst();
  }

  public List<String> strings(Node subject, Node property) {
    return values(subject, property).stream()
        .filter(Node::isLiteral)
        .map(Node::getLiteralLexicalForm)
        .sorted()
        .toList();
  }

  public boolean has(Node subject, Node property, Node value) {
    return snapshot.graph().contains(subject, property, value);
  }

  public boolean isA(Node entity, Node type) {
    return has(entity, RDF.Nodes.type, type);
  }

  /** The properties that lead from one node to the other. */
  public List<Node> between(Node subject, Node object) {
    return snapshot.graph().find(subject, Node.ANY, object).mapWith(Triple::getPredicate).toList();
  }

  public EntityType typeOf(Node entity) {
    return EntityType.of(values(entity, RDF.Nodes.type));
  }

  public List<Node> follow(Node from, PropertyStep step, int offset, int limit) {
    return ends(number(from), step, offset, limit).stream().map(indexes::term).toList();
  }

  /** How many values there are, or one more than {@link #SORTED}. */
  public int count(Node from, PropertyStep step) {
    return counts.computeIfAbsent(
        step.triple(from, Node.ANY), unused -> ends(number(from), step, 0, SORTED + 1).size());
  }

  /** The properties that lead from the node, or to it. */
  public List<PropertyStep> steps(Node node, boolean backwards) {
    List<Triple> sample =
        snapshot.graph().stream(backwards ? Node.ANY : node, Node.ANY, backwards ? node : Node.ANY)
            .limit(SORTED)
            .toList();
    if (sample.size() < SORTED) {
      return sample.stream()
          .map(triple -> new PropertyStep(triple.getPredicate(), backwards))
          .distinct()
          .toList();
    }
    return snapshot.statistics().properties().keySet().stream()
        .map(property -> new PropertyStep(property, backwards))
        .filter(step -> snapshot.graph().contains(step.triple(node, Node.ANY)))
        .toList();
  }

  /**
   * The numbers of the terms that a step leads to, none of which is decoded. In both indexes the
   * far end is the third column, and its copies in other graphs follow it.
   */
  List<Long> ends(long from, PropertyStep step, int offset, int limit) {
    long property = number(step.property());
    QuadScan scan =
        step.backwards()
            ? indexes.tree(BTreeFile.POSG).scan(property, from)
            : indexes.tree(BTreeFile.SPOG).scan(from, property);
    List<Long> ends = new ArrayList<>();
    long last = QuadIndexes.ABSENT;
    int passed = 0;
    while (ends.size() < limit && scan.next()) {
      if (scan.column(2) != last && passed++ >= offset) {
        ends.add(scan.column(2));
      }
      last = scan.column(2);
    }
    return ends;
  }

  long number(Node term) {
    return numbers.computeIfAbsent(term, indexes::number);
  }
}
