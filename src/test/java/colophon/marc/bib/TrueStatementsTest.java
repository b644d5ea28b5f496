package colophon.marc.bib;

import static org.assertj.core.api.Assertions.assertThat;

import colophon.input.InputOptions;
import colophon.input.Inputs;
import colophon.input.Mappers;
import colophon.marc.MarcRecord;
import colophon.model.Bundled;
import colophon.model.SourceRecord;
import colophon.model.Unit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Records that invite a false statement, mapped as a load maps them. An example lists the lines
 * that it must give ({@code +}), and the text that no line may hold ({@code !}).
 */
class TrueStatementsTest {
  @TestFactory
  Stream<DynamicTest> aRecordGivesWhatItSaysAndNoMore() {
    return Stream.of(Bundled.text("marc/bib/true-statements.txt").split("(?m)^== "))
        .filter(text -> !text.isBlank())
        .map(text -> text.lines().toList())
        .map(
            lines ->
                DynamicTest.dynamicTest(
                    lines.getFirst(), () -> check(lines.subList(1, lines.size()))));
  }

  @Test
  void aSystemsOwnSubfieldIsNoPartOfAName(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("alma.mrk"),
            "=LDR  00000nam a2200000 i 4500\n=100  1\\$aMinta, Elek$d1950-$BGND-1$#0\n=245  10$aOwls\n");
    List<String> lines = new ArrayList<>();
    Inputs.of(InputOptions.into("main"), file)
        .forEach(
            unit ->
                lines.addAll(
                    new Mapped(Mappers.standard().map(((Unit.Put) unit).record())).lines()));
    assertThat(lines).contains("W R5 person[Minta, Elek, 1950-]");
  }

  private static void check(List<String> example) {
    String fields =
        example.stream()
            .filter(line -> !line.matches("[+!] .*"))
            .collect(Collectors.joining("\n", "", "\n"));
    MarcRecord record =
        MarcRecord.parse(fields.matches("(?s)(.*\\n)?245 .*") ? fields : fields + Example.PLAIN);
    Set<String> lines =
        new Mapped(
                Mappers.standard()
                    .map(new SourceRecord("main", "test", MarcRecord.MARC21, record.content())))
            .lines();
    for (String expected : example) {
      if (expected.startsWith("+ ")) {
        assertThat(lines).contains(expected.substring(2));
      } else if (expected.startsWith("! ")) {
        assertThat(lines)
            .filteredOn(line -> !line.startsWith("M P1030"))
            .noneMatch(line -> line.contains(expected.substring(2)));
      }
    }
  }
}
