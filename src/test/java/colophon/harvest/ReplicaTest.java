package colophon.harvest;

import static colophon.linked.LinkedDataServer.book;
import static org.assertj.core.api.Assertions.assertThat;

import colophon.linked.LinkedDataServer;
import colophon.store.Store;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.jena.riot.out.NodeFmtLib;
import org.junit.jupiter.api.Test;

class ReplicaTest {
  private static final long SEED = 7;
  private static final List<String> AUTHORS =
      List.of(
          "Austen, Jane",
          "Austen, Jane,$d1775-1817",
          "Bell, Currer",
          "Brontë, Charlotte",
          "Rejtő, Jenő");
  private static final List<String> TITLES = List.of("Emma", "Persuasion", "Shirley", "Vesztegzár");

  private final Random random = new Random(SEED);

  @Test
  void aDumpAndTheFeedGiveTheStoresGraphWhateverIsWritten() throws IOException {
    try (Store store = LinkedDataServer.newStore();
        Publisher publisher = Publisher.of(store, Duration.ZERO)) {
      LinkedDataServer served = publisher.served();
      served.put("main", IntStream.range(0, 6).mapToObj(this::record).toArray(String[]::new));
      write(served, 5);
      Replica replica = new Replica(served);
      for (int round = 0; round < 4; round++) {
        CompletableFuture<Void> writer = CompletableFuture.runAsync(() -> write(served, 12));
        replica.catchUp();
        replica.catchUp();
        writer.join();
        served.update("INSERT DATA { _:a ex:ring _:b . _:b ex:ring _:a }");
        if (round == 2) {
          store.compact();
        }
        replica.catchUp();
        Set<String> expected = graphOf(store);
        assertThat(without(expected, replica.lines())).as("missing in round %d", round).isEmpty();
        assertThat(without(replica.lines(), expected)).as("stale in round %d", round).isEmpty();
      }
      assertThat(replica.activityTypes())
          .containsExactlyInAnyOrder("Create", "Update", "Deprecate", "Delete");
    }
  }

  private void write(LinkedDataServer served, int times) {
    for (int i = 0; i < times; i++) {
      String thing = "<thing/" + random.nextInt(3) + ">";
      String other = "ex:other" + random.nextInt(2);
      switch (random.nextInt(12)) {
        case 0, 1, 2 -> served.put("main", record(random.nextInt(10)));
        case 3 -> served.delete("main", "b" + random.nextInt(10));
        case 4 -> merge(served);
        case 5 -> served.update("DELETE WHERE { ?a owl:sameAs ?b }");
        case 6 -> served.update("INSERT DATA { %s ex:has [ ex:list (1 %d) ] }".formatted(thing, i));
        case 7 ->
            served.update(
                "INSERT DATA { %s ex:has _:a . %s ex:has _:a . _:a ex:n %d . [] ex:about %s }"
                    .formatted(thing, other, i, thing));
        case 8 -> served.update("DELETE WHERE { %s ex:has ?blank }".formatted(thing));
        case 9 -> served.update("DELETE { ?a ex:n ?n } INSERT { ?a ex:m ?n } WHERE { ?a ex:n ?n }");
        case 10 -> served.update("DELETE WHERE { ?note ex:about %s }".formatted(thing));
        default ->
            served.turtle(
                "places",
                "<%s> lrmer:R33 <place/%d> . <place/%2$d> lrmer:R13 [ lrmer:E9A2 'Name %d' ] ."
                    .formatted(
                        pick(served.select("{ ?x a lrmer:E2 } UNION { BIND (ex:a AS ?x) }")),
                        random.nextInt(2),
                        i));
      }
    }
  }

  private void merge(LinkedDataServer served) {
    List<String> agents = served.select("?x a lrmer:E7");
    if (agents.size() > 1) {
      String merged = pick(agents);
      String kept = pick(agents.stream().filter(agent -> !agent.equals(merged)).toList());
      served.update("INSERT DATA { <%s> owl:sameAs <%s> }".formatted(merged, kept));
    }
  }

  private String record(int number) {
    return book(
        "b" + number,
        pick(AUTHORS),
        pick(TITLES),
        "264  1$aLondon :$bPress " + random.nextInt(3) + ",$c1990",
        "650  0$aTopic " + random.nextInt(3));
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static List<String> without(Set<String> lines, Set<String> others) {
    return lines.stream().filter(line -> !others.contains(line)).sorted().toList();
  }

  private static Set<String> graphOf(Store store) {
    return store.read(
        snapshot -> snapshot.graph().stream().map(NodeFmtLib::strNT).collect(Collectors.toSet()));
  }
}
