package colophon.store.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import colophon.bench.Catalogues;
import colophon.input.InputOptions;
import colophon.input.Inputs;
import colophon.input.Mappers;
import colophon.model.Iris;
import colophon.model.Units;
import colophon.store.LoadListener;
import colophon.store.LoadOptions;
import colophon.store.Store;
import colophon.store.StoreException;
import colophon.store.pack.ScratchSpace;
import colophon.store.tdb.Database;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiskEstimateTest {
  private static final Iris IRIS = new Iris(Iris.DEFAULT_BASE);
  private static final LoadOptions OPTIONS = LoadOptions.into("main");

  @TempDir private Path folder;

  @Test
  void theEstimateIsNearTheStoreAndCountsAReplacedRecordOnce() throws IOException {
    Path store = folder.resolve("store");
    Store.create(store, IRIS, Mappers.standard()).close();
    long expected = estimate(store.resolve("Data-0001"), catalogue(0));
    long quads;
    try (Store opened = Store.open(store, Mappers.standard())) {
      opened.load(catalogue(0), OPTIONS, LoadListener.SILENT);
      quads = opened.read(snapshot -> snapshot.statistics().quads());
    }
    assertThat(expected).isCloseTo(quads, withinPercentage(25));
    assertThat(estimate(store.resolve("Data-0002"), catalogue(1)))
        .isCloseTo(quads, withinPercentage(10));
  }

  @Test
  void recordsOfTwoKindsThatTakeTurnsAreBothSampled() {
    Path store = folder.resolve("store");
    Store.create(store, IRIS, Mappers.standard()).close();
    List<String> books = new ArrayList<>();
    List<String> holdings = new ArrayList<>();
    StringBuilder inTurn = new StringBuilder();
    for (int n = 0; n < 1000; n++) {
      books.add(
          "=LDR  00000nam a2200000 i 4500\n=001  b%d\n=100  1\\$aRoy, Ann\n=245  10$aOwls\n=260  \\\\$aLondon$bPenguin$c1990\n\n"
              .formatted(n));
      holdings.add(
          "=LDR  00000nx  a22000001n 4500\n=001  h%d\n=004  b%d\n=852  \\\\$bMain\n\n"
              .formatted(n, n));
      inTurn.append(books.getLast()).append(holdings.getLast());
    }
    Path generation = store.resolve("Data-0001");
    long apart = estimate(generation, text(String.join("", books) + String.join("", holdings)));
    assertThat(estimate(generation, text(inTurn.toString())))
        .isCloseTo(apart, withinPercentage(15));
  }

  @Test
  void scratchSpaceThatTheHeapHoldsNeedsNoDisk() {
    DiskEstimate estimate = new DiskEstimate(1_000_000);
    long free = 250_000_000;
    assertThatThrownBy(() -> estimate.require(folder, free, false, 0))
        .isInstanceOf(StoreException.class);
    assertThatCode(() -> estimate.require(folder, free, false, 1L << 30))
        .doesNotThrowAnyException();
  }

  @Test
  void aDryRunNeedsNoRoomForIndexes() {
    DiskEstimate estimate = new DiskEstimate(100_000_000);
    long free = 20_000_000_000L;
    assertThatThrownBy(() -> estimate.require(folder, free, false))
        .isInstanceOf(StoreException.class)
        .hasMessageContainingAll("100,000,000 quads", "20.0 GB is free");
    assertThatCode(() -> estimate.require(folder, free, true)).doesNotThrowAnyException();
  }

  @Test
  void aStoreThatTheSystemCouldNotMapIsRefusedWithTheSettingToRaise() {
    assertThatCode(() -> new DiskEstimate(1_000_000_000).requireMappings(65_530))
        .doesNotThrowAnyException();
    assertThatThrownBy(() -> new DiskEstimate(10_000_000_000L).requireMappings(65_530))
        .isInstanceOf(StoreException.class)
        .hasMessageContainingAll("allows 65,530", "vm.max_map_count");
  }

  private static Units text(String records) {
    return Inputs.of(
        "records.mrk",
        new ByteArrayInputStream(records.getBytes(StandardCharsets.UTF_8)),
        InputOptions.into("main"));
  }

  private Units catalogue(int revision) throws IOException {
    return Inputs.of(
        InputOptions.into("main"),
        new Catalogues(1).write(folder.resolve("catalogue.mrc"), 0, 300, revision));
  }

  private long estimate(Path generation, Units units) {
    GuardedMapper mapper = new GuardedMapper(Mappers.standard());
    try (Database database = new Database(generation);
        ScratchSpace scratch = new ScratchSpace(folder.resolve("scratch"), 1 << 24)) {
      database.beginRead();
      LoadTally tally = new LoadTally(LoadListener.SILENT);
      StepList steps =
          new LoadStager(database, IRIS, mapper, OPTIONS, new LoadSpool(scratch), tally)
              .stage(units);
      long quads = DiskEstimate.of(steps, database, mapper).quads();
      database.endRead();
      return quads;
    }
  }
}
