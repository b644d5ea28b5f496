package colophon.query.exec;

import static colophon.query.index.TermIds.ANY;
import static org.assertj.core.api.Assertions.assertThat;

import colophon.query.Stores;
import colophon.query.limit.Limits;
import colophon.query.limit.QueryBudget;
import colophon.store.Snapshot;
import colophon.store.Store;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.Quad;
import org.junit.jupiter.api.Test;

/**
 * Our walk of the B+trees against TDB2's own, on trees of three levels that edits have reshaped.
 */
class IndexAccessTest {
  private final Random random = new Random(1);

  @Test
  void everyKindOfPatternFindsWhatTdbFindsAndIsEstimatedClosely() {
    try (Store store = Stores.empty()) {
      Stores.load(
          store,
          "test",
          "test.trig",
          IntStream.range(0, 60_000)
              .mapToObj(
                  i ->
                      "<%s> { <%s> <%s> <%s> }\n"
                          .formatted(node("g", 2), node("n", 900), node("p", 5), node("n", 900)))
              .collect(Collectors.joining()));
      store.write(
          dataset -> {
            dataset.deleteAny(Node.ANY, Node.ANY, Node.ANY, NodeFactory.createURI("urn:test:n1"));
            for (int i = 0; i < 500; i++) {
              dataset.add(Quad.create(node("g", 3), node("n", 900), node("p", 5), node("n", 900)));
            }
          });
      try (Snapshot snapshot = store.snapshot();
          QueryBudget budget = new QueryBudget(Limits.none(), Duration.ofMinutes(5))) {
        QueryDataset scopes = new QueryDataset(snapshot, new Query(), Set.of(), budget);
        ActiveGraph union = scopes.defaultGraph();
        for (int i = 0; i < 64; i++) {
          int bound = i == 0 ? 0 : 1 + i % 7;
          Node subject = (bound & 1) == 0 ? Node.ANY : node("n", 900);
          Node property = (bound & 2) == 0 ? Node.ANY : node("p", 5);
          Node object = (bound & 4) == 0 ? Node.ANY : node("n", 900);
          List<Triple> expected =
              snapshot.dataset().getUnionGraph().find(subject, property, object).toList();
          List<Triple> found = union.find(subject, property, object).toList();
          assertThat(found).hasSameSizeAs(expected);
          assertThat(new HashSet<>(found).containsAll(expected)).isTrue();
          long estimate =
              union
                  .statements()
                  .estimate(id(subject, scopes), id(property, scopes), id(object, scopes));
          assertThat(estimate).isBetween(expected.size() / 3L, expected.size() * 3L);
        }
      }
    }
  }

  private static long id(Node node, QueryDataset scopes) {
    return node.isConcrete() ? scopes.terms().id(node) : ANY;
  }

  /** Low numbers are much the commonest, as with the places and authors of a catalogue. */
  private Node node(String kind, int count) {
    return NodeFactory.createURI(
        "urn:test:" + kind + (int) (count * Math.pow(random.nextDouble(), 2)));
  }
}
