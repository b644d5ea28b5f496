package colophon.review;

import static colophon.review.Decision.Answer.DIFFERENT;
import static colophon.review.Decision.Answer.LATER;
import static colophon.review.Decision.Answer.SAME;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import colophon.input.Mappers;
import colophon.marc.authority.Catalogue;
import colophon.model.Kind;
import colophon.review.DecisionRefused.Cause;
import colophon.store.Comparison;
import colophon.store.LoadListener;
import colophon.store.Store;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.vocabulary.OWL;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReviewTest {
  private static final Duration ENOUGH = Duration.ofMinutes(1);
  private static final String BY_ORR = " | 100 1#$aOrr, Ada | 245 10$a";
  private static final String HARBOUR = BY_ORR + "Winter harbour";
  private static final String EDITION = " | 020 ##$a014042217X | 260 ##$bPenguin,$c1990";

  private final Catalogue catalogue = new Catalogue();
  private final Store store = catalogue.store();
  private final Review review = new Review(store);

  /** Whatever was done, the cases that were kept up to date are those that a fresh look finds. */
  @AfterEach
  void close() {
    try (catalogue) {
      assertThat(store.check(false, LoadListener.SILENT).examples()).isEmpty();
      assertThat(open())
          .extracting(ReviewCase::key)
          .isEqualTo(
              new Review(store).agenda(ENOUGH).open().stream().map(ReviewCase::key).toList());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "100 1#$aOrr, Ada,$d1900-1980; 100 1#$aOrr, Ada,$d1901-1980; EQUAL_DATES",
        "100 1#$aLevine, Mark; 100 1#$aLavine, Mark; NAME_SLIP",
        "100 1#$aBrown, Ray; 100 1#$aBrown, R.; FULLER_NAME",
        "100 1#$aBasie, Count; 100 1#$aCount, Basie; NAME_REORDERED",
        "110 2#$aOhio.$bDepartment of Mines; 110 2#$aOhio.$bDept. of Mines; ABBREVIATED_NAME",
        "110 2#$aSea Institute (Bergen); 110 2#$aSea Institute; QUALIFIED_NAME",
        "110 2#$aGull Films; 110 2#$aGull Films, Inc.; QUALIFIED_NAME",
      })
  void aVariantBesideAWellAttestedNameIsListedAndCanBeMerged(
      String usual, String variant, String reason) {
    loadNames(usual, variant);
    ReviewCase.Pair pair = onlyPair(Kind.AGENT);
    assertThat(reasons(pair)).contains(reason);
    assertThat(pair.editions()).isEqualTo(6);

    review.answer(pair.one(), pair.other(), SAME);
    assertThat(creator("v")).isEqualTo(creator("0")).isEqualTo(pair.other());
    assertThat(open()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "100 1#$aOrr, Ada,$d1900-1980; 100 1#$aOrr, Ada,$d1950-",
        "100 1#$aBrown, Ray; 100 1#$aBrown, Tom",
        "100 0#$aHenry$bVIII; 100 0#$aHenry$bVII",
        "110 2#$aSea Institute (Bergen); 110 2#$aSea Institute (Kiel)",
        "110 2#$aOhio.$bDepartment of Mines; 110 2#$aOhio.$bDepartment of Music",
        "111 2#$aSea Congress; 111 2#$aSea Congress$n(2nd :$d1990)",
      })
  void namesakesAndNeighboursAreNotListed(String usual, String other) {
    loadNames(usual, other);
    assertThat(open()).isEmpty();
  }

  @Test
  void anUndatedHeadingIsOfferedToEachPersonThatItFits() {
    catalogue.load(
        "001 1 | 100 1#$aSmith, John,$d1900-1980 | 245 10$aBees",
        "001 2 | 100 1#$aSmith, John,$d1950- | 245 10$aMines",
        "001 3 | 100 1#$aSmith, John | 245 10$aWasps");
    assertThat(open()).hasSize(2).allMatch(it -> reasons(it).contains("FITS_SEVERAL"));

    // To rule one of them out is not to choose the other.
    review.answer(creator("3"), creator("2"), DIFFERENT);
    assertThat(List.of(creator("1"), creator("2"), creator("3"))).doesNotHaveDuplicates();
    assertThat(open()).hasSize(1);

    review.answer(creator("3"), creator("1"), SAME);
    assertThat(creator("3")).isEqualTo(creator("1")).isNotEqualTo(creator("2"));
    assertThat(open()).isEmpty();
  }

  @Test
  void twoFormsOfTheCreatorOfOneWorkAreListed() {
    String work = " | 245 10$aWinter harbour";
    catalogue.load("001 1 | 100 1#$aOrr, Ada May" + work, "001 2 | 100 1#$aOrr, Ada" + work);
    assertThat(reasons(onlyPair(Kind.AGENT))).contains("RIVAL_CREATORS");
  }

  @Test
  void aTranslationWithNoOriginalTitleIsOfferedToTheWorkWithAnAkinTitle() {
    catalogue.load(
        "001 1 | 041 0#$aeng" + BY_ORR + "The polar chronicles",
        "001 2 | 041 0#$aeng" + BY_ORR + "The polar chronicles",
        "001 3 | 041 0#$aeng" + HARBOUR,
        "001 4 | 041 1#$aspa$heng" + BY_ORR + "Crónicas polares");
    ReviewCase.Pair pair = onlyPair(Kind.WORK);
    assertThat(pair.entities()).containsExactly(work("4"), work("1"));
    assertThat(reasons(pair)).contains("AKIN_TITLES", "NO_ORIGINAL_TITLE");
  }

  @Test
  void aCollectionIsOfferedToItsTitleStoryUnlessItIsFarLongerOrAnOmnibus() {
    catalogue.load(
        "001 1" + HARBOUR + " | 300 ##$a200 p.",
        "001 2" + HARBOUR + " and other tales | 300 ##$a300 p.",
        "001 5" + HARBOUR + " ;$bSpring tide | 300 ##$a200, 90 p.",
        "001 3" + BY_ORR + "Spring tide | 300 ##$a90 p.",
        "001 4" + BY_ORR + "Spring tide and other tales | 300 ##$a400 p.");
    assertThat(onlyPair(Kind.WORK).entities()).containsExactlyInAnyOrder(work("1"), work("2"));
  }

  @Test
  void theCaseWithTheMostEditionsComesFirstAndALongSearchGoesOnAtTheNextCall() {
    loadNames("100 1#$aLevine, Mark", "100 1#$aLavine, Mark");
    catalogue.load("001 a" + HARBOUR, "001 b" + BY_ORR + "Winter habour");
    assertThat(review.agenda(Duration.ZERO).waiting()).isPositive();
    assertThat(open()).extracting(ReviewCase::editions).containsExactly(6, 2);
  }

  @Test
  void aDecisionOutlivesAReloadAndIsUndone() {
    String[] records = {"001 1" + HARBOUR, "001 2" + BY_ORR + "Winter habour"};
    catalogue.load(records);
    Node slip = work("2");
    Instant before = Instant.now().minusMillis(1);
    Decision decision = review.answer(slip, work("1"), SAME);
    catalogue.load(records[0] + " | 500 ##$aRevised.", records[1] + " | 500 ##$aRevised.");
    assertThat(work("2")).isEqualTo(work("1"));
    assertThat(decisions()).containsExactly(decision);
    assertThat(decision.time().orElseThrow()).isBetween(before, Instant.now());

    review.undo(decision.id());
    assertThat(work("2")).isEqualTo(slip);
    assertThat(decisions()).isEmpty();
    assertThat(open()).hasSize(1);
    assertRefused(Cause.GONE, () -> review.undo(decision.id()));
  }

  @Test
  void differentKeepsAPairApartWhenLaterRecordsWouldJoinIt() {
    catalogue.load("001 1" + HARBOUR, "001 2" + BY_ORR + "Winter habour");
    review.answer(work("2"), work("1"), DIFFERENT);
    catalogue.load("001 3" + HARBOUR, "001 4" + HARBOUR);
    assertThat(work("2")).isNotEqualTo(work("1"));
    assertThat(open()).isEmpty();
  }

  @Test
  void laterIsInABackupAndGivesWayToAnAnswer(@TempDir Path folder) {
    catalogue.load("001 1" + HARBOUR, "001 2" + BY_ORR + "Winter habour");
    Decision later = review.answer(work("2"), work("1"), LATER);
    store.backup(folder.resolve("backup"));
    try (Store restored =
        Store.restore(folder.resolve("backup"), folder.resolve("store"), Mappers.standard())) {
      Review.Agenda agenda = new Review(restored).agenda(ENOUGH);
      assertThat(agenda.open()).isEmpty();
      assertThat(agenda.postponed()).hasSize(1);
      assertThat(restored.read(DecisionLog::read)).containsExactly(later);
    }
    review.answer(work("1"), work("2"), DIFFERENT);
    assertThat(decisions()).extracting(Decision::answer).containsExactly(DIFFERENT);
  }

  @Test
  void anIriThatHasMovedStandsForItsSuccessor() {
    catalogue.load("001 1" + HARBOUR, "001 2" + BY_ORR + "Gulls", "001 3" + BY_ORR + "Terns");
    Node gulls = work("2");
    Node terns = work("3");
    review.answer(terns, gulls, DIFFERENT);
    review.answer(gulls, work("1"), SAME);
    assertRefused(Cause.ALREADY_ONE, () -> review.answer(gulls, work("1"), SAME));

    // The new answer takes the place of the one that was given under the old IRI.
    review.answer(terns, gulls, SAME);
    assertThat(work("3")).isEqualTo(work("2")).isEqualTo(work("1"));
    assertThat(decisions()).extracting(Decision::answer).containsExactly(SAME, SAME);
  }

  @Test
  void anAnswerThatCannotHaveItsEffectLeavesNothingBehind() {
    catalogue.load("001 1" + HARBOUR, "001 2 | 110 2#$aOrr Trust | 245 10$aGulls");
    Set<Triple> before = catalogue.triples();
    assertRefused(Cause.STILL_APART, () -> review.answer(creator("1"), creator("2"), SAME));
    assertRefused(Cause.OTHER_KINDS, () -> review.answer(creator("1"), work("2"), SAME));
    assertRefused(Cause.ONLY_RECORD, () -> review.takeOut(record("1"), work("1")));
    assertRefused(Cause.GONE, () -> review.takeOut(record("2"), work("1")));
    assertRefused(
        Cause.GONE, () -> review.answer(store.iris().resolve("work/none"), work("1"), SAME));
    assertThat(catalogue.triples()).isEqualTo(before);
  }

  @Test
  void twoEditionsThatAreDifferentStayInTheirWorkAndTwoThatAreTheSameMerge() {
    catalogue.load("001 1" + HARBOUR + EDITION, "001 2" + HARBOUR + EDITION);
    ReviewCase.Pair pair = onlyPair(Kind.MANIFESTATION);
    review.answer(pair.one(), pair.other(), DIFFERENT);
    assertThat(work("1")).isEqualTo(work("2"));
    assertThat(open()).isEmpty();

    review.answer(pair.one(), pair.other(), SAME);
    assertThat(edition("1")).isEqualTo(edition("2"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"1", "2"})
  void aRecordLeavesAnEditionAndStaysInItsWork(String number) {
    catalogue.loadInto("north", "001 1" + HARBOUR + EDITION);
    catalogue.loadInto("south", "001 2" + HARBOUR + EDITION);
    Decision decision = review.takeOut(record(number), edition(number));
    assertThat(edition("1")).isNotEqualTo(edition("2"));
    assertThat(work("1")).isEqualTo(work("2"));

    review.undo(decision.id());
    assertThat(edition("1")).isEqualTo(edition("2"));
  }

  @Test
  void aRecordThatIsTakenOutIsNotOfferedBackAndCanBeMergedElsewhere() {
    catalogue.load("001 1" + HARBOUR, "001 2" + HARBOUR, "001 3" + BY_ORR + "Gulls");
    review.takeOut(record("2"), work("1"));
    assertThat(work("2")).isNotEqualTo(work("1"));
    assertThat(open()).isEmpty();

    review.answer(work("2"), work("3"), SAME);
    assertThat(work("2")).isEqualTo(work("3"));
  }

  @Test
  void aRecordLeavesAPersonWhomItNamesWithoutDatesAndASubjectAndAnExpression() {
    String subject = " | 650 #0$aGulls";
    catalogue.load(
        "001 1 | 100 1#$aOrr, Ada,$d1900- | 245 10$aBees" + subject,
        "001 2" + HARBOUR + subject,
        "001 3" + BY_ORR + "Terns",
        "001 4" + BY_ORR + "Terns");
    review.takeOut(record("2"), creator("1"));
    assertThat(creator("2")).isNotEqualTo(creator("1"));
    assertThat(creator("3")).isEqualTo(creator("1"));

    review.takeOut(record("2"), one("?w lrmer:R12 ?x"));
    assertThat(catalogue.select("?x", "?w lrmer:R12 ?x")).hasSize(2);

    review.takeOut(record("4"), one("<" + work("4") + "> lrmer:R2 ?x"));
    assertThat(catalogue.select("?x", "<" + work("4") + "> lrmer:R2 ?x")).hasSize(2);
    assertThat(open()).isEmpty();
  }

  @Test
  void aWorkThatARecordOnlyContainsIsLeftWithoutMovingItsMainWork() {
    catalogue.load(
        "001 1" + HARBOUR,
        "001 2" + BY_ORR + "Gulls | 600 10$aOrr, Ada.$tWinter harbour",
        "001 3" + BY_ORR + "Gulls");
    review.takeOut(record("2"), work("1"));
    assertThat(catalogue.has("?w lrmer:R12 <" + work("1") + "> .")).isFalse();
    assertThat(work("2")).isEqualTo(work("3"));
  }

  @Test
  void aWeakJoinIsPartedForLaterRecordsTooOrConfirmed() {
    String framed = BY_ORR + "The adventures of Tom Gull";
    catalogue.load("001 1" + BY_ORR + "Tom Gull", "001 2" + framed);
    ReviewCase.Join join = onlyJoin();
    Decision confirmed = review.answer(join.entity(), join.part(), SAME);
    assertThat(work("1")).isEqualTo(work("2")).isEqualTo(join.entity());
    assertThat(open()).isEmpty();

    review.undo(confirmed.id());
    review.answer(join.entity(), join.part(), DIFFERENT);
    catalogue.load("001 3" + framed);
    assertThat(work("3")).isEqualTo(work("2")).isNotEqualTo(work("1"));
    assertThat(open()).isEmpty();
  }

  @Test
  void aJoinIsPartedAlthoughTheRecordThatLeavesAlsoCitesTheWork() {
    catalogue.load(
        "001 1" + BY_ORR + "Tom Gull",
        "001 3" + BY_ORR + "The adventures of Tom Gull | 600 10$aOrr, Ada.$tTom Gull");
    ReviewCase.Join join = (ReviewCase.Join) open().getFirst();
    review.answer(join.entity(), join.part(), DIFFERENT);
    assertThat(work("3")).isNotEqualTo(work("1"));
  }

  @Test
  void recordsWithAnOutvotedOriginalLanguageAreListedAndLeaveTogether() {
    catalogue.load(
        "001 1 | 041 1#$afin$heng" + HARBOUR,
        "001 2 | 041 1#$ager$heng" + HARBOUR,
        "001 3 | 041 1#$ahin$hswe" + HARBOUR,
        "001 4 | 041 1#$adan$hswe" + HARBOUR,
        "001 5 | 041 1#$aita$heng" + HARBOUR);
    ReviewCase.Join join = onlyJoin();
    assertThat(reasons(join)).contains("OUTVOTED_LANGUAGE");
    review.answer(join.entity(), join.part(), DIFFERENT);
    assertThat(work("1")).isEqualTo(work("2")).isNotEqualTo(work("3"));
    assertThat(work("4")).isEqualTo(work("3"));
    assertThat(open()).isEmpty();

    review.undo(decisions().getFirst().id());
    assertThat(decisions()).isEmpty();
    assertThat(work("1")).isEqualTo(work("3")).isEqualTo(work("4"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "Orr, Ada,$d1800-1860; CONFLICTING_DATES",
        "Orr, Ada,$d1900-1999; CONFLICTING_DATES",
        "Hill, Tom; CONFLICTING_NAMES"
      })
  void headingsThatContradictEachOtherUnderOneIdentifierAreListedAndParted(
      String name, String reason) {
    String number = "$0(DLC)n79000001 | 245 10$a";
    catalogue.load(
        "001 1 | 100 1#$aOrr, Ada,$d1900-1980" + number + "Bees",
        "001 2 | 100 1#$aOrr, Ada,$d1900-1980" + number + "Wasps",
        "001 3 | 100 1#$a" + name + number + "Mines");
    ReviewCase.Join join = onlyJoin();
    assertThat(reasons(join)).contains(reason);
    review.answer(join.entity(), join.part(), DIFFERENT);
    assertThat(creator("1")).isEqualTo(creator("2")).isNotEqualTo(creator("3"));
    assertThat(open()).isEmpty();
  }

  @Test
  void anEditionThatWasJoinedAgainstAnObjectionIsListedAndParted() {
    String numbered = HARBOUR + " | 035 ##$a(OCoLC)123 | 260 ##$c1990 | 300 ##$a";
    catalogue.loadInto("north", "001 1" + numbered + "200 p.");
    catalogue.loadInto("south", "001 2" + numbered + "300 p.");
    ReviewCase.Join join = onlyJoin();
    review.answer(join.entity(), join.part(), DIFFERENT);
    assertThat(edition("1")).isNotEqualTo(edition("2"));
    assertThat(open()).isEmpty();
  }

  @Test
  void anOverruleWrittenElsewhereIsListedAndOneDeletedElsewhereIsNot() {
    catalogue.load("001 1" + HARBOUR, "001 2" + BY_ORR + "Gulls");
    Triple overrule = Triple.create(work("2"), OWL.sameAs.asNode(), work("1"));
    store.write(data -> data.add(Quad.create(store.iris().graph("own"), overrule)));
    assertThat(decisions()).singleElement().matches(it -> it.time().isEmpty());
    review.undo(decisions().getFirst().id());
    assertThat(work("2")).isNotEqualTo(work("1"));

    review.answer(work("2"), work("1"), SAME);
    store.write(data -> data.getDefaultGraph().delete(overrule));
    assertThat(decisions()).isEmpty();
  }

  private void loadNames(String usual, String variant) {
    List<String> titles = List.of("Bees", "Wasps", "Mines", "Gulls", "Terns");
    catalogue.load(
        IntStream.range(0, titles.size())
            .mapToObj(i -> "001 " + i + " | " + usual + " | 245 10$a" + titles.get(i))
            .toArray(String[]::new));
    open();
    catalogue.load("001 v | " + variant + " | 245 10$aOwls");
  }

  private List<ReviewCase> open() {
    return review.agenda(ENOUGH).open();
  }

  private ReviewCase.Pair onlyPair(Kind kind) {
    assertThat(open()).singleElement().matches(it -> it.kind() == kind);
    return (ReviewCase.Pair) open().getFirst();
  }

  private ReviewCase.Join onlyJoin() {
    assertThat(open()).singleElement().isInstanceOf(ReviewCase.Join.class);
    return (ReviewCase.Join) open().getFirst();
  }

  private static List<String> reasons(ReviewCase question) {
    return question.reasons().stream().map(Comparison.Ground::name).toList();
  }

  private List<Decision> decisions() {
    return store.read(DecisionLog::read);
  }

  private static void assertRefused(Cause cause, Runnable action) {
    assertThatThrownBy(action::run)
        .isInstanceOfSatisfying(DecisionRefused.class, it -> assertThat(it.why()).isEqualTo(cause));
  }

  private Node record(String number) {
    return one("?x dcterms:identifier '" + number + "' ; foaf:primaryTopic ?m");
  }

  private Node edition(String number) {
    return one("<" + record(number) + "> foaf:primaryTopic ?x");
  }

  private Node work(String number) {
    return one("<" + edition(number) + "> lrmer:R3i/lrmer:R2i ?x");
  }

  private Node creator(String number) {
    return one("<" + work(number) + "> lrmer:R5 ?x");
  }

  private Node one(String pattern) {
    List<Node> found = catalogue.select("?x", pattern);
    assertThat(found).as(pattern).hasSize(1);
    return found.getFirst();
  }
}
