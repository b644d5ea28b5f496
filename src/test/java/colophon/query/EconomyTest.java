package colophon.query;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import colophon.query.limit.Limit;
import colophon.query.limit.Limits;
import colophon.store.Snapshot;
import colophon.store.Store;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;

/** A query keeps and does no more than its answer needs, and is charged for what it keeps. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Timeout(value = 20, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class EconomyTest {
  private static final int THINGS = 400;

  /** It finds nothing, and takes hours to do so. */
  private static final String FRUITLESS =
      "{ ?a :n ?b . ?c :n ?d . ?e :n ?f . ?g :n ?h FILTER (?b + ?d + ?f + ?h < 0) }";

  private final Store store = Stores.empty();
  private final Sparql sparql =
      new Sparql(
          Limits.none().with(Limit.QUERY_MEMORY_BYTES, 1_000_000).with(Limit.QUERY_SECONDS, 15));

  @BeforeAll
  void load() {
    Stores.load(
        store,
        "test",
        "test.trig",
        "@prefix : <urn:test:> . :one :has 0 . :many :has 0, 1, 2, 3, 4, 5 . "
            + times(THINGS, i -> ":g%d { :t%d :n %d } ".formatted(i % 3, i, i)));
  }

  @AfterAll
  void close() {
    store.close();
  }

  @Test
  void minusKeepsEachUnwantedValueOnce() {
    assertThat(count("?s :n ?n MINUS { ?s :n ?x . ?t :n ?y FILTER (?x > 0) }")).isEqualTo(1);
  }

  @Test
  void minusWithNoSharedVariableIsNotEvaluated() {
    assertThat(count("?s :n ?n MINUS " + FRUITLESS)).isEqualTo(THINGS);
  }

  @Test
  void distinctForgetsTheRowsThatItHasFinishedWith() {

    assertThat(
            count(
                "?s :n ?n { SELECT DISTINCT ?s ?t { ?s :n [] { ?t :n [] } UNION { ?t :n [] } } }"))
        .isEqualTo(THINGS * THINGS);
  }

  @Test
  void aComputedTermThatJoinsWithNothingIsNotKept() {
    assertThat(
            count(
                "?s :n ?x . ?t :n ?y BIND (CONCAT(STR(?x), '-', STR(?y)) AS ?k) VALUES ?k { '1-2' }"))
        .isEqualTo(1);
  }

  @Test
  void aJoinKeepsTheSideThatHasFewRows() {
    String many = " { ?s :n ?x . ?t :n ?y MINUS { ?t :n 0 } }";
    assertThat(count("VALUES ?s { :t1 :t2 }" + many)).isEqualTo(2 * (THINGS - 1));
    assertThat(count("{ SELECT ?s { ?s :n [] } LIMIT 3 }" + many)).isEqualTo(3 * (THINGS - 1));
    assertThat(count("{ SELECT (MAX(?n) AS ?x) { [] :n ?n } }" + many)).isEqualTo(THINGS - 1);
  }

  @Test
  void existsDoesNotTryAnotherBranchForARowThatHasMatched() {
    assertThat(count("?s :n ?n FILTER EXISTS { { ?s :n [] } UNION " + FRUITLESS + " }"))
        .isEqualTo(THINGS);
  }

  @Test
  void aLimitThatTheFirstBranchMeetsLeavesTheOthersAlone() {
    assertThat(rows("SELECT ?t { ?s :n ?n { ?t :n [] } UNION " + FRUITLESS + " } LIMIT 10"))
        .hasSize(10);
  }

  @Test
  void thePlansOfNestedGraphsAreChargedFor() {
    String nested = times(12, i -> "GRAPH ?g" + i + " { ") + "?s :none ?o" + " }".repeat(12);
    assertThatThrownBy(() -> count(nested)).hasMessageContaining("queryMemoryBytes");
  }

  @Test
  void eachShapeOfRowThatAJoinKeepsIsChargedFor() {
    String shapes = times(11, i -> "VALUES ?v" + i + " { UNDEF 1 } ");
    Sparql roomier = new Sparql(Limits.none().with(Limit.QUERY_MEMORY_BYTES, 5_000_000));
    String query = "ASK { ?s :n ?n OPTIONAL { SELECT * { " + shapes + "} OFFSET 1 } }";
    assertThatThrownBy(() -> Stores.rows(roomier, store, RandomQueries.PREFIX + query))
        .hasMessageContaining("queryMemoryBytes");
  }

  @Test
  void aSlowSearchInALongTextStopsWhenTimeIsUp() {
    String search = "CONTAINS(?text, '" + "a".repeat(9_000) + "b')";
    String query =
        "ASK { VALUES ?text { '%s' } VALUES ?n { %s } FILTER (%s) }"
            .formatted(
                "a".repeat(300_000), "1 ".repeat(1000), (search + " || ").repeat(80) + "?n = 0");
    Sparql hurried = new Sparql(Limits.none()).within(Duration.ofSeconds(1));
    assertThatThrownBy(() -> Stores.rows(hurried, store, query))
        .hasMessageContaining("querySeconds");
  }

  @Test
  void aPlanThatChangesItsOrderShowsTheRowsOfBothOrders() throws IOException {
    // The first row is best begun at ?a, and the others at ?b.
    String rest = times(20, i -> "(:many :one) ");
    String query =
        "SELECT * { { VALUES (?a ?b) { (:one :many) } } UNION { VALUES (?a ?b) { %s} } ?a :has ?x . ?b :has ?x }";
    ByteArrayOutputStream plan = new ByteArrayOutputStream();
    try (Snapshot snapshot = store.snapshot()) {
      sparql.explain(
          snapshot, sparql.parse(snapshot, RandomQueries.PREFIX + query.formatted(rest)), plan);
    }
    assertThat(plan.toString(UTF_8))
        .containsPattern("(?s)first rows.* 1 +look up \\?a .*later rows.* 20 +look up \\?b ");
  }

  private int count(String pattern) {
    return Integer.parseInt(rows("SELECT (COUNT(*) AS ?count) { " + pattern + " }").getFirst());
  }

  private List<String> rows(String query) {
    return Stores.rows(sparql, store, RandomQueries.PREFIX + query);
  }

  private static String times(int count, IntFunction<String> part) {
    return IntStream.range(0, count).mapToObj(part).collect(Collectors.joining());
  }
}
