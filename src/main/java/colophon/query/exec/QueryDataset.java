package colophon.query.exec;

import colophon.query.index.ColumnTriples;
import colophon.query.index.ImpliedTriples;
import colophon.query.index.QuadIndexChooser;
import colophon.query.index.StoredTriples;
import colophon.query.index.TermIds;
import colophon.query.index.TripleSource;
import colophon.query.limit.QueryBudget;
import colophon.store.Snapshot;
import colophon.store.Statistics;
import colophon.store.column.ColumnIndex;
import colophon.store.tdb.BTreeFile;
import colophon.store.tdb.QuadIndexes;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.query.Query;
import org.apache.jena.query.ReadWrite;
import org.apache.jena.sparql.core.Quad;
import org.jspecify.annotations.Nullable;

/** The dataset of one query: the whole store, or what its FROM and FROM NAMED pick out. */
final class QueryDataset {
  private static final int BYTES_PER_SCOPE = 2048;

  private final Snapshot snapshot;
  private final Query query;
  private final Set<Node> implied;
  private final TermIds terms;
  private final QuadIndexChooser indexes;
  private final TripleSource union;
  private final QueryBudget.MemoryAccount memory;
  private final ActiveGraph defaultGraph;
  private final Map<Node, ActiveGraph> named = new HashMap<>();
  private @Nullable Set<Node> names;

  /** {@code implied} are those of {@link ImpliedTriples#TERMS} that the query names. */
  QueryDataset(Snapshot snapshot, Query query, Set<Node> implied, QueryBudget budget) {
    QuadIndexes quads = QuadIndexes.of(snapshot.dataset());
    this.snapshot = snapshot;
    this.query = query;
    this.implied = implied;
    this.terms = new TermIds(quads, budget);
    this.indexes = new QuadIndexChooser(quads, budget);
    TripleSource stored = new StoredTriples(indexes, null);
    // A write changes its own pages in place, so columns cannot follow it.
    this.union =
        snapshot.dataset().transactionMode() == ReadWrite.READ
            ? new ColumnTriples(
                stored,
                ColumnIndex.of(snapshot.dataset()),
                quads.tree(BTreeFile.POSG).root(),
                budget)
            : stored;
    this.memory = budget.account();
    this.defaultGraph =
        merge(
            query.hasDatasetDescription() ? nodes(query.getGraphURIs()) : List.of(Quad.unionGraph));
  }

  TermIds terms() {
    return terms;
  }

  ActiveGraph defaultGraph() {
    return defaultGraph;
  }

  /** Present if the store's counts are those of the scope. In a write they may lag behind. */
  Optional<Statistics> statisticsOf(ActiveGraph scope) {
    boolean isWholeStore =
        scope.equals(defaultGraph) && !query.hasDatasetDescription() && implied.isEmpty();
    return isWholeStore && snapshot.dataset().transactionMode() == ReadWrite.READ
        ? Optional.of(snapshot.statistics())
        : Optional.empty();
  }

  /** The graphs that {@code GRAPH ?g} ranges over. */
  Set<Node> names() {
    if (names == null) {
      names = new LinkedHashSet<>(indexes.graphs().longStream().mapToObj(terms::node).toList());
      if (query.hasDatasetDescription()) {
        names.retainAll(new LinkedHashSet<>(nodes(query.getNamedGraphURIs())));
      }
    }
    return names;
  }

  /** Jena's names for the union and the default graph work too, since its users know them. */
  boolean has(Node graph) {
    return names().contains(graph) || (isUnion(graph) && !query.hasDatasetDescription());
  }

  ActiveGraph named(Node graph) {
    return named.computeIfAbsent(graph, name -> merge(List.of(name)));
  }

  private ActiveGraph merge(Collection<Node> graphs) {
    memory.add(BYTES_PER_SCOPE);
    boolean all = graphs.stream().anyMatch(QueryDataset::isUnion);
    TripleSource statements =
        all
            ? union
            : new StoredTriples(
                indexes, LongOpenHashSet.toSet(graphs.stream().mapToLong(terms::id)));
    if (!implied.isEmpty() && (all || graphs.contains(snapshot.iris().inferredGraph()))) {
      statements = new ImpliedTriples(statements, union, implied, snapshot.ontology(), terms);
    }
    return new ActiveGraph(statements, terms);
  }

  private static boolean isUnion(Node graph) {
    return Quad.isUnionGraph(graph) || Quad.isDefaultGraph(graph);
  }

  private static List<Node> nodes(List<String> iris) {
    return iris.stream().map(NodeFactory::createURI).toList();
  }
}
