package colophon.marc.bib;

import static org.assertj.core.api.Assertions.assertThat;

import colophon.marc.bib.field.MappingTables;
import colophon.model.Description;
import colophon.model.Ontology;
import colophon.model.Ref;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.junit.jupiter.api.Test;

/** Holds docs/mapping.md to fields.tsv, and fields.tsv to what the mapper really does. */
class MappingTableTest {
  private static final List<String> SAMPLES =
      List.of(
          "Persuasion",
          "Emma -- Sanditon",
          "1999",
          "fre",
          "hu",
          "e-hu---",
          "PR4034",
          "823.7",
          "3 discs",
          "3 plater",
          "0851705774",
          "1366-1698",
          "(OCoLC)7",
          "012000",
          "http://example.org/a",
          "8vo stereo 45 rpm cassette reel",
          "M-2306-7118-7",
          "USRC17607839");

  @Test
  void theManualHasEachRowOfTheTableAndNoOther() throws IOException {
    List<String> documented =
        Files.readAllLines(Path.of("docs", "mapping.md")).stream()
            .filter(
                line ->
                    line.matches(
                        "\\| \\d{3}[ \\d]*\\| .* \\| (work|expression|manifestation|item) \\|.*"))
            .toList();
    assertThat(documented).containsExactlyElementsOf(expectedLines());
  }

  @Test
  void eachRowStatesItsElementForEachOfItsTags() {
    List<String> silent = new ArrayList<>();
    for (List<String> row : MappingTables.rows("fields.tsv")) {
      for (String tag : row.getFirst().split(" ", -1)) {
        if (SAMPLES.stream().noneMatch(sample -> states(row, tag, sample))) {
          silent.add(tag + " " + row);
        }
      }
    }
    assertThat(silent).isEmpty();
  }

  static List<String> expectedLines() {
    return MappingTables.rows("fields.tsv").stream().map(MappingTableTest::line).toList();
  }

  private static String line(List<String> row) {
    String detail = MappingTables.cell(row, 7);
    String indicators =
        (row.get(1) + row.get(2)).equals("**") ? "" : "`" + row.get(1) + " " + row.get(2) + "`";
    String label = Ontology.standard().label(MappingTables.term(row.get(6)), "en").orElse("");
    String element = ("`" + row.get(6) + "` " + label).strip();
    String reading = row.get(5) + (detail.isEmpty() ? "" : " `" + detail + "`");
    return "| "
        + String.join(" | ", row.get(0), indicators, row.get(3), row.get(4), element, reading)
        + " |";
  }

  private static boolean states(List<String> row, String tag, String sample) {
    String codes = tag.matches("[89]52|87.") ? "ap" : "";
    StringBuilder field =
        new StringBuilder(tag + " " + indicator(row.get(1)) + indicator(row.get(2)));
    (row.get(3) + codes)
        .chars()
        .distinct()
        .forEach(code -> field.append('$').append((char) code).append(sample));
    Set<Node> elements = Ontology.standard().subProperties(MappingTables.term(row.get(6)));
    String record = field + "\n" + Example.PLAIN;
    return !said(Example.PLAIN, elements).containsAll(said(record, elements));
  }

  private static List<Object> said(String record, Set<Node> properties) {
    Description description = Mapped.of(record).description();
    return description.triples().stream()
        .filter(triple -> properties.contains(triple.getPredicate()))
        .map(Triple::getObject)
        .<Object>map(
            value -> value instanceof Ref ref ? description.things().get(ref.index()) : value)
        .toList();
  }

  private static char indicator(String cell) {
    return (char)
        "#0123456789"
            .chars()
            .filter(code -> MappingTables.admits(cell, (char) code))
            .findFirst()
            .orElseThrow();
  }
}
