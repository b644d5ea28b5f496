package colophon.store.pack;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuadRowsTest {
  private record Row(long subject, long property, long object, long graph) {}

  /** With no heap, the hub's rows are several runs that must be merged. */
  @ParameterizedTest
  @CsvSource({"0, 0", "0, 100000000", "2147480000, 0", "4294960000, 0", "4294960000, 100000000"})
  void rowsSortAlikeOnDiskAndPastThirtyTwoBits(long first, long heapBytes, @TempDir Path folder) {
    Random random = new Random(1);
    List<Row> expected = new ArrayList<>();
    try (ScratchSpace scratch = new ScratchSpace(folder.resolve("scratch"), heapBytes)) {
      QuadRows rows = new QuadRows(scratch, first);
      for (int i = 0; i < 30_000; i++) {
        long hub = first + 5;
        Row row =
            new Row(
                random.nextBoolean() ? hub : first + random.nextInt(i + 1),
                first + random.nextInt(20),
                random.nextInt(4) == 0 ? hub : first + random.nextInt(i + 1),
                first + random.nextInt(3));
        expected.add(row);
        rows.add(row.subject(), row.property(), row.object(), row.graph());
      }
      assertThat(listOf(rows)).isEqualTo(expected);

      QuadRows sorted = rows.sorted();
      expected.sort(
          Comparator.comparingLong(Row::subject)
              .thenComparingLong(Row::property)
              .thenComparingLong(Row::object)
              .thenComparingLong(Row::graph));
      assertThat(listOf(sorted)).isEqualTo(expected);
      assertThat(sorted.keys().toArray())
          .isEqualTo(expected.stream().mapToLong(Row::subject).distinct().toArray());

      QuadRows byObject = sorted.byObject();
      expected.sort(Comparator.comparingLong(Row::object));
      assertThat(listOf(byObject)).isEqualTo(expected);
      expected.sort(Comparator.comparingLong(Row::property));
      assertThat(listOf(byObject.byProperty())).isEqualTo(expected);
    }
  }

  private static List<Row> listOf(QuadRows rows) {
    return LongStream.range(rows.first(), rows.end())
        .mapToObj(
            row ->
                new Row(rows.subject(row), rows.property(row), rows.object(row), rows.graph(row)))
        .toList();
  }
}
