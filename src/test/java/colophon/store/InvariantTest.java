package colophon.store;

import static org.assertj.core.api.Assertions.assertThat;

import colophon.model.Unit;
import colophon.store.group.Overrules;
import colophon.store.history.ChangeLog;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Quad;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The public graphs are a function of the sources, however the store came by them. */
class InvariantTest {
  private static final List<String> PROPERTIES =
      List.of(
          "lrmer:R2",
          "lrmer:R2i",
          "lrmer:R3",
          "isbdm:P1012",
          "lrmer:R5",
          "lrmer:R12",
          "lrmer:R13",
          "isbdm:P1038",
          "lrmer:R15",
          "isbdm:P1220",
          "lrmer:R18",
          "lrmer:R24",
          "rdfs:seeAlso");

  private final Map<List<String>, String> cards = new HashMap<>();
  private final Set<Quad> written = new HashSet<>();
  private final Set<Node> published = new HashSet<>();
  private Random random;

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void everyStepLeavesWhatAFreshBulkLoadOfTheSourcesGives(long seed) {
    random = new Random(seed);
    try (Store store = Store.temporary(Cards.IRIS, Cards::map)) {
      for (int step = 0; step < 45; step++) {
        Set<Quad> before = Cards.quads(store);
        long position = store.read(Snapshot::position);
        try {
          step(store);
        } catch (WriteRefused refused) {
          assertThat(Cards.quads(store)).isEqualTo(before);
        }
        assertThat(store.check(false, LoadListener.SILENT).examples()).as("step " + step).isEmpty();
        assertLogCovers(store, position, before);
      }
      try (Store fresh = Store.temporary(Cards.IRIS, Cards::map)) {
        loadSources(fresh);
        assertThat(Cards.quads(fresh)).isEqualTo(Cards.quads(store));
      }
    }
  }

  private void step(Store store) {
    int choice = random.nextInt(20);
    String source = pick(List.of("main", "other"));
    if (choice < 8) {
      loadCards(store, source, 1 + random.nextInt(4));
    } else if (choice < 10) {
      String number = "n" + random.nextInt(10);
      store.load(
          List.of(Cards.deletion(number))::forEach, LoadOptions.into(source), LoadListener.SILENT);
      cards.remove(List.of(source, number));
    } else if (choice < 14) {
      insert(
          store,
          node(store)
              + " "
              + pick(PROPERTIES)
              + " "
              + (random.nextInt(6) == 0 ? "'text'" : node(store)));
    } else if (choice < 16) {
      String kind = pick(List.of("work", "agent", "place", "manifestation"));
      boolean detach = kind.equals("manifestation");
      insert(
          store,
          minted(store, kind)
              + (detach || random.nextInt(4) == 0 ? " owl:differentFrom " : " owl:sameAs ")
              + minted(store, kind));
    } else if (choice < 19 && !written.isEmpty()) {
      Quad quad = pick(written.stream().sorted(Comparator.comparing(Quad::toString)).toList());
      store.write(dataset -> dataset.delete(quad));
      written.remove(quad);
    } else {
      store.compact();
    }
  }

  private void loadCards(Store store, String source, int count) {
    for (int i = 0; i < count; i++) {
      String number = "n" + random.nextInt(10);
      String content =
          String.join(
              "|",
              pick(List.of("Emma", "EMMA", "Persuasion", "")),
              pick(List.of("Austen", "Áusten", "Tennant")),
              pick(List.of("", "", "1775", "1937")),
              pick(List.of("eng", "hun")),
              pick(List.of("London", "LONDON", "Szeged")),
              "");
      if (store
              .load(
                  List.of(Cards.card(source, number, content))::forEach,
                  LoadOptions.into(source),
                  LoadListener.SILENT)
              .refused()
          == 0) {
        cards.put(List.of(source, number), content);
      }
    }
  }

  private void insert(Store store, String triple) {
    Cards.update(store, "INSERT DATA {" + triple + "}");
    ((Unit.Rdf) Cards.turtle("", triple + "."))
        .quads()
        .parse(quad -> written.add(Quad.create(Cards.IRIS.localGraph(), quad.asTriple())));
  }

  private void loadSources(Store fresh) {
    fresh.write(
        dataset ->
            written.stream()
                .filter(quad -> Overrules.isOverrule(Cards.IRIS, quad.asTriple()))
                .forEach(dataset::add));
    for (String source : List.of("other", "main")) {
      List<Unit> units = new ArrayList<>();
      cards.forEach((key, content) -> units.add(Cards.card(key.get(0), key.get(1), content)));
      units.removeIf(unit -> !((Unit.Put) unit).record().source().equals(source));
      fresh.load(units::forEach, LoadOptions.into(source), LoadListener.SILENT);
    }
    fresh.write(dataset -> written.forEach(dataset::add));
  }

  private void assertLogCovers(Store store, long position, Set<Quad> before) {
    Set<Quad> after = Cards.quads(store);
    try (Snapshot snapshot = store.snapshot()) {
      Set<Node> changed =
          Stream.concat(before.stream(), after.stream())
              .filter(
                  quad ->
                      before.contains(quad) != after.contains(quad)
                          && !Overrules.isOverrule(Cards.IRIS, quad.asTriple()))
              .map(quad -> Cards.IRIS.ownerOf(quad.getSubject()))
              .filter(
                  node ->
                      published.contains(node)
                          || ChangeLog.isLiving(snapshot.graph(), Cards.IRIS, node))
              .collect(Collectors.toSet());
      assertThat(snapshot.changes(position).map(Change::entity).toList()).containsAll(changed);
      for (Node iri : published) {
        assertThat(
                snapshot.retirement(iri).isPresent()
                    || ChangeLog.isLiving(snapshot.graph(), Cards.IRIS, iri))
            .as(iri + " answers")
            .isTrue();
      }
      after.stream()
          .filter(
              quad ->
                  !Overrules.isOverrule(Cards.IRIS, quad.asTriple())
                      && Cards.IRIS.pathOf(quad.getSubject()).isPresent())
          .forEach(quad -> published.add(quad.getSubject()));
    }
  }

  private String node(Store store) {
    return random.nextInt(3) == 0
        ? minted(store, pick(List.of("work", "expression", "agent")))
        : "<thing" + random.nextInt(8) + ">";
  }

  private String minted(Store store, String kind) {
    List<String> all =
        Cards.quads(store).stream()
            .map(quad -> Cards.IRIS.ownerOf(quad.getSubject()).toString())
            .filter(iri -> iri.startsWith(Cards.IRIS.base() + kind + "/"))
            .distinct()
            .sorted()
            .toList();
    return "<" + (all.isEmpty() ? "nothing" : pick(all)) + ">";
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
