package colophon.spark.graph;

import colophon.model.Iris;
import colophon.store.built.NodeCodec;
import colophon.store.ledger.QuadSupport;
import colophon.store.tdb.BlobDecoder;
import colophon.store.tdb.BlobEncoder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Quad;
import org.jspecify.annotations.Nullable;

/**
 * Distinct triples, each with the graphs that assert it and their support. Any other is derived.
 */
public final class QuadTally {
  /** One of the graphs that assert a triple, in a list of them. */
  private static final class Assertion {
    private final Node graph;
    private final @Nullable Assertion next;
    private long records;
    private boolean written;

    Assertion(Node graph, @Nullable Assertion next) {
      this.graph = graph;
      this.next = next;
    }
  }

  private final Map<Triple, @Nullable Assertion> triples = new HashMap<>();

  /** Returns whether no graph had asserted the triple before. */
  boolean addAsserted(Triple triple, Node graph, long records, boolean written) {
    Assertion first = triples.get(triple);
    Assertion found = first;
    while (found != null && !found.graph.equals(graph)) {
      found = found.next;
    }
    if (found == null) {
      found = new Assertion(graph, first);
      triples.put(triple, found);
    }
    found.records += records;
    found.written |= written;
    return first == null;
  }

  void addDerived(Triple triple) {
    triples.putIfAbsent(triple, null);
  }

  /** Adds what {@link #encode} wrote. */
  public void addAll(Iris iris, BlobDecoder in) {
    for (NodeCodec.Reader nodes = new NodeCodec.Reader(iris, in); in.hasMore(); ) {
      Triple triple = nodes.triple();
      addDerived(triple);
      while (in.flag()) {
        addAsserted(triple, nodes.node(), in.number(), in.flag());
      }
    }
  }

  public Set<Triple> triples() {
    return triples.keySet();
  }

  /** Gives each quad once. A triple is in the inferred graph only if no other graph has it. */
  public void forEachQuad(Iris iris, BiConsumer<Quad, QuadSupport> sink) {
    Node inferred = iris.inferredGraph();
    triples.forEach(
        (triple, first) -> {
          if (first == null) {
            sink.accept(Quad.create(inferred, triple), QuadSupport.NONE);
          }
          for (Assertion each = first; each != null; each = each.next) {
            sink.accept(
                Quad.create(each.graph, triple), new QuadSupport(each.records, each.written));
          }
        });
  }

  /** Some of its triples, with their assertions. */
  byte[] encode(Iris iris, List<Triple> some) {
    BlobEncoder out = new BlobEncoder();
    NodeCodec.Writer nodes = new NodeCodec.Writer(iris, out);
    for (Triple triple : some) {
      nodes.triple(triple);
      for (Assertion each = triples.get(triple); each != null; each = each.next) {
        out.flag(true);
        nodes.node(each.graph);
        out.number(each.records).flag(each.written);
      }
      out.flag(false);
    }
    return out.toBytes();
  }
}
