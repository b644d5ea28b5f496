package colophon.spark.flow;

import colophon.store.tdb.BlobDecoder;
import colophon.store.tdb.BlobEncoder;
import it.unimi.dsi.fastutil.longs.Long2LongMap;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Finds the connected components of a graph of hashes, until each is a star around its least
 * vertex. Two steps take turns: a partition merges the edges that it has, and each vertex points
 * its greater neighbours at its least one. A chain takes a number of rounds that grows with the
 * logarithm of its length.
 */
public final class ConnectedComponents {
  /** The channel that {@link #connect} writes. */
  public static final String EDGES = "edges";

  private static final String ROOTS = "roots";
  private static final String UNSETTLED = "unsettled";

  private ConnectedComponents() {}

  public static void connect(StepTask task, long one, long other) {
    if (one != other) {
      edge(task, Math.max(one, other), Math.min(one, other));
    }
  }

  /**
   * Gives each row the key of its component in the place of that of its vertex.
   *
   * @return the rows on the channels that they came on, ready for a shuffle
   */
  public static List<RowFiles> gather(Dataflow flow, List<RowFiles> edges, List<RowFiles> rows) {
    if (edges.stream().allMatch(RowFiles::isEmpty)) {
      return rows;
    }
    StepResult labelled =
        flow.shuffle(
            "gathering components",
            Stream.concat(Stream.of(roots(flow, edges)), rows.stream()).toList(),
            task -> task.forEachKey(vertex -> label(task, vertex)));
    return rows.stream().map(RowFiles::channel).distinct().map(labelled::rows).toList();
  }

  private static RowFiles roots(Dataflow flow, List<RowFiles> given) {
    List<RowFiles> edges = given;
    while (true) {
      StepResult merged = flow.shuffle("merging edges", edges, ConnectedComponents::merge);
      StepResult pointed =
          flow.shuffle(
              "shortening paths",
              List.of(merged.rows(EDGES)),
              task -> task.forEachKey(vertex -> pointAtLeast(task, vertex)));
      edges = List.of(pointed.rows(EDGES));
      if (pointed.count(UNSETTLED) == 0) {
        flow.discard(edges);
        return pointed.rows(ROOTS);
      }
      flow.discard(List.of(pointed.rows(ROOTS)));
    }
  }

  /** Union-find. Each edge that is left goes to both its ends. */
  private static void merge(StepTask task) {
    Long2LongMap parents = new Long2LongOpenHashMap();
    task.received()
        .forEachRemaining(
            edge -> {
              long one = rootOf(edge.key(), parents);
              long other = rootOf(edge.decoder().number(), parents);
              if (one != other) {
                parents.put(Math.max(one, other), Math.min(one, other));
              }
            });
    for (long vertex : parents.keySet().toLongArray()) {
      long root = rootOf(vertex, parents);
      edge(task, vertex, root);
      edge(task, root, vertex);
    }
  }

  private static long rootOf(long vertex, Long2LongMap parents) {
    long root = vertex;
    while (parents.containsKey(root)) {
      root = parents.get(root);
    }
    long at = vertex;
    while (at != root) {
      at = parents.put(at, root);
    }
    return root;
  }

  private static void pointAtLeast(StepTask task, KeyedRows vertex) {
    long[] neighbours =
        vertex.rows().stream().mapToLong(row -> row.decoder().number()).distinct().toArray();
    long least = Math.min(vertex.key(), LongStream.of(neighbours).min().orElseThrow());
    LongStream.of(neighbours)
        .filter(neighbour -> neighbour > vertex.key())
        .forEach(greater -> edge(task, greater, least));
    if (least < vertex.key()) {
      task.put(ROOTS, vertex.key(), new BlobEncoder().number(least).toBytes());
      // In a star, a vertex other than the centre has no neighbour but the centre.
      task.count(UNSETTLED, neighbours.length - 1L);
    }
  }

  private static void label(StepTask task, KeyedRows vertex) {
    long component =
        vertex.of(ROOTS).stream().mapToLong(BlobDecoder::number).findAny().orElse(vertex.key());
    for (Row row : vertex.rows()) {
      if (!row.channel().equals(ROOTS)) {
        task.put(row.channel(), component, row.value());
      }
    }
  }

  private static void edge(StepTask task, long from, long to) {
    task.put(EDGES, from, new BlobEncoder().number(to).toBytes());
  }
}
