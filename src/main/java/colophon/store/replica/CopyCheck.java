package colophon.store.replica;

import colophon.store.CheckReport;
import colophon.store.column.IndexCheck;
import colophon.store.file.Generation;
import colophon.store.tdb.Database;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Quad;

/**
 * What can be checked of a replica that cannot work its graphs out again: that its indexes agree
 * with one another, and that each graph has as many quads as the primary counted.
 */
public final class CopyCheck {
  private static final int EXAMPLES = 100;

  private CopyCheck() {}

  /** Checks a generation that this thread is reading. */
  public static CheckReport of(Generation generation) {
    Database database = generation.database();
    List<String> differences = new ArrayList<>(IndexCheck.faultsOf(database));
    Map<Node, Long> found =
        database.quads().collect(Collectors.groupingBy(Quad::getGraph, Collectors.counting()));
    Map<Node, Long> counted = generation.counters().graphs;
    Set<Node> graphs = new HashSet<>(found.keySet());
    graphs.addAll(counted.keySet());
    for (Node graph : graphs) {
      long has = found.getOrDefault(graph, 0L);
      long should = counted.getOrDefault(graph, 0L);
      if (has != should) {
        differences.add(
            "the graph %s has %d quads, and the primary counted %d".formatted(graph, has, should));
      }
    }
    return new CheckReport(
        found.values().stream().mapToLong(Long::longValue).sum(),
        differences.size(),
        differences.stream().sorted().limit(EXAMPLES).toList());
  }
}
