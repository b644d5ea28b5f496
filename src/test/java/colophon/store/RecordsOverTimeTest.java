package colophon.store;

import static colophon.store.Cards.IRIS;
import static colophon.store.Cards.card;
import static colophon.store.Cards.follow;
import static colophon.store.Cards.load;
import static colophon.store.Cards.manifestation;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import colophon.model.Isbdm;
import colophon.model.Lrm;
import colophon.model.Problem;
import colophon.model.RecordMapper;
import colophon.model.SourceRecord;
import colophon.model.Unit;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Quad;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecordsOverTimeTest {
  private static final String EMMA = "Emma|Austen||eng|London|";
  private static final String PERSUASION = "Persuasion|Austen||eng|Bath|";

  private final Store store = Store.temporary(IRIS, Cards::map);
  private final List<Problem> problems = new ArrayList<>();

  @AfterEach
  void staysTrueToItsSources() {
    try (store) {
      assertThat(store.check(false, LoadListener.SILENT).examples()).isEmpty();
    }
  }

  @Test
  void anUnchangedRecordIsNoWrite() {
    load(store, card("main", "1", EMMA));
    long position = store.read(Snapshot::position);
    assertThat(load(store, card("main", "1", EMMA)).unchanged()).isEqualTo(1);
    assertThat(store.read(Snapshot::position)).isEqualTo(position);
  }

  @Test
  void deletingTheLastRecordTakesAwayAllThatItBrought() {
    Set<Quad> empty = Cards.quads(store);
    load(store, card("main", "1", EMMA));
    Node work = workOf("1");
    assertThat(load(store, Cards.deletion("1")).deleted()).isEqualTo(1);
    assertThat(Cards.quads(store)).isEqualTo(empty);
    assertThat(retirement(work)).contains(new Retirement(null));
    assertThat(records(0, Instant.EPOCH)).singleElement().matches(StoredRecord::deleted);
  }

  /** With padding, the second load is a bulk one. */
  @ParameterizedTest
  @ValueSource(ints = {0, 200})
  void aMergedIriLeadsToWhatItBecame(int padding) {
    load(store, card("main", "1", EMMA));
    Node work = workOf("1");
    Node expression = follow(store, manifestation("1"), Lrm.embodies);
    Node nomen = follow(store, work, Lrm.hasAppellation);
    long position = store.read(Snapshot::position);
    loadAll(LoadOptions.into("main"), padding, card("main", "2", "Emma|Austen|1775|eng|London|"));
    assertThat(workOf("1")).isEqualTo(workOf("2")).isNotEqualTo(work);
    assertThat(retirement(work)).contains(new Retirement(workOf("1")));
    assertThat(retirement(expression))
        .contains(new Retirement(follow(store, manifestation("2"), Lrm.embodies)));
    assertThat(retirement(nomen))
        .contains(new Retirement(follow(store, workOf("1"), Lrm.hasAppellation)));
    Map<Node, Change.Type> log =
        store.read(
            s -> s.changes(position).collect(Collectors.toMap(Change::entity, Change::type)));
    assertThat(log)
        .containsEntry(work, Change.Type.MERGED)
        .containsEntry(manifestation("1"), Change.Type.UPDATED)
        .containsEntry(manifestation("2"), Change.Type.CREATED)
        .doesNotContainKey(nomen);
    assertThat(records(1, Instant.EPOCH)).hasSize(2 + padding);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 200})
  void replacingRemovesWhatTheExportLacks(int padding) {
    load(
        store,
        card("main", "1", EMMA),
        card("main", "2", PERSUASION),
        Cards.turtle("a", "<a> rdfs:label 'old', 'kept' ."));
    LoadReport report =
        loadAll(
            new LoadOptions("main", true, false, false),
            padding,
            card("main", "2", PERSUASION),
            Cards.turtle("a", "<a> rdfs:label 'kept' ."));
    assertThat(report.removed()).isEqualTo(2);
    assertThat(retirement(manifestation("1"))).isPresent();
    assertThat(retirement(manifestation("2"))).isEmpty();
    assertThat(Cards.quads(store))
        .filteredOn(quad -> quad.getSubject().equals(IRIS.resolve("a")))
        .hasSize(1);
  }

  @Test
  void aCutOffExportRemovesNothing() {
    load(store, card("main", "1", EMMA), card("main", "2", PERSUASION));
    Unit cut =
        new Unit.Unreadable(
            "record 2", List.of(Problem.violation("cut-off", "It is cut off.")), "");
    assertThat(
            loadAll(new LoadOptions("main", true, false, false), 0, card("main", "1", EMMA), cut)
                .removed())
        .isZero();
    assertThat(problems).extracting(Problem::rule).contains("nothing-removed");
  }

  @Test
  void aRefusedCorrectionLeavesTheStoredRecord() {
    load(store, card("main", "1", EMMA));
    Set<Quad> before = Cards.quads(store);
    assertThat(
            loadAll(
                    new LoadOptions("main", true, false, false),
                    0,
                    card("main", "1", "|Austen||eng|London|"))
                .refused())
        .isEqualTo(1);
    assertThat(Cards.quads(store)).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 30})
  void aCycleOfPartsIsReportedAndCostsNoRecord(int padding) {
    LoadReport report =
        loadAll(
            LoadOptions.into("main"),
            padding,
            card("main", "1", EMMA + "2"),
            card("main", "2", PERSUASION + "1"));
    assertThat(List.of(report.stored(), report.refused())).containsExactly(padding + 2L, 0L);
    assertThat(problems).extracting(Problem::rule).contains("manifestation-contains-itself");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 30})
  void aStrictLoadWithARefusalStoresNothing(int padding) {
    LoadReport report =
        loadAll(
            new LoadOptions("main", false, true, false),
            padding,
            card("main", "1", EMMA),
            card("main", "2", "|Austen||eng|Bath|"));
    assertThat(report.committed()).isFalse();
    assertThat(store.read(Snapshot::position)).isZero();
  }

  @Test
  void twoBooksUnderOneNumberAreBothKeptInEitherOrder() {
    assertThat(
            loadAll(
                    LoadOptions.into("main"),
                    0,
                    card("main", "1", EMMA),
                    card("main", "1", PERSUASION))
                .stored())
        .isEqualTo(2);
    assertThat(problems).extracting(Problem::rule).contains("shared-number");
    try (Store other = Store.temporary(IRIS, Cards::map)) {
      load(other, card("main", "1", PERSUASION), card("main", "1", EMMA));
      assertThat(Cards.quads(other)).isEqualTo(Cards.quads(store));
    }
    assertThat(load(store, card("main", "1", EMMA)).unchanged()).isEqualTo(1);
    assertThat(load(store, card("main", "1", PERSUASION)).unchanged()).isEqualTo(1);
  }

  @Test
  void aSecondBookUnderOneNumberIsKnownAgainAfterTheMappingChanges() {
    String[] prefix = {""};
    RecordMapper changing =
        record ->
            Cards.map(
                new SourceRecord(
                    record.source(),
                    record.identity(),
                    record.format(),
                    prefix[0] + record.content()));
    try (Store other = Store.temporary(IRIS, changing)) {
      load(other, card("main", "1", EMMA), card("main", "1", PERSUASION));
      prefix[0] = "Austen's ";
      other.check(true, LoadListener.SILENT);
      assertThat(load(other, card("main", "1", EMMA), card("main", "1", PERSUASION)).unchanged())
          .isEqualTo(2);
      assertThat(load(other, card("main", "1", EMMA)).unchanged()).isEqualTo(1);
      assertThat(load(other, card("main", "1", PERSUASION)).unchanged()).isEqualTo(1);
    }
  }

  @Test
  void aUsersWordOnGroupingOutlivesAReloadAndCanBeTakenBack() {
    load(store, card("main", "1", EMMA), card("main", "2", EMMA), card("main", "3", PERSUASION));
    String apart = "<%s> owl:differentFrom <%s>".formatted(manifestation("2"), manifestation("1"));
    Cards.update(
        store,
        "INSERT DATA { %s . <%s> owl:sameAs <%s> }".formatted(apart, workOf("1"), workOf("3")));
    load(store, card("main", "2", "Emma|Austen||eng|Szeged|"));
    assertThat(workOf("1")).isEqualTo(workOf("3")).isNotEqualTo(workOf("2"));
    Cards.update(store, "DELETE DATA { " + apart + " }");
    assertThat(workOf("2")).isEqualTo(workOf("1"));
  }

  @Test
  void aUsersStatementAboutAnEntityDoesNotHideItsMerge() {
    load(store, card("main", "1", EMMA));
    Node undated = follow(store, workOf("1"), Lrm.wasCreatedByWork);
    String link = "DATA { <" + undated + "> rdfs:seeAlso <http://example.org/austen> }";
    Cards.update(store, "INSERT " + link);
    load(store, card("main", "2", "Emma|Austen|1775|eng|London|"));
    Retirement merged = new Retirement(follow(store, workOf("2"), Lrm.wasCreatedByWork));
    assertThat(retirement(undated)).contains(merged);
    Cards.update(store, "DELETE " + link);
    assertThat(retirement(undated)).contains(merged);
    load(store, Cards.deletion("2"));
    assertThat(retirement(undated)).isEmpty();
  }

  @Test
  void aDifferentFromThatWouldDoNothingIsRefusedWithOneThatWorks() {
    load(store, card("main", "1", EMMA));
    Node undated = follow(store, workOf("1"), Lrm.wasCreatedByWork);
    load(store, card("main", "2", "Emma|Austen|1775|eng|London|"));
    String apart = "INSERT DATA { <" + manifestation("1") + "> owl:differentFrom <%s> }";
    Node dated = follow(store, workOf("2"), Lrm.wasCreatedByWork);
    assertThatThrownBy(() -> Cards.update(store, apart.formatted(dated)))
        .hasMessageContaining(undated.getURI());
    Cards.update(store, apart.formatted(undated));
    assertThat(follow(store, workOf("1"), Lrm.wasCreatedByWork)).isNotEqualTo(dated);
  }

  @Test
  void aRemovalThatWouldBreakAShapeCountsAsRefused() {
    load(store, card("main", "1", EMMA), card("main", "2", PERSUASION));
    Cards.update(
        store, "INSERT DATA { <" + manifestation("1") + "> isbdm:P1028 'Emma / by a lady' }");
    assertThat(
            loadAll(new LoadOptions("main", true, false, false), 0, card("main", "2", PERSUASION))
                .refused())
        .isEqualTo(1);
    assertThat(retirement(manifestation("1"))).isEmpty();
  }

  @Test
  void recordsComeInTheOrderOfTheirLastChange() {
    load(store, card("main", "1", EMMA), card("main", "2", PERSUASION));
    load(store, card("main", "1", "Emma|Austen||hun|Szeged|"));
    List<StoredRecord> all = records(0, Instant.EPOCH);
    assertThat(all).extracting(each -> each.record().identity()).containsExactly("2", "1");
    assertThat(records(0, all.getLast().time())).containsExactly(all.getLast());
    assertThat(records(all.getLast().position(), Instant.EPOCH)).isEmpty();
  }

  private LoadReport loadAll(LoadOptions options, int padding, Unit... units) {
    List<Unit> all = new ArrayList<>(List.of(units));
    IntStream.range(0, padding)
        .forEach(
            i -> all.add(card("main", "p" + i, "Book " + i + "|Writer " + i % 7 + "||eng|Oslo|")));
    return store.load(
        all::forEach,
        options,
        new LoadListener() {
          @Override
          public void problem(Problem problem) {
            problems.add(problem);
          }
        });
  }

  private Node workOf(String number) {
    return follow(store, manifestation(number), Isbdm.workEmbodied);
  }

  private Optional<Retirement> retirement(Node iri) {
    return store.read(snapshot -> snapshot.retirement(iri));
  }

  private List<StoredRecord> records(long after, Instant from) {
    return store.read(snapshot -> snapshot.records(after, from).toList());
  }
}
