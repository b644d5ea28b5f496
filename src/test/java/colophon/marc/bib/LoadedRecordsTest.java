package colophon.marc.bib;

import static org.assertj.core.api.Assertions.assertThat;

import colophon.Shared;
import colophon.input.InputOptions;
import colophon.input.Inputs;
import colophon.input.Mappers;
import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import colophon.model.Finding;
import colophon.model.Iris;
import colophon.model.Ontology;
import colophon.model.SourceRecord;
import colophon.model.Unit;
import colophon.model.Units;
import colophon.store.LoadListener;
import colophon.store.LoadOptions;
import colophon.store.LoadReport;
import colophon.store.Store;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.query.Syntax;
import org.apache.jena.shared.PrefixMapping;
import org.apache.jena.sparql.exec.QueryExec;
import org.junit.jupiter.api.Test;

/** What mapped records become once they are grouped, derived and validated together. */
class LoadedRecordsTest {
  private static final InputOptions OPTIONS = InputOptions.into("main");

  @Test
  void theThreeSampleCataloguesGiveAManifestationForEachRecordAndNoViolation() {
    try (Store store = emptyStore()) {
      LoadReport report =
          load(
              store,
              Inputs.of(
                  OPTIONS,
                  sample("loc_general.xml"),
                  sample("british_library.xml"),
                  sample("oclc.xml")));
      assertThat(report.stored()).isEqualTo(297);
      assertThat(report.refused()).isZero();
      assertThat(report.unmapped())
          .containsKeys("955")
          .doesNotContainKeys("040", "050$b", "245", "650", "700");
      assertThat(select(store, "?record foaf:primaryTopic ?x . ?x a lrmer:E4 ; isbdm:P1257 []"))
          .hasSize(297);
      List<Finding> violations =
          store.read(view -> view.findings().filter(Finding::isViolation).toList());
      assertThat(violations).isEmpty();
    }
  }

  @Test
  void spellingsOfOneTownAreOnePlaceAndItsNamesakesAreOthers() {
    String[] records =
        Stream.of(
                "nyuNew York",
                "nyuNew York, NY",
                "nyuNew York [N.Y.]",
                "xxuNew York City",
                "enkCambridge",
                "mauCambridge",
                "xxuCambridge, MA",
                "nhuLebanon, N.H.",
                "le Lebanon")
            .map(
                imprint ->
                    "008 070101s2007    %s\n245 00$a%s\n260 ##$a%s :$bTarn"
                        .formatted(imprint.substring(0, 3), imprint, imprint.substring(3)))
            .toArray(String[]::new);
    try (Store store = emptyStore()) {
      load(store, records);
      String placesOf = "?m isbdm:P1213 ?x ; rdfs:label ?title FILTER CONTAINS(?title, '%s')";
      assertThat(select(store, placesOf.formatted("New York"))).hasSize(1);
      assertThat(select(store, placesOf.formatted("Cambridge"))).hasSize(2);
      assertThat(select(store, placesOf.formatted("Lebanon"))).hasSize(2);
    }
  }

  @Test
  void theThreeFormsOfOneRecordSetGiveTheSameDescriptionsWhereTheirFieldsAgree() {
    Map<String, MarcRecord> xml = records("tuatara.xml");
    for (String other : List.of("tuatara.mrc", "tuatara.mrk")) {
      Map<String, MarcRecord> records = records(other);
      assertThat(records.keySet()).isEqualTo(xml.keySet());
      records.forEach(
          (number, record) -> {
            MarcRecord reference = xml.get(number);
            assertThat(described(record, reference))
                .as(other + " " + number)
                .isEqualTo(described(reference, record));
          });
    }
  }

  @Test
  void allTheExamplesLoadTogether() {
    try (Store store = emptyStore()) {
      String[] records = Example.all().stream().map(Example::record).toArray(String[]::new);
      assertThat(load(store, records).refused()).isZero();
    }
  }

  @Test
  void linksReachTheRecordsThatTheyCiteAndDatesCompare() {
    try (Store store = emptyStore()) {
      LoadReport report =
          load(
              store,
              "LDR 00000nas\n001 s1\n022 ##$a0821-0314\n245 00$aPersuasions\n260 ##$c1979-",
              "LDR 00000nas\n001 s2\n245 00$aSensibilities\n780 00$tPersuasions$x0821-0314",
              "LDR 00000nab\n001 a1\n245 00$aOn Box Hill\n260 ##$c[199-?]\n773 0#$x0821-0314",
              "LDR 00000nab\n001 a2\n245 00$aOn Highbury\n260 ##$c[1971 or 1972]\n773 0#$ws1",
              "001 t1\n041 1#$ahun$heng\n100 1#$aAusten, Jane.\n245 10$aEmma",
              "001 t2\n041 1#$ahun$hger\n100 1#$aAusten, Jane.\n245 10$aEmma");
      assertThat(report.refused()).isZero();
      assertThat(
              select(
                  store, "?r dcterms:identifier 's1' ; foaf:primaryTopic/lrmer:R26/rdfs:label ?x"))
          .containsExactlyInAnyOrder("On Box Hill", "On Highbury");
      assertThat(
              select(
                  store,
                  "?r dcterms:identifier 's1' ; foaf:primaryTopic/isbdm:P1220/lrmer:R19/rdfs:label ?x"))
          .containsExactly("Sensibilities");
      assertThat(
              select(
                  store,
                  "?r dcterms:identifier 's1' ; foaf:primaryTopic/lrmer:R13 [ lrmer:E9A1 col:authorizedAccessPoint ; lrmer:E9A2 ?x ]"))
          .containsExactly("Persuasions (1979-; volume)");
      assertThat(
              select(
                  store,
                  "?m rdfs:label ?x ; isbdm:P1210/lrmer:E11A1 ?begins"
                      + " FILTER (?begins > '1975-01-01T00:00:00Z'^^xsd:dateTime)"))
          .containsExactlyInAnyOrder("Persuasions", "On Box Hill");
    }
  }

  /** The description of the fields that both records have. */
  private static Set<String> described(MarcRecord record, MarcRecord other) {
    List<DataField> common =
        record.dataFields().stream().filter(other.dataFields()::contains).toList();
    return Mapped.of(record.withDataFields(common).toString()).lines();
  }

  private static Map<String, MarcRecord> records(String file) {
    Map<String, MarcRecord> records = new HashMap<>();
    Inputs.of(OPTIONS, sample(file))
        .forEach(
            unit -> {
              MarcRecord record = MarcRecord.of(((Unit.Put) unit).record());
              records.put(record.controlNumber(), record);
            });
    return records;
  }

  private static Path sample(String file) {
    return Shared.path("samples/marc/" + file);
  }

  private static Store emptyStore() {
    return Store.temporary(new Iris(Iris.DEFAULT_BASE), Mappers.standard());
  }

  private static LoadReport load(Store store, String... records) {
    return load(
        store,
        sink -> {
          for (int i = 0; i < records.length; i++) {
            String content = MarcRecord.parse(records[i]).content();
            SourceRecord record =
                new SourceRecord("main", "record " + i, MarcRecord.MARC21, content);
            sink.accept(new Unit.Put(record.identity(), List.of(), record));
          }
        });
  }

  private static LoadReport load(Store store, Units units) {
    return store.load(units, LoadOptions.into("main"), LoadListener.SILENT);
  }

  private static List<String> select(Store store, String pattern) {
    Query query = new Query();
    query.setPrefixMapping(
        PrefixMapping.Factory.create().setNsPrefixes(Ontology.standard().prefixes()));
    QueryFactory.parse(
        query, "SELECT DISTINCT ?x { " + pattern + " }", null, Syntax.syntaxSPARQL_11);
    return store.read(
        view ->
            QueryExec.graph(view.graph()).query(query).select().stream()
                .map(row -> row.get("x"))
                .map(value -> value.isURI() ? value.getURI() : value.getLiteralLexicalForm())
                .toList());
  }
}
