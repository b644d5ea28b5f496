package colophon.bench;

import static org.assertj.core.api.Assertions.assertThat;

import colophon.Shared;
import colophon.bench.GroupingBenchmark.Score;
import colophon.bench.LabelledRecords.Labelled;
import colophon.marc.MarcRecord;
import colophon.marc.heading.Grouped;
import colophon.store.Store;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GroupingBenchmarkTest {
  @Test
  void groupingIsPreciseAndBeatsThePlainKeyOnAusten() {
    beatsThePlainKey(List.of(LabelledRecords.austen(Shared.path("samples/marc/austen.mrc"))));
  }

  @Test
  void groupingIsPreciseAndBeatsThePlainKeyOnT42() {
    beatsThePlainKey(LabelledRecords.pooled(LabelledRecords.t42(Shared.path("samples/t42"))));
  }

  @ParameterizedTest
  @CsvSource({"bradbury, 0.96", "cela, 0.95"})
  void groupingAgreesWithThePeopleWhoLabelledTheWorks(String name, double f1) {
    LabelledWorks set = LabelledWorks.read(Shared.path("samples"), name);
    try (Store store = set.load()) {
      LabelledWorks.Result result = set.score(store.read(set::worksIn), label -> true);
      assertThat(result.pairs().precision()).isGreaterThanOrEqualTo(0.97);
      assertThat(result.pairs().f1()).isGreaterThanOrEqualTo(f1);
      assertThat(result.whole()).isGreaterThanOrEqualTo(Math.round(0.7 * result.works()));
    }
  }

  private static void beatsThePlainKey(List<List<Labelled>> sets) {
    for (UnaryOperator<MarcRecord> edit :
        List.<UnaryOperator<MarcRecord>>of(record -> record, GroupingBenchmark::without240)) {
      Score ours = GroupingBenchmark.score(sets, edit, Grouped::works, false);
      Score plain = GroupingBenchmark.score(sets, edit, GroupingBenchmark::plainKeys, false);

      assertThat(ours.precision()).isGreaterThanOrEqualTo(0.95);
      assertThat(ours.f1()).isGreaterThan(plain.f1());
    }
  }
}
