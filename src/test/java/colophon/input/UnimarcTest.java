package colophon.input;

import static colophon.input.Exports.OPTIONS;
import static colophon.input.Exports.aleph;
import static colophon.input.Exports.book;
import static colophon.input.Exports.legacy;
import static colophon.input.Exports.read;
import static colophon.input.Exports.records;
import static colophon.input.Exports.rules;
import static colophon.input.Exports.units;
import static colophon.input.Exports.write;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import colophon.Shared;
import colophon.marc.Dialect;
import colophon.marc.MarcRecord;
import colophon.marc.read.ReadRecord;
import colophon.marc.write.MarcFormat;
import colophon.model.Iris;
import colophon.model.Lrm;
import colophon.model.Problem;
import colophon.model.Unit;
import colophon.store.LoadListener;
import colophon.store.LoadOptions;
import colophon.store.Snapshot;
import colophon.store.Store;
import colophon.text.Encoding;
import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.vocabulary.SKOS;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** UNIMARC from the file to the store. The crosswalk has its own examples. */
class UnimarcTest {
  private static final MarcRecord PERSON =
      MarcRecord.parse(
          """
          LDR 00000nx
          001 1
          100 ##$a19810715afrey50      ba0
          200 #1$aAusten$bJane$f1775-1817
          400 #1$aOstin$bDzejn
          """);

  private static final List<MarcRecord> MIXED =
      List.of(
          novel("fre", "50  ", "Orgueil et préjugés"), book("2", "hun", "Észak és Dél"), PERSON);

  @ParameterizedTest
  @EnumSource
  void eachRecordOfAMixedFileHasItsOwnDialect(MarcFormat format) {
    for (Dialect named : List.of(Dialect.MARC21, Dialect.UNIMARC)) {
      List<ReadRecord> read = read(write(format, MIXED), OPTIONS.withDialect(named));
      assertThat(records(read)).isEqualTo(MIXED);
      assertThat(read)
          .extracting(ReadRecord::dialect)
          .containsExactly(Dialect.UNIMARC, Dialect.MARC21, Dialect.UNIMARC);
      assertThat(rules(read)).isEmpty();
    }
  }

  @Test
  void alephSequentialIsReadToo() {
    assertThat(records(read(aleph(MIXED)))).isEqualTo(MIXED);
  }

  /** The bytes are shown as Latin-1. */
  @ParameterizedTest
  @CsvSource({
    "fre, Orgueil et prÂejugÂes, Orgueil et préjugés",
    "fre, ÂEtudes, Études",
    "fre, Le cúur, Le cœur",
    "ita, La cittÁa, La città",
    "por, CoraÐcÄao, Coração",
    "ger, Die Straûe nach KÉoln, Die Straße nach Köln",
    "pol, èÂodÂz, Łódź",
    "cze, ÏCapek a jeho dÂilo, Čapek a jeho dílo"
  })
  void iso5426IsReadWhateverField100Says(String language, String bytes, String title) {
    for (String sets : List.of("0103", "50  ")) {
      byte[] file = legacy(List.of(novel(language, sets, bytes)), ' ', text -> text);
      assertThat(records(read(file))).containsExactly(novel(language, sets, title));
      assertThat(rules(read(file))).hasSize(sets.equals("0103") ? 0 : 1);
      assertThat(records(read(file, OPTIONS.withEncoding(Encoding.named("iso-5426")))))
          .containsExactly(novel(language, sets, title));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "fre, Orgueil et préjugés, UTF-8",
    "fre, Orgueil et préjugés, windows-1252",
    "eng, Périodiques, windows-1252",
    "fre, L'école, windows-1252",
    "fre, État et Église, windows-1252",
    "ita, Perché è così, windows-1252",
    "por, Ângelo e o coração, windows-1252",
    "slo, Dejiny kníhtlače, windows-1250",
    "rus, Война и мир, windows-1251"
  })
  void theBytesCountForMoreThanAClaimOfIso5426(String language, String title, String charset) {
    MarcRecord record = novel(language, "0103", title);
    byte[] file =
        legacy(
            List.of(record),
            ' ',
            text -> new String(text.getBytes(Charset.forName(charset)), ISO_8859_1));
    assertThat(records(read(file))).containsExactly(record);
    assertThat(rules(read(file))).singleElement().asString().startsWith("encoding");
  }

  @Test
  void theOriginalIsStoredWithoutWhatIsNotPublic() {
    String kept = "001 1\n200 1#$aEmma\n541 0#$aÉmma\n995 ##$bCPL$f0012";
    MarcRecord record = MarcRecord.parse(kept + "$xweed this\n830 ##$aask Marie");
    Unit.Put put = (Unit.Put) units(write(MarcFormat.MARCXML, List.of(record))).getFirst();
    assertThat(put.record().format()).isEqualTo("unimarc");
    assertThat(MarcRecord.of(put.record())).isEqualTo(MarcRecord.parse(kept));
  }

  @Test
  void aBareDeletionAfterUnimarcRecordsIsUnimarc() {
    List<Unit> units =
        units(write(MarcFormat.ISO_2709, List.of(PERSON, MarcRecord.parse("LDR 00000dx\n001 1"))));
    assertThat(((Unit.Delete) units.getLast()).identity())
        .isEqualTo(((Unit.Put) units.getFirst()).record().identity())
        .startsWith("authority");
  }

  @Test
  void kohasNumberIsIn090() {
    Unit.Put put =
        (Unit.Put)
            units(
                    write(
                        MarcFormat.ISO_2709,
                        List.of(MarcRecord.parse("090 ##$917$a17\n200 1#$aEmma"))))
                .getFirst();
    assertThat(put.record().identity()).isEqualTo("local 17");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "500 10$aPride and prejudice$mfrançais",
        "454 #1$tPride and prejudice",
        "454 #1$12001 $aPride and prejudice",
        "304 ##$aTraduction de : Pride and prejudice"
      })
  void aUnimarcTranslationMeetsItsMarc21OriginalInOneWork(String original) {
    List<MarcRecord> records =
        List.of(
            MarcRecord.parse(
                novel("fre", "50  ", "Orgueil et préjugés") + original + "\n995 ##$bCPL$f0012"),
            MarcRecord.parse(
                "001 2\n008 260101s2003    enk           000 1 eng d\n100 1#$aAusten, Jane,$d1775-1817.\n245 10$aPride and prejudice"),
            PERSON);
    try (Store store = Store.temporary(new Iris(Iris.DEFAULT_BASE), Mappers.standard())) {
      Inputs file =
          Inputs.of(
              "mixed", new ByteArrayInputStream(write(MarcFormat.ISO_2709, records)), OPTIONS);
      assertThat(store.load(file, LoadOptions.into("main"), LoadListener.SILENT).entities())
          .containsEntry("Work", 1L)
          .containsEntry("Expression", 2L)
          .containsEntry("Item", 1L)
          .containsEntry("Person", 1L);
    }
  }

  @Test
  void authorityRecordsDrawInHeadingsByNumberAndByVariant() {
    String records =
        """
        LDR 00000nx|001 1|200 #1$aAusten$bJane$f1775-1817|400 #1$aOstin$bDzejn
        LDR 00000nx|001 2|152 ##$brameau|250 ##$aChouettes|450 ##$aHiboux|550 ##$33$5g$aRapaces
        LDR 00000nx|001 3|152 ##$brameau|250 ##$aRapaces
        001 1|200 1#$aEmma|700 #1$31$aOsten$bJ.|606 ##$aHiboux$2rameau
        """;
    byte[] file =
        write(
            MarcFormat.MARCXML,
            records.lines().map(line -> MarcRecord.parse(line.replace('|', '\n'))).toList());
    try (Store store = Store.temporary(new Iris(Iris.DEFAULT_BASE), Mappers.standard())) {
      Inputs inputs = Inputs.of("export", new ByteArrayInputStream(file), OPTIONS);
      assertThat(store.load(inputs, LoadOptions.into("main"), LoadListener.SILENT).entities())
          .containsEntry("Person", 1L)
          .containsEntry("Concept", 2L);
      try (Snapshot snapshot = store.snapshot()) {
        Graph graph = snapshot.graph();
        Node subject =
            graph.find(Node.ANY, Lrm.hasAsSubject, Node.ANY).toList().getFirst().getObject();
        assertThat(graph.contains(subject, SKOS.broader.asNode(), Node.ANY)).isTrue();
      }
    }
  }

  @Test
  void everySampleRecordIsReadAsUnimarcAndMapped() {
    List<Unit> units = new ArrayList<>();
    Inputs.of(OPTIONS, Shared.path("samples/unimarc")).forEach(units::add);
    assertThat(units)
        .hasSize(4335)
        .allMatch(unit -> unit instanceof Unit.Put put && put.record().format().equals("unimarc"));
    for (int i = 0; i < units.size(); i += 20) {
      assertThat(Mappers.standard().map(((Unit.Put) units.get(i)).record()).problems())
          .noneMatch(Problem::refuses);
    }
  }

  private static MarcRecord novel(String language, String sets, String title) {
    return MarcRecord.parse(
        """
        001 1
        100 ##$a        d1979    m  y0frey%s    ba
        101 1#$a%s$ceng
        200 1#$a%s
        700 #1$aAusten$bJane$f1775-1817
        """
            .formatted(sets, language, title));
  }
}
