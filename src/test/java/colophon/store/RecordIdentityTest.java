package colophon.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import colophon.Shared;
import colophon.input.InputOptions;
import colophon.input.Inputs;
import colophon.input.Mappers;
import colophon.marc.MarcRecord;
import colophon.model.Lrm;
import colophon.model.RecordMapper;
import colophon.model.SourceRecord;
import colophon.model.Unit;
import colophon.model.Units;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.vocabulary.FOAF;
import org.apache.jena.vocabulary.RDF;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which records are one, and which are two. */
class RecordIdentityTest {
  private static final String KOHA = "245 00$aOwls\n999 ##$c17$d17";
  private static final String EDITED = "245 00$aOwls of Europe\n999 ##$c17$d17";

  private final Store store = Store.temporary(Cards.IRIS, Mappers.standard());

  @AfterEach
  void close() {
    store.close();
  }

  @Test
  void kohasNumberIdentifiesARecordWithNo001() {
    load(KOHA);
    List<Node> before = manifestations();
    load("035 ##$a(OCoLC)5\n" + EDITED);
    assertThat(manifestations()).hasSize(1).isEqualTo(before);
  }

  @Test
  void symphonysCopyNumberIdentifiesNothing() {
    load("245 00$aOwls\n999 ##$aQL696$c1$i3001");
    load("245 00$aLarks\n999 ##$aQL697$c1$i3002");
    assertThat(manifestations()).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource({"content abc", "035 (OCoLC)5"})
  void aKohaRecordThatWasStoredUnderAnotherIdentityKeepsItsIri(String identity) {
    storeAs(identity, KOHA);
    List<Node> before = manifestations();
    assertThat(load(EDITED).stored()).isOne();
    assertThat(load(EDITED).unchanged()).isOne();
    assertThat(manifestations()).hasSize(1).isEqualTo(before);
    assertThat(load("LDR 00000dam\n999 ##$c17").deleted()).isOne();
    assertThat(manifestations()).isEmpty();
  }

  @Test
  void theDoublesThatEditsMadeEarlierGoWithTheNextExport() {
    storeAs("content abc", KOHA);
    storeAs("content def", EDITED);
    assertThat(manifestations()).hasSize(2);
    assertThat(load(EDITED).removed()).isOne();
    assertThat(manifestations()).hasSize(1);
  }

  @Test
  void aRecordWithNoNumberIsNotDoubledByTheRepairOfItsText() {
    storeAs("content abc", "245 00$aDas rÃ¶mische Recht");
    List<Node> before = manifestations();
    assertThat(load("245 00$aDas rÃ¶mische Recht").stored()).isOne();
    assertThat(load("245 00$aDas rÃ¶mische Recht").unchanged()).isOne();
    assertThat(manifestations()).hasSize(1).isEqualTo(before);
  }

  @Test
  void numbersWithOneHashAreTwoRecords() throws IOException {
    String first = Files.readString(Shared.path("cases/reading/same-hash-1.xml"));
    String second = Files.readString(Shared.path("cases/reading/same-hash-2.xml"));
    load(file(first));
    load(file(second));
    assertThat(manifestations()).hasSize(2);
    assertThat(load(file(second)).unchanged()).isOne();
    load(file(second.replace("nam", "dam")));
    assertThat(load(file(first)).unchanged()).isOne();
    assertThat(manifestations()).hasSize(1);
  }

  @Test
  void twoRecordsWhoseContentHasOneHashAreBothKept() {
    try (Store cards = Store.temporary(Cards.IRIS, Cards::map)) {
      for (String title : List.of("Owls", "Larks", "Larks")) {
        Unit card = Cards.card("main", "content abc", title + "|Roy|1950|eng|Paris|");
        cards.load(sink -> sink.accept(card), LoadOptions.into("main"), LoadListener.SILENT);
      }
      assertThat(Cards.quads(cards))
          .filteredOn(quad -> quad.getPredicate().equals(FOAF.primaryTopic.asNode()))
          .hasSize(2);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          $qset |                | Atlas$nVolume 1 |                | Atlas$nVolume 2
                |                | Atlas$nVol. II  |                | Atlas$nVol. III
                |                | Atlas$pEast     |                | Atlas$pWest
                |                | The two towers  |                | The return of the king
                | 9780141439587  | Atlas           | 9780199535521  | Atlas
          """)
  void volumesThatShareANumberAndTheIsbnOfTheirSetAreBothKept(
      String qualifier, String isbn, String title, String otherIsbn, String otherTitle) {
    String shared = "001 7\n020 ##$a9780306406157" + (qualifier == null ? "" : qualifier) + "\n";
    String[] volumes = {
      shared + (isbn == null ? "" : "020 ##$a" + isbn + "\n") + "245 00$a" + title,
      shared + (otherIsbn == null ? "" : "020 ##$a" + otherIsbn + "\n") + "245 00$a" + otherTitle
    };
    assertThat(load(volumes).stored()).isEqualTo(2);
    assertThat(load(volumes[1], volumes[0]).unchanged()).isEqualTo(2);
  }

  @Test
  void anIsbnThatIsMarkedAsASetsMakesNoTwoRecordsOne() {
    String atlas = "001 7\n020 ##$a9780306406157 (set)\n245 00$aAtlas\n260 ##$c";
    assertThat(load(atlas + 2001, atlas + 2003).stored()).isEqualTo(2);
  }

  @Test
  void aRecordThatOverflowsTheMappersStackIsRefusedAlone() {
    RecordMapper standard = Mappers.standard();
    RecordMapper fragile =
        record -> {
          if (record.content().contains("Larks")) {
            throw new StackOverflowError();
          }
          return standard.map(record);
        };
    try (Store other = Store.temporary(Cards.IRIS, fragile)) {
      LoadReport report =
          other.load(
              marc("245 00$aLarks", "245 00$aOwls"), LoadOptions.into("main"), LoadListener.SILENT);
      assertThat(report.stored()).isOne();
      assertThat(report.rules()).containsEntry("mapping-failed", 1L);
    }
  }

  private void storeAs(String identity, String lines) {
    SourceRecord record =
        new SourceRecord("main", identity, "marc21", MarcRecord.parse(lines).content());
    load(sink -> sink.accept(new Unit.Put("earlier", List.of(), record)));
  }

  private LoadReport load(String... records) {
    return load(marc(records));
  }

  private LoadReport load(Units units) {
    return store.load(units, LoadOptions.into("main"), LoadListener.SILENT);
  }

  private static Units marc(String... records) {
    StringBuilder text = new StringBuilder();
    for (String lines : records) {
      text.append(MarcRecord.parse(lines).toString().replaceAll("(?m)^(\\w{3}) ", "=$1  "))
          .append('\n');
    }
    return file(text.toString());
  }

  private static Units file(String text) {
    return Inputs.of(
        "export", new ByteArrayInputStream(text.getBytes(UTF_8)), InputOptions.into("main"));
  }

  private List<Node> manifestations() {
    return Cards.quads(store).stream()
        .filter(
            quad ->
                quad.getPredicate().equals(RDF.Nodes.type)
                    && quad.getObject().equals(Lrm.Manifestation))
        .map(Quad::getSubject)
        .distinct()
        .toList();
  }
}
