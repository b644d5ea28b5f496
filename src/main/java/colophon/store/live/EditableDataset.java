package colophon.store.live;

import colophon.infer.DerivationFinder;
import colophon.infer.InferenceRules;
import colophon.model.Iris;
import colophon.store.WriteRefused;
import colophon.store.ledger.QuadSupport;
import colophon.store.ledger.StoreCounters;
import colophon.store.load.UserQuadRules;
import colophon.store.tdb.Database;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.ReadWrite;
import org.apache.jena.query.TxnType;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.riot.system.PrefixMap;
import org.apache.jena.riot.system.PrefixMapFactory;
import org.apache.jena.sparql.core.DatasetGraphBaseFind;
import org.apache.jena.sparql.core.GraphView;
import org.apache.jena.sparql.core.Quad;
import org.jspecify.annotations.Nullable;

/**
 * The dataset that an update reads and changes. Every change, even one made through a graph view,
 * goes through {@link #add} or {@link #delete}, which refuse what users may not write. It does not
 * extend Jena's {@code DatasetGraphWrapper}, whose graphs would write straight to the database.
 *
 * <p>An iterator gives the quads that matched when it was made, whatever is written meanwhile.
 */
public final class EditableDataset extends DatasetGraphBaseFind {
  private final Database database;
  private final Iris iris;
  private final StoreCounters counters;
  private final LiveQuads quads;

  /** Derived triples that the edit deleted. It must also have deleted what they rest on. */
  private final List<Triple> unwanted = new ArrayList<>();

  EditableDataset(Database database, Iris iris, StoreCounters counters, LiveQuads quads) {
    this.database = database;
    this.iris = iris;
    this.counters = counters;
    this.quads = quads;
  }

  @Override
  public void add(Quad given) {
    Quad quad = UserQuadRules.normalised(graphFor(given.getGraph()), given);
    refuseIf(UserQuadRules.fault(quad).or(() -> protection(quad.getGraph())));
    quads.write(quad, true);
  }

  @Override
  public void delete(Quad given) {
    Quad quad = UserQuadRules.normalised(graphFor(given.getGraph()), given);
    if (isDefault(given.getGraph())) {
      deleteFromUnion(quad.asTriple());
    } else if (QuadSupport.isWritten(database.ledger(), quad)) {
      quads.write(quad, false);
    } else {
      refuseIf(protection(quad.getGraph()));
    }
  }

  /** Clearing the default graph clears the local one. */
  @Override
  public void deleteAny(Node graph, Node subject, Node property, Node object) {
    Node target = isWildcard(graph) ? Node.ANY : graphFor(graph);
    refuseIf(protection(target));
    if (Quad.isUnionGraph(target)) {
      throw new WriteRefused("The union of the graphs cannot be cleared. Name one graph.");
    }
    Iter.toList(findNG(target, subject, property, object)).forEach(this::delete);
  }

  /** Clears every graph that users wrote. The ontology stays, with what is derived from it. */
  @Override
  public void clear() {
    if (!counters.sources.isEmpty()) {
      throw new WriteRefused(
          ("Not all the graphs can be cleared, since some are made from records: %s."
                  + " Clear your own graphs by name. To remove a source's records, load it again with --replace.")
              .formatted(
                  counters.sources.keySet().stream()
                      .sorted()
                      .map(source -> NodeFmtLib.strNT(iris.graph(source)))
                      .collect(Collectors.joining(", "))));
    }
    List.copyOf(counters.written.keySet()).forEach(this::removeGraph);
  }

  @Override
  public void addGraph(Node name, Graph graph) {
    List<Triple> triples = graph.find().toList();
    removeGraph(name);
    triples.forEach(triple -> add(Quad.create(name, triple)));
  }

  @Override
  public void removeGraph(Node name) {
    deleteAny(name, Node.ANY, Node.ANY, Node.ANY);
  }

  /** Called once derivation is done. */
  public void requireDeletionsHeld(InferenceRules rules) {
    DerivationFinder supports = new DerivationFinder(rules, quads);
    for (Triple triple : unwanted) {
      if (database.graphsOf(triple).contains(iris.mergedGraph())) {
        throw new WriteRefused(
            "This statement is a copy of one about an IRI that was merged: %s Delete that one instead."
                .formatted(NodeFmtLib.strNT(triple)));
      }
      if (database.graphsOf(triple).contains(iris.inferredGraph())) {
        String premises =
            supports.find(triple).stream()
                .flatMap(derivation -> derivation.premises().stream())
                .map(NodeFmtLib::strNT)
                .collect(Collectors.joining(" "));
        throw new WriteRefused(
            "This statement is derived: %s Delete what it is derived from instead: %s"
                .formatted(NodeFmtLib.strNT(triple), premises));
      }
    }
  }

  private void deleteFromUnion(Triple triple) {
    List<Node> graphs = database.graphsOf(triple);
    List<Quad> written =
        graphs.stream()
            .map(graph -> Quad.create(graph, triple))
            .filter(quad -> QuadSupport.isWritten(database.ledger(), quad))
            .toList();
    written.forEach(quad -> quads.write(quad, false));
    if (graphs.stream().anyMatch(iris.derivedGraphs()::contains)) {
      unwanted.add(triple);
    } else if (written.isEmpty()) {
      graphs.forEach(graph -> refuseIf(protection(graph)));
    }
  }

  private Optional<String> protection(Node graph) {
    return UserQuadRules.protection(graph, iris, counters);
  }

  private Node graphFor(@Nullable Node given) {
    return given == null || isDefault(given) ? iris.localGraph() : given;
  }

  private static boolean isDefault(@Nullable Node graph) {
    return graph == null || Quad.isDefaultGraph(graph);
  }

  private static void refuseIf(Optional<String> reason) {
    if (reason.isPresent()) {
      throw new WriteRefused(reason.get());
    }
  }

  /** Leaves no iterator open, which the next change would have to read to its end. */
  @Override
  public boolean contains(Node graph, Node subject, Node property, Node object) {
    boolean isUnion = !isWildcard(graph) && (isDefault(graph) || Quad.isUnionGraph(graph));
    return isUnion
        ? database.union().contains(subject, property, object)
        : database.dataset().findNG(graph, subject, property, object).hasNext();
  }

  @Override
  protected Iterator<Quad> findInDftGraph(Node subject, Node property, Node object) {
    return database
        .cursors()
        .stable(
            database
                .union()
                .find(subject, property, object)
                .mapWith(triple -> Quad.create(Quad.defaultGraphIRI, triple)));
  }

  @Override
  protected Iterator<Quad> findInSpecificNamedGraph(
      Node graph, Node subject, Node property, Node object) {
    return database.readOnly().findNG(graph, subject, property, object);
  }

  @Override
  protected Iterator<Quad> findInAnyNamedGraphs(Node subject, Node property, Node object) {
    return database.readOnly().findNG(Node.ANY, subject, property, object);
  }

  @Override
  protected Stream<Quad> streamInDftGraph(Node subject, Node property, Node object) {
    return Iter.asStream(findInDftGraph(subject, property, object));
  }

  @Override
  protected Stream<Quad> streamInSpecificNamedGraph(
      Node graph, Node subject, Node property, Node object) {
    return Iter.asStream(findInSpecificNamedGraph(graph, subject, property, object));
  }

  @Override
  protected Stream<Quad> streamInAnyNamedGraphs(Node subject, Node property, Node object) {
    return Iter.asStream(findInAnyNamedGraphs(subject, property, object));
  }

  @Override
  public Graph getDefaultGraph() {
    return GraphView.createDefaultGraph(this);
  }

  @Override
  public Graph getGraph(Node name) {
    return GraphView.createNamedGraph(this, name);
  }

  @Override
  public Iterator<Node> listGraphNodes() {
    return List.copyOf(counters.graphs.keySet()).iterator();
  }

  @Override
  public PrefixMap prefixes() {
    return PrefixMapFactory.create();
  }

  @Override
  public boolean supportsTransactions() {
    return true;
  }

  @Override
  public boolean isInTransaction() {
    return true;
  }

  @Override
  public ReadWrite transactionMode() {
    return ReadWrite.WRITE;
  }

  @Override
  public TxnType transactionType() {
    return TxnType.WRITE;
  }

  @Override
  public boolean promote(Promote mode) {
    return true;
  }

  @Override
  public void begin(TxnType type) {
    throw notTheEditsOwn();
  }

  @Override
  public void commit() {
    throw notTheEditsOwn();
  }

  @Override
  public void abort() {
    throw notTheEditsOwn();
  }

  @Override
  public void end() {
    throw notTheEditsOwn();
  }

  private static IllegalStateException notTheEditsOwn() {
    return new IllegalStateException("the store begins and ends the transaction, not the edit");
  }
}
