package colophon.input;

import static colophon.input.Exports.problems;
import static colophon.input.Exports.read;
import static colophon.input.Exports.records;
import static colophon.input.Exports.write;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import colophon.Shared;
import colophon.marc.Dialect;
import colophon.marc.MarcRecord;
import colophon.marc.read.ReadRecord;
import colophon.marc.write.MarcFormat;
import colophon.model.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SamplesTest {
  private static List<ReadRecord> sample(String name) {
    return read(Shared.path("samples/" + name));
  }

  /** The number of records is counted here by their last bytes or their first line. */
  @Test
  void everyRecordOfEverySampleIsTakenOrRefusedForAKnownCause() throws IOException {
    Map<String, String> markers =
        Map.of("mrc", "\u001d", "mrk", "=LDR", "xml", "leader>\\d", "son", "\"leader\"");
    try (Stream<Path> files =
        Stream.concat(
            Files.list(Shared.path("samples/marc")),
            Files.list(Shared.path("samples/awkward-marc")))) {
      for (Path file : files.toList()) {
        String marker = markers.get(file.toString().substring(file.toString().length() - 3));
        int count = Files.readString(file, ISO_8859_1).split(marker, -1).length - 1;
        List<ReadRecord> read = read(file);
        assertThat(read).as("%s", file).hasSize(count);
        assertThat(problems(read))
            .filteredOn(Problem::refuses)
            .extracting(Problem::rule)
            .isSubsetOf("encoding-unknown");
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "marc/tuatara.xml, marc/tuatara.mrc",
    "marc/tuatara.xml, marc/tuatara.mrk",
    "awkward-marc/brkrtest_UTF8.mrc, awkward-marc/brkrtest.mrc",
    "awkward-marc/brkrtest_UTF8.mrc, awkward-marc/brkrtest.mrk"
  })
  void oneSetOfRecordsIsTheSameInEachForm(String one, String other) {
    assertThat(records(sample(other))).isNotEmpty().isEqualTo(records(sample(one)));
  }

  @Test
  void aDamagedExportGivesTheCleanRecordOrAMessage() {
    List<ReadRecord> clean = sample("marc/austen.mrc");
    List<ReadRecord> damaged = sample("awkward-marc/pride-and-prejudice-with-many-errors.mrc");
    int same = 0;
    for (int i = 0; i < clean.size(); i++) {
      if (damaged.get(i).record().equals(clean.get(i).record())) {
        same++;
      } else {
        assertThat(damaged.get(i).problems())
            .as(damaged.get(i).place())
            .anyMatch(problem -> problem.rule().matches("encoding.*|bad-character"));
      }
    }
    assertThat(same).isGreaterThan(clean.size() * 9 / 10);
  }

  @Test
  void awkwardRecordsKeepTheirContent() {
    assertThat(sample("awkward-marc/unimarc.xml"))
        .isNotEmpty()
        .allMatch(read -> read.dialect() == Dialect.UNIMARC);
    assertThat(records(sample("awkward-marc/cyrillic_capital_e.mrc")).getFirst().values("880", 'b'))
        .containsExactly("Эксмо,", "ЭКСМО,");
    assertThat(records(sample("awkward-marc/bad_too_long_plus_2.mrc")).getFirst().fields("991"))
        .hasSizeGreaterThan(1400)
        .allMatch(item -> item.has('a'));
    assertThat(
            records(sample("awkward-marc/unordered-directory-entries.mrc"))
                .getFirst()
                .value("020", 'a'))
        .startsWith("978");
  }

  @ParameterizedTest
  @EnumSource
  void realRecordsSurviveEveryWriter(MarcFormat format) {
    List<MarcRecord> records = records(sample("marc"));
    assertThat(records(read(write(format, records)))).isEqualTo(records);
  }
}
