package colophon.review;

import static colophon.review.Decision.Answer.DIFFERENT;
import static colophon.review.Decision.Answer.SAME;
import static org.assertj.core.api.Assertions.assertThat;

import colophon.model.Kind;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which pairs and joins are put to a cataloguer. */
class ReviewTest extends ReviewedCatalogue {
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

  private void loadNames(String usual, String variant) {
    List<String> titles = List.of("Bees", "Wasps", "Mines", "Gulls", "Terns");
    catalogue.load(
        IntStream.range(0, titles.size())
            .mapToObj(i -> "001 " + i + " | " + usual + " | 245 10$a" + titles.get(i))
            .toArray(String[]::new));
    open();
    catalogue.load("001 v | " + variant + " | 245 10$aOwls");
  }
}
