package colophon.review;

import static colophon.review.Decision.Answer.DIFFERENT;
import static colophon.review.Decision.Answer.LATER;
import static colophon.review.Decision.Answer.SAME;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import colophon.input.Mappers;
import colophon.model.Kind;
import colophon.review.DecisionRefused.Cause;
import colophon.store.Store;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.vocabulary.OWL;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a cataloguer's decisions do, and how they are kept and undone. */
class DecisionTest extends ReviewedCatalogue {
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

  private static void assertRefused(Cause cause, Runnable action) {
    assertThatThrownBy(action::run)
        .isInstanceOfSatisfying(DecisionRefused.class, it -> assertThat(it.why()).isEqualTo(cause));
  }
}
