package colophon.marc.heading;

import static org.assertj.core.api.Assertions.assertThat;

import colophon.cluster.evidence.Reason;
import colophon.cluster.key.Languages;
import colophon.marc.authority.Catalogue;
import colophon.model.Isbdm;
import colophon.store.Comparison;
import colophon.store.LoadListener;
import colophon.store.LoadReport;
import colophon.store.Retirement;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.vocabulary.OWL;
import org.apache.jena.vocabulary.RDFS;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the store publishes of the things that records share. */
class SharedFactsTest {
  private static final String ORR = " | 100 1#$aOrr, Ada | 245 10$aWinter harbour";
  private static final String EDITION = " | 020 ##$a014042217X | 260 ##$bPenguin,$c1990";
  private static final String WORK = "?w a lrmer:E2 ; rdfs:label 'Winter harbour' . ";

  private final Catalogue catalogue = new Catalogue();

  @AfterEach
  void close() {
    try (catalogue) {
      assertThat(catalogue.store().check(false, LoadListener.SILENT).examples()).isEmpty();
    }
  }

  @Test
  void aCreatorThatFewRecordsNameStaysWithItsEdition() {
    catalogue.load("001 1" + ORR + " | 700 1#$aHill, Tom$4aut");
    assertThat(catalogue.select("?a", WORK + "?w lrmer:R5 ?a")).hasSize(2);

    catalogue.load("001 2" + ORR, "001 3" + ORR);
    assertThat(catalogue.select("?a", WORK + "?w lrmer:R5|relator:aut ?a")).hasSize(1);
    assertThat(catalogue.select("?m", "?m isbdm:P1005 [Hill, Tom]")).containsExactly(edition("1"));
  }

  @Test
  void aWorkHasTheOriginalLanguageWithTheMostVotesAndNoneOnATie() {
    String language = WORK + "?w lrmer:E2A2 ?l FILTER(CONTAINS(STR(?l), 'languages/'))";
    catalogue.load("001 1 | 041 0#$aeng" + ORR, "001 2 | 041 0#$aswe" + ORR);
    assertThat(catalogue.select("?l", language)).isEmpty();

    catalogue.load("001 3 | 041 1#$afin$heng" + ORR);
    assertThat(catalogue.select("?l", language)).containsExactly(Languages.iri("eng"));

    catalogue.load("001 4 | 041 1#$ahin$hswe" + ORR, "001 5 | 041 1#$ager$heng" + ORR);
    assertThat(catalogue.select("?l", language)).containsExactly(Languages.iri("eng"));
  }

  @Test
  void anEditionOfTwoLibrariesHasBothRecordsBothItemsAndOneOfEachSingleValue() {
    load("north", "001 1" + ORR + EDITION + " | 300 ##$a2 v. | 852 ##$aNorth$pN1");
    Node first = edition("1");
    load("south", "001 2" + ORR + EDITION + " | 300 ##$a201 p. | 852 ##$aSouth$pS1");

    Node edition = edition("2");
    assertThat(edition("1")).isEqualTo(edition);
    assertThat(now(first)).isEqualTo(edition);
    assertThat(catalogue.select("?i", "<" + edition + "> lrmer:R4 ?i")).hasSize(2);
    for (String single : List.of("isbdm:P1262", "isbdm:P1257", "rdfs:label", "lrmer:R3i")) {
      assertThat(catalogue.select("?v", "<" + edition + "> " + single + " ?v")).hasSize(1);
    }
    assertThat(comparisons(edition))
        .flatExtracting(Comparison::reasons)
        .extracting(Comparison.Ground::name)
        .containsExactly("SAME_ISBN");
  }

  @Test
  void aUserCanTakeARecordOutOfAnEditionOrAWholeEditionOutOfAWork() {
    load("north", "001 1" + ORR + EDITION, "001 3" + ORR);
    load("south", "001 2" + ORR + EDITION);
    Node work = work("3");

    state(edition("1"), OWL.differentFrom.asNode(), work);
    assertThat(work("1")).isEqualTo(work("2")).isNotEqualTo(work);
    assertThat(work("3")).isEqualTo(work);

    state(one("?x dcterms:identifier '2'"), OWL.differentFrom.asNode(), edition("2"));
    assertThat(edition("1")).isNotEqualTo(edition("2"));
  }

  @Test
  void aFamilyGathersAWorkWithItsAdaptationsSelectionsAndCollections() {
    catalogue.load("001 1" + ORR + " :$ba novel", "001 9 | 100 1#$aOrr, Ada | 245 10$aSpring tide");
    assertThat(catalogue.has("?w col:family ?f")).isFalse();

    catalogue.load(
        "001 2" + ORR + " :$ba play in two acts",
        "001 3" + ORR + " and other stories",
        "001 4" + ORR + " /$cAda Orr ; retold by Tom Hill | 700 1#$aHill, Tom",
        "001 5 | 100 1#$aOrr, Ada | 240 10$aWinter harbour.$kSelections | 245 10$aGulls",
        "LDR 00000ngm | 001 6 | 245 00$aIce | 700 1#$iBased on (work):$aOrr, Ada.$tWinter harbour",
        "LDR 00000ngm | 001 7 | 245 00$aWinter harbour /$cdirected by Eva Roth | 700 1#$aOrr, Ada",
        "001 8 | 100 1#$aRoth, Eva | 245 10$aReading Orr | 600 10$aOrr, Ada.$tWinter harbour");
    Node family = one("?x a col:Family ; rdfs:label 'Winter harbour'");
    assertThat(family.getURI()).contains("/family/");
    assertThat(catalogue.select("?w", "?w col:family ?f"))
        .containsExactlyInAnyOrderElementsOf(
            Stream.of("1", "2", "3", "4", "5", "6", "7").map(this::work).toList());
  }

  @Test
  void collectionsOfOneTitleAreWorksOfOneFamily() {
    String author = " | 100 1#$aLa Fontaine, Jean de | 245 10$a";
    catalogue.load(
        "001 1" + author + "Fables",
        "001 2" + author + "Fables choisies",
        "001 3" + author + "Fables de La Fontaine",
        "001 4" + author + "Contes");
    assertThat(catalogue.select("?w", "?w col:family [Fables]"))
        .hasSize(3)
        .doesNotContain(work("4"));
  }

  @Test
  void numberedReportsOfOneTitleAreNoFamily() {
    String report = " | 100 1#$aOrr, Ada | 245 10$aTime bulletin | 490 0#$aNBS report ;$v";
    catalogue.load("001 1" + report + "1", "001 2" + report + "2");
    assertThat(work("1")).isNotEqualTo(work("2"));
    assertThat(catalogue.has("?w col:family ?f")).isFalse();
  }

  /** With padding, the correction is a bulk load. */
  @ParameterizedTest
  @ValueSource(ints = {0, 200})
  void theIrisOfACorrectedRecordLeadToWhatItNowDescribes(int padding) {
    catalogue.load("001 1 | 100 1#$aOre, Ida | 245 10$aSummer port | 650 #0$aWhales");
    Node work = work("1");
    Node author = one("?w lrmer:R5 ?x");
    Node subject = one("?w lrmer:R12 ?x");

    catalogue.load(
        Stream.concat(
                Stream.of("001 1" + ORR + " | 650 #0$aFishing"),
                IntStream.range(0, padding).mapToObj(i -> "001 p" + i + " | 245 00$aBook " + i))
            .toArray(String[]::new));
    assertThat(now(work)).isEqualTo(work("1")).isNotEqualTo(work);
    assertThat(now(author)).isEqualTo(one("?w lrmer:R5 ?x")).isNotEqualTo(author);
    assertThat(now(subject)).isNull();
  }

  @Test
  void whatUsersSaidOfAMergedThingShowsOnItsSuccessorUntilTheMergeEnds() {
    catalogue.load("001 1 | 100 1#$aOrr, Ada | 245 10$aWinter habour");
    Node slip = work("1");
    state(slip, RDFS.Nodes.comment, NodeFactory.createLiteralString("A favourite"));

    catalogue.load("001 2" + ORR, "001 3" + ORR);
    assertThat(catalogue.select("?w", "?w rdfs:comment 'A favourite'"))
        .containsExactlyInAnyOrder(slip, work("2"));

    Node common = work("2");
    state(slip, OWL.differentFrom.asNode(), common);
    assertThat(catalogue.select("?w", "?w rdfs:comment 'A favourite'")).containsExactly(slip);
    assertThat(work("1")).isEqualTo(slip);
  }

  @Test
  void aUsersStatementOnAnEditionDoesNotStandInTheWayOfItsMerge() {
    for (String source : List.of("north", "south", "east")) {
      assertThat(load(source, "001 " + source + ORR + EDITION).stored()).isEqualTo(1);
      state(edition(source), Isbdm.statementOfEdition, NodeFactory.createLiteralString(source));
    }
    assertThat(catalogue.select("?v", "<" + edition("east") + "> isbdm:P1029 ?v")).hasSize(3);
  }

  @Test
  void aPairThatIsNeitherJoinedNorRuledOutIsKeptUntilAUserSettlesIt() {
    catalogue.load("001 1" + ORR, "001 2 | 100 1#$aOrr, Ada | 245 10$aWinter habour");
    List<Comparison> doubts = catalogue.store().read(snapshot -> snapshot.doubts().toList());
    assertThat(doubts).singleElement().matches(pair -> pair.score() == Reason.SLIP.weight());
    assertThat(comparisons(work("1"))).extracting(Comparison::other).containsExactly(work("2"));

    state(work("1"), OWL.differentFrom.asNode(), work("2"));
    assertThat(catalogue.store().<Long>read(snapshot -> snapshot.doubts().count())).isZero();
  }

  @Test
  void aNumberOnASubdividedSubjectLeadsOnlyToThatHeadingsOwnRecord() {
    catalogue.load(
        "za 001 a1 | 003 X | 150 ##$aGulls",
        "za 001 a2 | 003 X | 150 ##$aTerns$xNests",
        "001 1 | 245 00$aOne | 650 #4$aGulls$xFood$0(X)a1",
        "001 2 | 245 00$aTwo | 650 #4$aGulls$xEggs$0(X)a1",
        "001 3 | 245 00$aThree | 650 #4$aSterna$xNests$0(X)a2");
    assertThat(catalogue.has("[One] lrmer:R12 [Gulls--Food] . [Two] lrmer:R12 [Gulls--Eggs] ."))
        .isTrue();
    assertThat(catalogue.has("[Three] lrmer:R12 [Terns--Nests] .")).isTrue();
    assertThat(
            catalogue.has(
                "?heading a skos:Concept ; rdfs:label 'Gulls--Food' ; skos:exactMatch ?y"))
        .isFalse();
  }

  @Test
  void aSeriesWithACommonTitleIsItsPublishers() {
    String series = " | 830 #0$aZeszyty | 264 #1$b";
    catalogue.load(
        "001 1 | 245 00$aBees" + series + "Pasieka",
        "001 2 | 245 00$aWasps" + series + "Wydawnictwo Pasieka",
        "001 3 | 245 00$aMines" + series + "Kopalnia");
    assertThat(catalogue.select("?s", "?s a lrmer:E2 ; rdfs:label 'Zeszyty'")).hasSize(2);
  }

  private LoadReport load(String source, String... lines) {
    return catalogue.loadInto(source, lines);
  }

  private void state(Node subject, Node property, Node object) {
    catalogue.store().write(data -> data.getDefaultGraph().add(subject, property, object));
  }

  private List<Comparison> comparisons(Node entity) {
    return catalogue.store().read(snapshot -> snapshot.comparisons(entity));
  }

  /** Where the IRI leads; null if it is gone. */
  private Node now(Node iri) {
    Optional<Retirement> fate = catalogue.store().read(snapshot -> snapshot.retirement(iri));
    return fate.isEmpty() ? iri : fate.get().successor();
  }

  private Node edition(String number) {
    return one("?r dcterms:identifier '" + number + "' ; foaf:primaryTopic ?x");
  }

  private Node work(String number) {
    return one("<" + edition(number) + "> lrmer:R3i/lrmer:R2i ?x");
  }

  private Node one(String pattern) {
    List<Node> found = catalogue.select("?x", pattern);
    assertThat(found).as(pattern).hasSize(1);
    return found.getFirst();
  }
}
