package colophon.harvest;

import static colophon.linked.LinkedDataServer.book;
import static org.assertj.core.api.Assertions.assertThat;

import colophon.http.Exchange;
import colophon.isbdm.IsbdmTableReader;
import colophon.linked.LinkedDataServer;
import colophon.marc.MarcRecord;
import colophon.marc.RecordIdentity;
import colophon.model.Lrm;
import colophon.model.SourceRecord;
import colophon.model.Unit;
import colophon.store.Store;
import java.io.IOException;
import java.io.StringReader;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.Rio;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class OaiTest {
  private static final String LIST = "verb=ListRecords&metadataPrefix=oai_dc";
  private static final String HUNMARC =
      "001 rejto\n008 260101s1940    hu            000 1 hun d\n100 1 $aRejtő$jJenő\n245 10$aVesztegzár";
  private static final String TABLE =
      """
      description,element,value
      table,P1038,From a table
      table,P1022,volume
      table,P1218,unmediated
      table,P1262,single unit
      table,P1264,text
      """;

  private final Store store = LinkedDataServer.newStore();
  private final Publisher publisher = Publisher.of(store, Duration.ZERO);
  private final LinkedDataServer served = publisher.served();

  @BeforeAll
  void load() {
    served.put(
        "main",
        IntStream.range(0, 10)
            .mapToObj(i -> book("m" + i, "Writer, A", "Tale " + i))
            .toArray(String[]::new));
    served.put(
        "régi",
        book(
            "emma",
            "Austen, Jane",
            "Emma & <co>",
            "264  1$aLondon :$bMurray,$c1816",
            "650  0$aCourtship"),
        book("gone", "Nobody, Ann", "Withdrawn"));
    served.delete("régi", "gone");
    served.put("emptied", book("last", "Nobody, Ann", "Discarded"));
    served.delete("emptied", "last");
    MarcRecord hunmarc = MarcRecord.parse(HUNMARC);
    SourceRecord stored =
        new SourceRecord(
            "hunmarc", RecordIdentity.of(hunmarc), MarcRecord.HUNMARC, hunmarc.content());
    served.load("hunmarc", sink -> sink.accept(new Unit.Put("test", List.of(), stored)));
    served.load(
        "tables", sink -> new IsbdmTableReader("t.csv", "tables").readText(TABLE, List.of(), sink));
    served.update(
        "INSERT DATA { <" + served.topic("emma") + "> lrmer:E1A2 'bell\\u0007 \\uFFFF' ; ex:1 2 }");
  }

  @AfterAll
  void stop() {
    publisher.close();
    store.close();
  }

  @Test
  void identifyAnswersGetAndPostAlike() {
    for (Xml answer : List.of(ask("verb=Identify"), Xml.of(served.post("oai", "verb=Identify")))) {
      assertThat(answer.texts("baseURL")).containsExactly(served.url("oai"));
      assertThat(answer.texts("deletedRecord")).containsExactly("persistent");
      assertThat(answer.texts("earliestDatestamp").getFirst())
          .isLessThanOrEqualTo(ask(LIST).texts("datestamp").getFirst());
    }
  }

  @Test
  void eachSourceEvenAnEmptiedOneIsASetUnderANameThatTheSchemaAllows() {
    assertThat(ask("verb=ListSets").texts("setSpec"))
        .containsExactly("emptied", "hunmarc", "main", "r~C3~A9gi", "tables");
    Xml set = ask(LIST + "&set=r~C3~A9gi");
    assertThat(set.attributes("header", "status")).containsExactly("", "deleted");
    assertThat(set.elements("metadata")).hasSize(1);
    assertThat(errors("verb=ListMetadataFormats&identifier=" + set.texts("identifier").getLast()))
        .containsExactly("noMetadataFormats");
  }

  @Test
  void aRecordComesInEachFormatWhateverCharactersItHas() throws IOException {
    String get = "verb=GetRecord&identifier=" + identifier("emma") + "&metadataPrefix=";
    Xml dc = ask(get + "oai_dc");
    assertThat(dc.texts("dc:title")).containsExactly("Emma & <co>");
    assertThat(dc.texts("dc:creator")).containsExactly("Austen, Jane");
    assertThat(dc.texts("dc:subject")).containsExactly("Courtship");
    assertThat(dc.texts("dc:publisher")).containsExactly("Murray");
    assertThat(dc.texts("dc:language")).containsExactly("eng");
    assertThat(dc.texts("dc:type")).containsExactly("Text");
    assertThat(dc.texts("dc:identifier")).contains(served.topic("emma"));
    assertThat(dc.texts("dc:description")).contains("bell\uFFFD \uFFFD");
    assertThat(ask(get + "marcxml").texts("subfield")).contains("Emma & <co>");

    String lrm = served.get("oai?" + get + "lrm").body();
    String element = lrm.substring(lrm.indexOf("<rdf:RDF"), lrm.indexOf("</metadata>"));
    Model model = Rio.parse(new StringReader(element), LinkedDataServer.BASE, RDFFormat.RDFXML);
    assertThat(model.filter(null, RDF.TYPE, null).objects().stream().map(Value::stringValue))
        .contains(Lrm.Work.getURI(), Lrm.Expression.getURI(), Lrm.Manifestation.getURI());
  }

  @Test
  void aHunmarcRecordIsGivenAsMarc21() {
    Xml marc = ask("verb=GetRecord&metadataPrefix=marcxml&identifier=" + identifier("rejto"));
    assertThat(marc.texts("subfield")).anyMatch(text -> text.startsWith("Rejtő, Jenő"));
    assertThat(marc.attributes("subfield", "code")).doesNotContain("j");
  }

  @Test
  void aUnimarcRecordIsGivenAsMarc21() {
    String content = MarcRecord.parse("001 1\n200 1#$aEmma$fJane Austen").content();
    SourceRecord stored = new SourceRecord("main", "001 1", MarcRecord.UNIMARC, content);
    try (Store french = LinkedDataServer.newStore();
        Publisher other = Publisher.of(french, Duration.ZERO)) {
      other.served().load("main", sink -> sink.accept(new Unit.Put("test", List.of(), stored)));
      Xml marc = Xml.of(other.served().get("oai?verb=ListRecords&metadataPrefix=marcxml"));
      assertThat(marc.attributes("datafield", "tag")).containsExactly("245");
      assertThat(marc.texts("subfield")).containsExactly("Emma /", "Jane Austen");
    }
  }

  @Test
  void aValidatorIsToldWhereTheSchemaOfRdfIs() {
    Xml answer = ask("verb=GetRecord&metadataPrefix=lrm&identifier=" + identifier("emma"));
    assertThat(answer.attributes("OAI-PMH", "xsi:schemaLocation").getFirst())
        .endsWith(RDF.NAMESPACE + " " + served.url("oai/rdf.xsd"));
    assertThat(Xml.of(served.get("oai/rdf.xsd")).attributes("schema", "targetNamespace"))
        .containsExactly(RDF.NAMESPACE);
  }

  @Test
  void onlyAMarcRecordIsOfferedAsMarc() {
    String table = "&identifier=" + identifier("table");
    assertThat(ask("verb=ListMetadataFormats").texts("metadataPrefix")).hasSize(3);
    assertThat(ask("verb=ListMetadataFormats" + table).texts("metadataPrefix"))
        .containsExactly("oai_dc", "lrm");
    assertThat(errors("verb=GetRecord&metadataPrefix=marcxml" + table))
        .containsExactly("cannotDisseminateFormat");
    assertThat(errors("verb=ListIdentifiers&metadataPrefix=marcxml&set=tables"))
        .containsExactly("noRecordsMatch");
  }

  @Test
  void aTokenOutlivesWritesACompactionAndTheServer() {
    Xml page = ask(LIST + "&set=main");
    List<String> titles = new ArrayList<>(page.texts("dc:title"));
    String sent = titles.getFirst().substring("Tale ".length());
    served.put("main", book("m" + sent, "Writer, A", "Corrected"));
    store.compact();
    try (Publisher restarted = Publisher.of(store, Duration.ZERO)) {
      for (String token = token(page); !token.isEmpty(); token = token(page)) {
        page = Xml.of(restarted.served().get("oai?verb=ListRecords&resumptionToken=" + token));
        assertThat(page.attributes("resumptionToken", "cursor"))
            .containsExactly("" + titles.size());
        titles.addAll(page.texts("dc:title"));
      }
    }
    assertThat(titles).hasSize(11).doesNotHaveDuplicates().endsWith("Corrected");
  }

  @Test
  void theResponseDateIsNoLaterThanAWriteUnderWay() {
    served.load(
        "slow",
        sink -> {
          Instant underWay = Instant.now();
          while (Instant.now().getEpochSecond() == underWay.getEpochSecond()) {
            LockSupport.parkNanos(Duration.ofMillis(50).toNanos());
          }
          assertThat(Instant.parse(ask(LIST).texts("responseDate").getFirst()))
              .isBeforeOrEqualTo(underWay);
        });
  }

  @Test
  void fromAndUntilIncludeTheirWholeSecondOrDay() {
    String get = "verb=GetRecord&metadataPrefix=oai_dc&identifier=" + identifier("table");
    String stamp = ask(get).texts("datestamp").getFirst();
    String tables = LIST + "&set=tables";
    assertThat(ask(tables + "&from=" + stamp + "&until=" + stamp).elements("record")).hasSize(1);
    assertThat(ask(tables + "&until=" + stamp.substring(0, 10)).elements("record")).hasSize(1);
    assertThat(errors(tables + "&from=" + Instant.parse(stamp).plusSeconds(1)))
        .containsExactly("noRecordsMatch");
    assertThat(errors(tables + "&until=" + Instant.parse(stamp).minusSeconds(1)))
        .containsExactly("noRecordsMatch");
  }

  @ParameterizedTest
  @CsvSource({
    "'', badVerb",
    "verb=Harvest, badVerb",
    "verb=Identify&verb=Identify, badVerb",
    "verb=Identify&set=main, badArgument",
    "verb=Identify&%01=%FF, badArgument",
    "verb=ListRecords, badArgument",
    "verb=GetRecord&metadataPrefix=oai_dc, badArgument",
    "verb=GetRecord&metadataPrefix=oai_dc&identifier=bad%22id%00, badArgument",
    LIST + "&metadataPrefix=lrm, badArgument",
    LIST + "&from=2026-02-30, badArgument",
    LIST + "&from=2026-01-01T00:00:00, badArgument",
    LIST + "&from=2026-01-01&until=2026-02-01T00:00:00Z, badArgument",
    LIST + "&from=2026-01-02&until=2026-01-01, badArgument",
    LIST + "&set=a%20b, badArgument",
    LIST + "&resumptionToken=x, badArgument",
    "verb=ListRecords&resumptionToken=%3C%01, badResumptionToken",
    "verb=ListIdentifiers&resumptionToken=TFJNICAgMSAxIDA, badResumptionToken",
    "verb=ListSets&resumptionToken=x, badResumptionToken",
    "verb=ListRecords&metadataPrefix=mods, cannotDisseminateFormat",
    "verb=GetRecord&metadataPrefix=oai_dc&identifier=oai:x:1, idDoesNotExist",
    "verb=ListMetadataFormats&identifier=http://library.example/record/none, idDoesNotExist",
    LIST + "&set=none, noRecordsMatch",
    LIST + "&until=1990-01-01, noRecordsMatch"
  })
  void aBadRequestGetsTheProtocolsOwnError(String query, String code) {
    Xml answer = ask(query);
    assertThat(answer.attributes("error", "code")).containsExactly(code);
    assertThat(answer.elements("request").getFirst().hasAttributes())
        .isEqualTo(!List.of("badVerb", "badArgument").contains(code));
  }

  @Test
  void aStoreWithoutRecordsHasNoSets() {
    try (Store empty = LinkedDataServer.newStore();
        Publisher other = Publisher.of(empty, Duration.ZERO)) {
      for (String query : List.of("verb=ListSets", LIST + "&set=main")) {
        assertThat(Xml.of(other.served().get("oai?" + query)).attributes("error", "code"))
            .containsExactly("noSetHierarchy");
      }
    }
  }

  private Xml ask(String query) {
    return Xml.of(served.get("oai?" + query));
  }

  private List<String> errors(String query) {
    return ask(query).attributes("error", "code");
  }

  private String identifier(String number) {
    return Exchange.encode(served.select("?x dcterms:identifier '" + number + "'").getFirst());
  }

  private static String token(Xml page) {
    return page.texts("resumptionToken").getFirst();
  }
}
