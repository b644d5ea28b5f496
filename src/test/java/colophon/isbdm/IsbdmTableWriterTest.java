package colophon.isbdm;

import static org.assertj.core.api.Assertions.assertThat;

import colophon.Shared;
import colophon.input.InputOptions;
import colophon.input.Inputs;
import colophon.marc.authority.Catalogue;
import colophon.model.Problem;
import colophon.model.SourceRecord;
import colophon.model.Unit;
import colophon.store.Snapshot;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.vocabulary.FOAF;
import org.apache.jena.vocabulary.DCTerms;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IsbdmTableWriterTest {
  @Test
  void theRowsOfTheStandardsExamplesComeBackAsTheyWere() throws IOException {
    List<Unit> units = new ArrayList<>();
    new IsbdmTableReader("examples", "main")
        .readText(
            Files.readString(Shared.path("samples/isbdm/ifla-examples.tsv")),
            List.of(),
            units::add);
    assertThat(units).hasSize(59);
    for (Unit unit : units) {
      SourceRecord record = ((Unit.Put) unit).record();
      ByteArrayOutputStream workbook = new ByteArrayOutputStream();
      IsbdmTableWriter.of(record).writeWorkbook(workbook, "hu");
      List<Unit> again = new ArrayList<>();
      new IsbdmTableReader("again", "main").readWorkbook(workbook.toByteArray(), again::add);
      assertThat(((Unit.Put) again.getFirst()).record()).isEqualTo(record);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"oclc.xml", "british_library.xml"})
  void aTableMadeFromARealRecordLoadsBackToTheSameTable(String file) {
    try (Catalogue marc = new Catalogue();
        Catalogue tables = new Catalogue()) {
      marc.load(Inputs.of(InputOptions.into("main"), Shared.path("samples/marc/" + file)));
      List<String> first = tables(marc);
      byte[] all = String.join("", first).getBytes(StandardCharsets.UTF_8);
      tables.load(Inputs.of("all.tsv", new ByteArrayInputStream(all), InputOptions.into("main")));

      assertThat(tables.problems()).filteredOn(Problem::refuses).isEmpty();
      Set<String> before = first.stream().flatMap(String::lines).collect(Collectors.toSet());
      Set<String> after =
          tables(tables).stream().flatMap(String::lines).collect(Collectors.toSet());
      assertThat(
              Stream.concat(
                  before.stream().filter(row -> !after.contains(row)).map("lost "::concat),
                  after.stream().filter(row -> !before.contains(row)).map("new "::concat)))
          .isEmpty();
    }
  }

  private static List<String> tables(Catalogue catalogue) {
    return catalogue
        .store()
        .read(
            snapshot ->
                snapshot
                    .graph()
                    .find(Node.ANY, FOAF.primaryTopic.asNode(), Node.ANY)
                    .toList()
                    .stream()
                    .map(record -> table(snapshot, record))
                    .toList());
  }

  private static String table(Snapshot snapshot, Triple record) {
    String id =
        snapshot
            .graph()
            .find(record.getSubject(), DCTerms.identifier.asNode(), Node.ANY)
            .mapWith(triple -> triple.getObject().getLiteralLexicalForm())
            .nextOptional()
            .orElse(record.getSubject().getURI());
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      IsbdmTableWriter.of(
              id, record.getObject(), snapshot.graph(), snapshot::isDerived, snapshot.iris())
          .writeText(out, '\t', "en");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toString(StandardCharsets.UTF_8);
  }
}
