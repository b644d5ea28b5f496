package colophon.store;

import static colophon.store.Cards.IRIS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import colophon.model.Unit;
import colophon.store.bulk.Rebuild;
import colophon.store.bulk.RebuildContext;
import colophon.store.ledger.StoreSchema;
import colophon.store.load.GuardedMapper;
import colophon.store.load.LoadSpool;
import colophon.store.load.LoadStager;
import colophon.store.load.LoadTally;
import colophon.store.load.StepList;
import colophon.store.pack.GenerationPacker;
import colophon.store.pack.ScratchSpace;
import colophon.store.tdb.Database;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.core.Quad;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A rebuild whose counters start high, so that little data takes them past 32 bits. */
class LargeNumbersTest {
  private static final List<Unit> UNITS = units();
  private static final StoreSchema SCHEMA = StoreSchema.of(Map.of(), Map.of());

  /** The ontology has more terms and more quads than this. */
  private static final long RUN_UP = 500;

  @TempDir private static Path stores;
  @TempDir private Path folder;

  @BeforeAll
  static void loadFromZero() {
    Store.create(stores.resolve("empty"), IRIS, Cards::map).close();
    try (Store store = Store.create(stores.resolve("loaded"), IRIS, Cards::map)) {
      assertThat(Cards.load(store, UNITS.toArray(Unit[]::new)).stored()).isEqualTo(UNITS.size());
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {1L << 30, 1L << 31, 1L << 32})
  void aLoadThatCountsPastTheBoundGivesTheSameQuads(long bound) {
    Path packed = folder.resolve("packed");
    LoadTally tally = new LoadTally(LoadListener.SILENT);
    GuardedMapper mapper = new GuardedMapper(Cards::map);
    try (Database empty = new Database(stores.resolve("empty/Data-0001"));
        ScratchSpace scratch = new ScratchSpace(folder.resolve("spool"), 0);
        GenerationPacker packer = new GenerationPacker(packed, 0, bound - RUN_UP)) {
      empty.beginRead();
      StepList steps =
          new LoadStager(
                  empty, IRIS, mapper, LoadOptions.into("main"), new LoadSpool(scratch), tally)
              .stage(UNITS::forEach);
      Rebuild rebuild =
          Rebuild.run(
              new RebuildContext(Optional.of(empty), packer, SCHEMA, IRIS, mapper, tally),
              Optional.of(steps));
      assertThat(packer.newRows().first()).isEqualTo(bound - RUN_UP);
      assertThat(packer.terms().find(Cards.manifestation("0"))).isGreaterThan(bound);
      assertThat(rebuild.outcome().findings())
          .as("the book that is a part of itself")
          .anySatisfy(blame -> assertThat(blame.speakers()).containsExactly(steps.get(7)));
      rebuild.pack();
      empty.endRead();
    }
    assertThat(quadsIn(packed)).isEqualTo(quadsIn(stores.resolve("loaded/Data-0002")));
  }

  @Test
  void theLimitOnTermsIsNamed() {
    try (GenerationPacker packer = new GenerationPacker(folder, 0, (1L << 40) - 2)) {
      packer.terms().add(NodeFactory.createLiteralString("the last"));
      assertThatThrownBy(() -> packer.terms().add(NodeFactory.createLiteralString("one more")))
          .isInstanceOf(StoreException.class)
          .hasMessageContaining("2^40 terms");
    }
  }

  private static List<Unit> units() {
    List<Unit> units = new ArrayList<>();
    for (int i = 0; i < 40; i++) {
      String card = "Title %d|Author %d|1900|eng|Place %d|".formatted(i / 2, i / 4, i % 3);
      units.add(Cards.card("main", "" + i, card + (i == 7 ? "7" : "")));
    }
    units.add(
        Cards.turtle("values", "<urn:g> { <urn:a> <urn:b> 7, -1, 2.5, true, 'text', <urn:c> }"));
    return units;
  }

  private static Set<Quad> quadsIn(Path generation) {
    try (Database database = new Database(generation)) {
      database.beginRead();
      assertThat(database.indexesAgree()).isTrue();
      Set<Quad> quads = database.quads().collect(Collectors.toSet());
      assertThat(quads).allMatch(database.dataset()::contains);
      database.endRead();
      return quads;
    }
  }
}
